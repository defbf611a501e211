#include "gluing/valuation.hpp"

#include <algorithm>
#include <limits>

#include "algebra/work.hpp"
#include "check/calculus.hpp"
#include "check/division.hpp"

namespace hironaka::gluing {
namespace {

constexpr std::int64_t infinite_order = std::numeric_limits<std::int64_t>::max();

// Negative also if the function is not defined near the divisor.
std::int64_t order_along(const PrimeDivisor& divisor, const check::Product& function) {
  if (!function.is_defined) return -1;
  bool is_zero = function.is_zero();
  std::int64_t order = 0;
  for (const auto& [base, exponent] : function.powers) {
    if (const auto found = valuation(*divisor.chart, divisor.component, divisor.variable, base)) {
      order += exponent * found->order;
    } else if (exponent < 0) {
      return -1;
    } else {
      is_zero = true;
    }
  }
  return is_zero ? infinite_order : order;
}

}  // namespace

std::optional<Valuation> valuation(const Chart& chart, const Component& place, int variable,
                                   Polynomial function) {
  const auto is_unit = [&](const Polynomial& multiplier) { return !place.annuls(multiplier); };
  if (is_unit(function)) return Valuation{0, std::move(function)};
  if (function == Polynomial::variable(chart.ring, variable))
    return Valuation{1, Polynomial(chart.ring, 1)};
  if (std::ranges::any_of(check::multipliers(chart.relations, function), is_unit))
    return std::nullopt;
  const check::LocalDivisor divisor(chart.relations, variable, is_unit);
  for (std::int64_t order = 0;; ++order) {
    poll_stop();
    const Exponent content = function.monomial_content()[variable];
    function = check::divide_by_power(function, variable, content);
    order += static_cast<std::int64_t>(content);
    const auto ways = divisor.divide(function);
    const auto way = std::ranges::find_if(ways, is_unit, &check::Lowered::multiplier);
    if (way == ways.end()) return Valuation{order, function};
    function = way->quotient;
  }
}

// The first is a valuation. It has a centre on the second's chart, inside the second, at a point
// where that chart is smooth and its map regular. A smaller centre would give it a larger ν_E.
bool is_same_divisor(const PrimeDivisor& first, const PrimeDivisor& second) {
  const Chart& target = *second.chart;
  const check::RationalMap map =
      check::compose(check::factored(target.inverse), check::factored(first.chart->map));
  const auto is_regular = [&](const check::Product& entry) {
    return order_along(first, entry) >= 0;
  };
  if (!std::ranges::all_of(map, is_regular)) return false;

  const auto order = [&](const Polynomial& function) {
    return order_along(first, check::pull_back(function, map));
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
