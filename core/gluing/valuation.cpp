#include "gluing/valuation.hpp"

#include <algorithm>
#include <limits>

#include "algebra/work.hpp"
#include "check/calculus.hpp"

namespace hironaka::gluing {
namespace {

constexpr std::int64_t infinite_order = std::numeric_limits<std::int64_t>::max();

// Nothing if the denominator is zero there.
std::optional<std::int64_t> order_along(const PrimeDivisor& divisor, const Fraction& function) {
  const auto& [chart, variable, component] = divisor;
  const auto bottom = valuation(*chart, component, variable, function.denominator);
  if (!bottom) return std::nullopt;
  const auto top = valuation(*chart, component, variable, function.numerator);
  return top ? top->order - bottom->order : infinite_order;
}

}  // namespace

std::optional<Valuation> valuation(const Chart& chart, const Component& place, int variable,
                                   Polynomial function) {
  const auto is_unit = [&](const Polynomial& multiplier) { return !place.annuls(multiplier); };
  if (std::ranges::any_of(check::multipliers(chart.relations, function), is_unit))
    return std::nullopt;
  for (std::int64_t order = 0;; ++order) {
    poll_stop();
    const Exponent content = function.monomial_content()[variable];
    function = check::divide_by_power(function, variable, content);
    order += static_cast<std::int64_t>(content);
    const auto ways = check::divide_by_variable(chart.relations, function, variable);
    const auto way = std::ranges::find_if(ways, is_unit, &check::Lowered::multiplier);
    if (way == ways.end()) return Valuation{order, function};
    function = way->quotient;
  }
}

// The first is a valuation. It has a centre on the second's chart, inside the second, at a point
// where that chart is smooth and its map regular. A smaller centre would give it a larger ν_E.
bool is_same_divisor(const PrimeDivisor& first, const PrimeDivisor& second) {
  const Chart& target = *second.chart;
  const check::RationalMap map = check::compose(target.inverse, first.chart->map);
  const auto is_regular = [&](const Fraction& entry) {
    return order_along(first, entry).value_or(-1) >= 0;
  };
  if (!std::ranges::all_of(map, is_regular)) return false;

  const auto order = [&](const Polynomial& function) {
    return order_along(first, check::pull_back(function, map)).value_or(-1);
  };
  return std::ranges::all_of(second.component.equations,
                             [&](const Polynomial& equation) { return order(equation) > 0; }) &&
         std::ranges::all_of(
             target.relations,
             [&](const Polynomial& relation) { return order(relation) == infinite_order; }) &&
         std::ranges::all_of(
             target.map, [&](const Fraction& entry) { return order(entry.denominator) == 0; }) &&
         order(check::relation_jacobian(target)) == 0;
}

}  // namespace hironaka::gluing
