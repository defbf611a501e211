#include "gluing/nonembedded.hpp"

#include <algorithm>
#include <set>
#include <string>
#include <utility>

#include "check/chart_check.hpp"
#include "check/product.hpp"
#include "check/smoothness.hpp"

namespace hironaka::gluing {
namespace {

check::RationalMap restricted_map(const Chart& chart, int zero) {
  check::RationalMap map;
  for (const auto& [numerator, denominator] : chart.map) {
    map.emplace_back(Fraction{numerator.at_zero({&zero, 1}), denominator.at_zero({&zero, 1})});
  }
  return map;
}

// Off the exceptional divisors the chart's map is birational and étale. So it is enough that no
// exceptional divisor has a point over the smooth part.
check::Failures check_smooth_part(const Problem& problem, const Atlas& atlas) {
  auto smooth = check::smooth_locus(problem.ring, joined(problem.ambient, problem.generators));
  for (check::Locus& piece : smooth) {
    for (const int variable : problem.boundary) {
      piece.units.push_back(Polynomial::variable(problem.ring, variable));
    }
  }
  check::Failures failures;
  for (std::size_t index = 0; index < atlas.charts.size(); ++index) {
    const Chart& chart = atlas.charts[index];
    for (const ChartDivisor& divisor : check::divisors_that_meet(chart)) {
      if (std::cmp_less(divisor.id, problem.boundary.size())) continue;
      const check::Locus points =
          check::points_of(chart).where_zero({Polynomial::variable(chart.ring, divisor.variable)});
      const check::RationalMap map = restricted_map(chart, divisor.variable);
      const auto is_under = [&](const check::Locus& piece) {
        return !check::Locus{joined(points.equations, check::pull_back(piece.equations, map)),
                             joined(points.units, check::pull_back(piece.units, map))}
                    .is_empty();
      };
      if (std::ranges::any_of(smooth, is_under)) {
        failures.push_back(
            {index, "nonembedded",
             "divisor " + std::to_string(divisor.id) + " lies over a smooth point of Y"});
      }
    }
  }
  return failures;
}

}  // namespace

std::vector<SmoothChart> smooth_model(const Atlas& atlas) {
  std::vector<SmoothChart> model;
  for (std::size_t index = 0; index < atlas.charts.size(); ++index) {
    const Chart& chart = atlas.charts[index];
    const auto pieces = check::strict_pieces(chart);
    if (pieces.empty()) continue;
    std::set<int> dimensions;
    for (const auto& piece : pieces) dimensions.insert(chart.dimension() - piece.codimension);
    model.push_back({index,
                     joined(chart.relations, chart.strict_transform),
                     {dimensions.begin(), dimensions.end()},
                     chart.map});
  }
  return model;
}

check::Failures check_smooth_model(const Problem& problem, const Atlas& atlas,
                                   const std::vector<SmoothChart>& model) {
  const std::vector<SmoothChart> actual = smooth_model(atlas);
  if (!std::ranges::equal(model, actual, {}, &SmoothChart::chart, &SmoothChart::chart)) {
    return {{{}, "nonembedded", "its charts are not those that the strict transform meets"}};
  }
  check::Failures failures;
  for (std::size_t i = 0; i < model.size(); ++i) {
    const auto& [chart, equations, dimensions, map] = model[i];
    if (equations != actual[i].equations || dimensions != actual[i].dimensions) {
      failures.push_back({chart, "nonembedded", "Ỹ is not the strict transform"});
    }
    if (map.size() != actual[i].map.size() ||
        !std::ranges::equal(map, actual[i].map, [](const Fraction& left, const Fraction& right) {
          return left.numerator == right.numerator && left.denominator == right.denominator;
        })) {
      failures.push_back({chart, "nonembedded", "the map to Y is not the chart's map"});
    }
  }
  return failures.empty() ? check_smooth_part(problem, atlas) : failures;
}

}  // namespace hironaka::gluing
