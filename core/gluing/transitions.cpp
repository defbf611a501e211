#include "gluing/transitions.hpp"

#include <algorithm>
#include <map>
#include <string>
#include <utility>

#include "check/locus.hpp"
#include "check/product.hpp"

namespace hironaka::gluing {
namespace {

using check::compose;
using check::RationalMap;

// Equations between rational maps on one chart. Each component of the germ is dense in one of X, so
// they hold on a component of X if they hold near one point.
class Identities {
 public:
  explicit Identities(const Chart& chart) : chart_(chart) {}

  void require_equal(const RationalMap& left, const RationalMap& right) {
    denominators_ = joined(joined(denominators_, check::poles(left)), check::poles(right));
    require_zero(check::differences(left, right));
  }

  void require_zero(const Polynomials& functions) { zeros_ = joined(zeros_, functions); }

  [[nodiscard]] bool hold() const {
    const auto is_defined_on = [&](const check::Locus& piece) {
      return std::ranges::none_of(denominators_, [&](const Polynomial& denominator) {
        return chart_.relations.empty() ? denominator.is_zero()
                                        : contains_near(piece, chart_.relations, denominator);
      });
    };
    return std::ranges::any_of(where_contained(check::points_of(chart_), chart_.relations, zeros_),
                               is_defined_on);
  }

 private:
  const Chart& chart_;
  Polynomials zeros_;
  Polynomials denominators_;
};

// A chart with its maps factored, once for all its transitions.
struct FactoredChart {
  const Chart* chart;
  RationalMap map;
  RationalMap inverse;

  explicit FactoredChart(const Chart& source)
      : chart(&source),
        map(check::factored(source.map)),
        inverse(check::factored(source.inverse)) {}
};

// In affine space, a chart's inverse undoes its map on both sides, and the first identity is
// enough.
bool is_transition(const Problem& problem, const FactoredChart& from, const FactoredChart& to,
                   const RationalMap& map) {
  Identities identities(*from.chart);
  identities.require_equal(map, compose(to.inverse, from.map));
  if (!problem.ambient.empty()) {
    identities.require_equal(compose(to.map, map), from.map);
    identities.require_zero(check::pull_back(to.chart->relations, map));
  }
  return identities.hold();
}

// Nothing for charts on different components of X.
std::optional<RationalMap> transition(const Problem& problem, const FactoredChart& from,
                                      const FactoredChart& to) {
  if (from.chart->dimension() != to.chart->dimension()) return std::nullopt;
  RationalMap map = compose(to.inverse, from.map);
  if (!problem.ambient.empty() && !is_transition(problem, from, to, map)) return std::nullopt;
  return map;
}

// `glue_pair` says whether the two charts lie on one component.
template <typename GluePair>
void for_each_pair(const std::vector<std::size_t>& charts, const GluePair& glue_pair) {
  for (auto first = charts.begin(); first != charts.end(); ++first) {
    for (auto second = first + 1; second != charts.end(); ++second) {
      if (!glue_pair(*first, *second)) continue;
      glue_pair(*second, *first);
      if (charts.size() > most_charts_glued_pairwise) break;
    }
  }
}

class GluingCheck {
 public:
  GluingCheck(const Problem& problem, const Atlas& atlas, const Gluing& gluing)
      : problem_(problem), charts_(atlas.charts.begin(), atlas.charts.end()), gluing_(gluing) {
    for (const auto& [from, to, map] : gluing.transitions) maps_[{from, to}] = check::factored(map);
  }

  check::Failures run() && {
    for (const auto& [ends, map] : maps_) check_alone(ends.first, ends.second, map);
    if (!failures_.empty()) return std::move(failures_);
    for_each_pair(gluing_.charts, [&](std::size_t from, std::size_t to) {
      if (maps_.contains({from, to})) return true;
      if (!transition(problem_, charts_[from], charts_[to])) return false;
      fail(from, to, "is missing");
      return true;
    });
    for (const auto& [ends, map] : maps_) check_composites(ends.first, ends.second, map);
    return std::move(failures_);
  }

 private:
  void fail(std::size_t from, std::size_t to, const std::string& cause) {
    failures_.push_back(
        {from, "gluing", "the transition to chart " + std::to_string(to) + " " + cause});
  }

  void check_alone(std::size_t from, std::size_t to, const RationalMap& map) {
    if (charts_[to].inverse.empty() || map.size() != charts_[to].inverse.size()) {
      fail(from, to, "does not fit that chart's inverse");
    } else if (!is_transition(problem_, charts_[from], charts_[to], map)) {
      fail(from, to, "does not commute with the maps to X");
    }
  }

  // Every transition is inverse ∘ map by now, which makes all triangles commute. As a second
  // witness, each is composed with its reverse and, if X is connected for sure, with one more.
  void check_composites(std::size_t from, std::size_t to, const RationalMap& first) {
    const Chart& start = *charts_[from].chart;
    const auto leads_to = [&](const RationalMap& second, const RationalMap& expected) {
      Identities identities(start);
      identities.require_equal(compose(second, first), expected);
      return identities.hold();
    };
    const auto reverse = maps_.find({to, from});
    if (reverse != maps_.end() && !leads_to(reverse->second, check::identity_map(start.ring))) {
      fail(from, to, "and its reverse do not compose to the identity");
    }
    const auto onward = maps_.upper_bound({to, from});
    if (!problem_.ambient.empty() || onward == maps_.end() || onward->first.first != to) return;
    const auto direct = maps_.find({from, onward->first.second});
    if (direct != maps_.end() && !leads_to(onward->second, direct->second)) {
      fail(from, onward->first.second, "is not the composite through chart " + std::to_string(to));
    }
  }

  const Problem& problem_;
  std::vector<FactoredChart> charts_;
  const Gluing& gluing_;
  std::map<std::pair<std::size_t, std::size_t>, RationalMap> maps_;
  check::Failures failures_;
};

}  // namespace

Gluing glue(const Problem& problem, const Atlas& atlas, std::vector<std::size_t> charts) {
  const std::vector<FactoredChart> all(atlas.charts.begin(), atlas.charts.end());
  Gluing gluing{std::move(charts), {}};
  for_each_pair(gluing.charts, [&](std::size_t from, std::size_t to) {
    const auto map = transition(problem, all[from], all[to]);
    if (!map) return false;
    gluing.transitions.push_back({from, to, check::expanded(*map)});
    return true;
  });
  return gluing;
}

check::Failures check_gluing(const Problem& problem, const Atlas& atlas, const Gluing& gluing) {
  for (const std::size_t chart : gluing.charts) {
    if (atlas.charts[chart].inverse.empty()) return {{chart, "gluing", "it has no inverse"}};
  }
  return GluingCheck(problem, atlas, gluing).run();
}

}  // namespace hironaka::gluing
