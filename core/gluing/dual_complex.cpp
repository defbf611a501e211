// The charts' points partition the variety, so the generic point of each component of each
// intersection lies in exactly one chart. That chart contributes the component.
#include "gluing/dual_complex.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <span>
#include <tuple>
#include <utility>

#include "check/calculus.hpp"
#include "check/chart_check.hpp"
#include "check/smoothness.hpp"
#include "gluing/valuation.hpp"
#include "hironaka/errors.hpp"

namespace hironaka::gluing {
namespace {

// A component of the intersection of some divisors and maybe the strict transform.
struct Stratum {
  const Chart* chart = nullptr;
  std::vector<ChartDivisor> divisors;
  int strict_codimension = 0;  // 0 if it is not on the strict transform
  Component component;
};

// Adds the strata inside `locus`, which is `stratum`, that lie on more of these divisors.
void collect_strata(const check::Locus& locus, const Stratum& stratum,
                    std::span<const ChartDivisor> divisors, std::vector<Stratum>& found) {
  const Chart& chart = *stratum.chart;
  for (std::size_t next = 0; next < divisors.size(); ++next) {
    const check::Locus inner =
        locus.where_zero({Polynomial::variable(chart.ring, divisors[next].variable)});
    if (inner.is_empty()) continue;
    Stratum deeper = stratum;
    deeper.divisors.push_back(divisors[next]);
    const int dimension =
        chart.dimension() - deeper.strict_codimension - static_cast<int>(deeper.divisors.size());
    for (Component& component : components(chart.ring, inner, dimension)) {
      found.push_back(deeper);
      found.back().component = std::move(component);
    }
    collect_strata(inner, deeper, divisors.subspan(next + 1), found);
  }
}

class ComplexBuilder {
 public:
  explicit ComplexBuilder(const Problem& problem) : problem_(problem) {}

  DualComplex build(const Atlas& atlas) && {
    for (const Chart& chart : atlas.charts) visit(chart);
    const auto is_vertex = [](const Stratum& stratum) {
      return stratum.divisors.size() == 1 && stratum.strict_codimension == 0;
    };
    std::ranges::stable_sort(strata_, {}, [](const Stratum& stratum) {
      return std::pair(stratum.divisors[0].id, stratum.divisors[0].data);
    });
    for (const Stratum& stratum : strata_) {
      if (is_vertex(stratum)) add_divisor(stratum);
    }
    add_strict_transform();
    for (const Stratum& stratum : strata_) {
      if (!is_vertex(stratum)) add_cell(stratum);
    }
    std::ranges::sort(complex_.cells, {}, [](const Cell& cell) {
      return std::tuple(cell.vertices.size(), cell.vertices, cell.conjugates);
    });
    return std::move(complex_);
  }

 private:
  void visit(const Chart& chart) {
    collect_strata(check::points_of(chart), {&chart}, chart.divisors, strata_);
    if (problem_.goal == Goal::principal) return;
    for (const auto& [points, codimension] : check::strict_pieces(chart)) {
      if (codimension == 0) continue;
      codimensions_.insert(codimension);
      collect_strata(points, {&chart, {}, codimension}, chart.divisors, strata_);
    }
  }

  void add_divisor(const Stratum& stratum) {
    const ChartDivisor& divisor = stratum.divisors[0];
    candidates_[{divisor.id, divisor.data}].push_back(homes_.size());
    homes_.emplace_back(*stratum.chart, divisor.variable, stratum.component,
                        problem_.ambient.empty());
    complex_.vertices.push_back({divisor.id, divisor.data, stratum.component.conjugates});
  }

  void add_strict_transform() {
    if (codimensions_.empty()) return;
    if (!problem_.ambient.empty() || problem_.generators.size() > 1) {
      for (const int codimension : codimensions_)
        complex_.vertices.push_back({{}, {1, codimension}});
      return;
    }
    // The other factors have become divisors.
    for (const Factor& factor : factorize(problem_.generators[0])) {
      const auto is_factor = [&](int variable) {
        return factor.base == Polynomial::variable(problem_.ring, variable);
      };
      if (factor.multiplicity > 1 || std::ranges::any_of(problem_.boundary, is_factor)) continue;
      complex_.vertices.push_back({{}, {1, 1}, count_absolute_factors(factor.base), factor.base});
    }
  }

