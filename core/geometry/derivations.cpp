#include "geometry/derivations.hpp"

#include <utility>

#include "algebra/jacobian.hpp"
#include "model/characteristic.hpp"

namespace hironaka::geometry {

Polynomial jacobian(Ring ring, const Frame& frame, const Variables& columns) {
  Polynomials equations;
  equations.reserve(frame.equations.size());
  for (const Equation& equation : frame.equations) equations.push_back(equation.polynomial);
  return hironaka::jacobian(ring, equations, columns);
}

// Cramer's rule. A common factor divides the Jacobian, so it is a unit and can go.
const Derivations::Field& Derivations::field(Ring ring, int parameter) {
  const auto [place, is_new] = fields_.try_emplace(parameter);
  Field& field = place->second;
  if (!is_new) return field;
  for (std::size_t i = 0; i < frame_.chosen_dependents().size(); ++i) {
    Variables columns = frame_.chosen_dependents();
    columns[i] = parameter;
    Polynomial minor = -jacobian(ring, frame_, columns);
    if (!minor.is_zero()) field.emplace_back(frame_.chosen_dependents()[i], std::move(minor));
  }
  field.emplace_back(parameter, field.empty() ? Polynomial::one(ring)
                                              : jacobian(ring, frame_, frame_.chosen_dependents()));
  constexpr std::int64_t highest_degree = 40;  // from there on a gcd costs more than it saves
  const auto is_high = [](const auto& part) { return part.second.degree() > highest_degree; };
  if (std::ranges::any_of(field, is_high)) return field;
  Polynomial common(ring);
  for (const auto& [variable, coefficient] : field) common = gcd(common, coefficient);
  for (auto& [variable, coefficient] : field) {
    coefficient = exact_quotient(coefficient, common).value();
  }
  return field;
}

Polynomial Derivations::first(const Polynomial& f, int parameter) {
  if (frame_.is_flat()) return f.derivative(parameter);
  if (frame_.has_only_parameters(f)) return f.derivative(parameter).normalized();
  Polynomial sum(f.ring());
  for (const auto& [variable, coefficient] : field(f.ring(), parameter)) {
    sum += coefficient * f.derivative(variable);
  }
  return std::move(sum).normalized();
}

void Derivations::require_characteristic_above(Ring ring, std::int64_t order) const {
  if (ring.characteristic() != 0 && std::cmp_greater_equal(order, ring.characteristic())) {
    throw CharacteristicTooSmall(order, ring.characteristic());
  }
}

void Derivations::for_each(const Polynomial& f, std::span<const int> directions, std::int64_t bound,
                           const Visitor& visit) {
  if (f.is_zero() || bound <= 0) return;
  if (directions.empty() || bound == 1) return visit(f, 0);
  poll_stop();
  const int direction = directions.front();
  if (!frame_.is_flat()) require_characteristic_above(f.ring(), bound - 1);
  const std::int64_t end = frame_.is_flat() ? std::min(bound, f.degree_in(direction) + 1) : bound;
  Polynomial derivative = f;
  for (std::int64_t k = 0; k < end; ++k) {
    if (k > 0) {
      derivative =
          frame_.is_flat() ? f.hasse_derivative(direction, k) : first(derivative, direction);
    }
    for_each(derivative, directions.subspan(1), bound - k,
             [&](const Polynomial& g, std::int64_t order) { visit(g, order + k); });
  }
}

bool Derivations::require_order(const Polynomial& f, std::int64_t order,
                                std::span<const int> directions, Locus& locus) {
  if (order <= 0) return true;
  // A derivative lowers the degree in the pinned variables by at most one.
  const Polynomial jet = f.truncated(locus.pinned, directions.empty() ? 1 : order);
  if (jet.is_zero()) return true;
  if (jet.is_constant()) return false;
  if (order == 1 || directions.empty()) {
    locus.equations.push_back(jet);
    return true;
  }
  poll_stop();
  const int direction = directions.front();
  const auto others = directions.subspan(1);
  if (frame_.is_flat()) {
    const bool pinned = contains(locus.pinned, direction);
    // The highest derivatives are the likeliest to be constant.
    for (auto k = std::min(order - 1, jet.degree_in(direction)); k >= 0; --k) {
      const Polynomial part =
          pinned ? jet.coefficient(direction, k) : jet.hasse_derivative(direction, k);
      if (!require_order(part, order - k, others, locus)) return false;
    }
    return true;
  }
  Polynomial derivative = jet;
  for (std::int64_t k = 0; k < order; ++k) {
    if (k > 0) derivative = first(derivative, direction).truncated(locus.pinned, order - k);
    if (!require_order(derivative, order - k, others, locus)) return false;
  }
  // Derivatives from order p on say nothing, so only an empty locus is a safe answer.
  if (f.ring().characteristic() != 0 && std::cmp_greater(order, f.ring().characteristic())) {
    if (locus.is_empty()) return false;
    require_characteristic_above(f.ring(), order - 1);
  }
  return true;
}

}  // namespace hironaka::geometry
