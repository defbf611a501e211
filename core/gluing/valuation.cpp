#include "gluing/valuation.hpp"

#include <algorithm>
#include <limits>
#include <set>

#include "algebra/work.hpp"
#include "check/calculus.hpp"
#include "check/division.hpp"

namespace hironaka::gluing {
namespace {

constexpr std::int64_t infinite_order = std::numeric_limits<std::int64_t>::max();
constexpr std::int64_t not_regular = -1;

// From the orders of its bases. Negative if the function is not regular, or not defined.
template <typename Order>
std::int64_t order_of_product(const check::Product& function, Order order_of) {
  if (!function.is_defined) return not_regular;
  bool is_zero = function.is_zero();
  std::int64_t sum = 0;
  for (const auto& [base, exponent] : function.powers) {
    const std::int64_t order = order_of(base);
    if (order != infinite_order) {
      sum += exponent * order;
    } else if (exponent < 0) {
      return not_regular;
    } else {
      is_zero = true;
    }
  }
  return is_zero ? infinite_order : sum;
}

}  // namespace

Valuation valuation(const Chart& chart, const Component& place, int variable, Polynomial function) {
  const auto is_unit = [&](const Polynomial& multiplier) { return !place.annuls(multiplier); };
  if (function == Polynomial::variable(chart.ring, variable)) return {1, Polynomial(chart.ring, 1)};
  if (is_unit(function)) return {0, std::move(function)};
  const check::LocalDivisor divisor(chart.relations, variable, is_unit);
  for (std::int64_t order = 0;; ++order) {
    poll_stop();
    const Exponent content = function.monomial_content()[variable];
    function = check::divide_by_power(function, variable, content);
    order += static_cast<std::int64_t>(content);
    if (is_unit(function)) return {order, function};
    const auto ways = divisor.divide(function);
    const auto way = std::ranges::find_if(ways, is_unit, &check::Lowered::multiplier);
    if (way == ways.end()) return {order, function};
    function = way->quotient;
  }
}

bool vanishes_on_image(const Polynomial& function, const check::RationalMap& map,
                       const Component& component) {
  const check::Product pulled_back = check::pull_back(function, map);
  return pulled_back.is_zero() || std::ranges::any_of(pulled_back.powers, [&](const auto& power) {
           return component.annuls(power.first);
         });
}

const check::RationalMap& PrimeDivisor::map() {
  if (map_.empty()) map_ = check::factored(chart_->map);
  return map_;
}

const Polynomials& PrimeDivisor::image_equations() {
  if (image_equations_) return *image_equations_;
  const check::RationalMap inverse = check::factored(chart_->inverse);
  std::vector<check::Product> functions = inverse;
  for (const Polynomial& equation : component_.equations) {
    if (std::ranges::count(chart_->relations, equation) == 0)
      functions.push_back(check::pull_back(equation, inverse));
  }
  std::set<Polynomial> bases;
  for (const check::Product& function : functions) {
    for (const auto& [base, exponent] : function.powers) bases.insert(base);
  }
  std::erase_if(bases,
                [&](const Polynomial& f) { return !vanishes_on_image(f, map(), component_); });
  return image_equations_.emplace(bases.begin(), bases.end());
}

std::int64_t PrimeDivisor::order_in_chart(const Polynomial& function) const {
  // On affine space no function but 0 pulls back to 0.
  if (!is_x_affine_space_ && component_.annuls(function) &&
      !std::ranges::all_of(check::multipliers(chart_->relations, function),
                           [&](const Polynomial& f) { return component_.annuls(f); })) {
    return infinite_order;
  }
  return valuation(*chart_, component_, variable_, function).order;
}

std::int64_t PrimeDivisor::order_on_x(const Polynomial& function) {
  if (const auto known = orders_on_x_.find(function); known != orders_on_x_.end())
    return known->second;
  return orders_on_x_[function] =
             order_of_product(check::pull_back(function, map()),
                              [&](const Polynomial& f) { return order_in_chart(f); });
}

// This one is a valuation. It has a centre on the other chart, inside the other component, at a
// point where that chart is smooth and its map regular. A smaller centre would give it a larger
// ν_E.
bool PrimeDivisor::is_same_as(const Chart& other_chart, const Component& other) {
  const check::RationalMap inverse = check::factored(other_chart.inverse);
  const auto on_x = [&](const check::Product& function) {
    return order_of_product(function, [&](const Polynomial& f) { return order_on_x(f); });
  };
  if (std::ranges::any_of(inverse, [&](const check::Product& entry) { return on_x(entry) < 0; }))
    return false;

  const auto order = [&](const Polynomial& f) {
    if (is_x_affine_space_ && std::ranges::count(other_chart.relations, f) > 0)
      return infinite_order;
    return on_x(check::pull_back(f, inverse));
  };
  return std::ranges::all_of(other.equations,
                             [&](const Polynomial& equation) { return order(equation) > 0; }) &&
         std::ranges::all_of(
             other_chart.relations,
             [&](const Polynomial& relation) { return order(relation) == infinite_order; }) &&
         std::ranges::all_of(
             other_chart.map,
             [&](const Fraction& entry) { return order(entry.denominator) == 0; }) &&
         order(check::relation_jacobian(other_chart)) == 0;
}

}  // namespace hironaka::gluing