  void add_cell(const Stratum& stratum) {
    Cell cell{{}, stratum.component.dimension, stratum.component.conjugates};
    for (const ChartDivisor& divisor : stratum.divisors)
      cell.vertices.push_back(vertex_of(stratum, divisor));
    if (stratum.strict_codimension > 0) cell.vertices.push_back(strict_vertex_of(stratum));
    std::ranges::sort(cell.vertices);
    complex_.cells.push_back(std::move(cell));
  }

  // The component of the divisor that contains the stratum, as its chart sees it.
  static Component local_component(const Stratum& stratum, int variable) {
    const Chart& chart = *stratum.chart;
    const check::Locus divisor{
        joined(chart.relations, {Polynomial::variable(chart.ring, variable)}),
        {check::relation_jacobian(chart)}};
    for (Component& component : components(chart.ring, divisor, chart.dimension() - 1)) {
      if (stratum.component.annuls(component.equations)) return std::move(component);
    }
    throw BrokenInvariant("a stratum lies on no component of its divisor");
  }

  [[nodiscard]] std::size_t vertex_of(const Stratum& stratum, const ChartDivisor& divisor) {
    std::vector<std::size_t> candidates = candidates_[{divisor.id, divisor.data}];
    if (candidates.size() == 1) return candidates[0];
    for (const std::size_t vertex : candidates) {
      const Chart& home = homes_[vertex].chart();
      if (&home == stratum.chart && home.relations.empty()) return vertex;
    }
    // Most lie over other points of X, which is far cheaper to see than their valuations.
    const check::RationalMap map = check::factored(stratum.chart->map);
    std::erase_if(candidates, [&](std::size_t vertex) {
      return !std::ranges::all_of(homes_[vertex].image_equations(), [&](const Polynomial& f) {
        return vanishes_on_image(f, map, stratum.component);
      });
    });
    if (candidates.size() == 1) return candidates[0];
    const Component local = local_component(stratum, divisor.variable);
    const auto key = std::tuple(stratum.chart, divisor.variable, local.equations);
    if (const auto known = identified_.find(key); known != identified_.end()) return known->second;
    for (const std::size_t vertex : candidates) {
      if (homes_[vertex].is_same_as(*stratum.chart, local)) return identified_[key] = vertex;
    }
    throw BrokenInvariant("a component of a divisor is in no chart");
  }

  static bool is_on_strict_transform(const Stratum& stratum, const Polynomial& factor) {
    const Chart& chart = *stratum.chart;
    const check::Product pulled_back = check::pull_back(factor, check::factored(chart.map));
    for (const auto& [base, exponent] : pulled_back.powers) {
      Polynomial rest = base;
      for (const ChartDivisor& divisor : stratum.divisors) {
        rest = valuation(chart, stratum.component, divisor.variable, rest).rest;
      }
      if (stratum.component.annuls(rest)) return true;
    }
    return false;
  }

  [[nodiscard]] std::size_t strict_vertex_of(const Stratum& stratum) const {
    for (std::size_t index = homes_.size(); index < complex_.vertices.size(); ++index) {
      const Vertex& vertex = complex_.vertices[index];
      const bool is_only = complex_.vertices.size() == homes_.size() + 1;
      if (is_only ||
          (vertex.equation ? is_on_strict_transform(stratum, *vertex.equation)
                           : vertex.data.log_discrepancy == stratum.strict_codimension)) {
        return index;
      }
    }
    throw BrokenInvariant("a point of the strict transform lies on none of its components");
  }

  const Problem& problem_;
  std::vector<Stratum> strata_;
  std::set<int> codimensions_;
  std::vector<PrimeDivisor> homes_;  // of the first vertices, which are the divisors'
  std::map<std::pair<std::int64_t, DivisorData>, std::vector<std::size_t>> candidates_;
  std::map<std::tuple<const Chart*, int, Polynomials>, std::size_t> identified_;
  DualComplex complex_;
};

}  // namespace

DualComplex dual_complex(const Problem& problem, const Atlas& atlas) {
  return ComplexBuilder(problem).build(atlas);
}

}  // namespace hironaka::gluing
