#include "literal/gluing.hpp"

#include <map>

#include "algebra/work.hpp"
#include "hironaka/errors.hpp"

namespace hironaka::literal {
namespace {

// The polynomial at the values, times Π denominator_i^degrees[i].
Polynomial cleared_value(const Polynomial& polynomial, const std::vector<Fraction>& values,
                         const Exponents& degrees) {
  const Ring ring = values.front().numerator.ring();
  Polynomial sum(ring);
  for (const auto& [coefficient, exponents] : polynomial.terms()) {
    poll_stop();
    Polynomial term(ring, coefficient);
    for (std::size_t i = 0; i < degrees.size() && !term.is_zero(); ++i) {
      if (degrees[i] == 0) continue;
      term *= values[i].numerator.pow(exponents[i]) *
              values[i].denominator.pow(degrees[i] - exponents[i]);
    }
    sum += term;
  }
  return sum;
}

std::vector<Fraction> coordinates_in(Ring ring, int count) {
  std::vector<Fraction> coordinates;
  coordinates.reserve(count);
  for (int i = 0; i < count; ++i) {
    coordinates.push_back({Polynomial::variable(ring, i), Polynomial(ring, 1)});
  }
  return coordinates;
}

}  // namespace

Fraction compose(const Fraction& function, const std::vector<Fraction>& values) {
  const Ring ring = values.front().numerator.ring();
  if (function.numerator.is_zero()) return {Polynomial(ring), Polynomial(ring, 1)};
  Exponents degrees = function.numerator.degrees();
  const Exponents below = function.denominator.degrees();
  for (std::size_t i = 0; i < degrees.size(); ++i) degrees[i] = std::max(degrees[i], below[i]);
  const Polynomial numerator = cleared_value(function.numerator, values, degrees);
  const Polynomial denominator = cleared_value(function.denominator, values, degrees);
  if (denominator.is_zero()) throw BrokenInvariant("a gluing map is defined nowhere");
  const Polynomial common = gcd(numerator, denominator);
  const auto cancel = [&](const Polynomial& f) { return exact_quotient(f, common).value_or(f); };
  return {cancel(numerator), cancel(denominator)};
}

Space blown_up_space(const Shared<Space>& parent, const std::vector<Fraction>& added) {
  const int old_count = parent->ring.variable_count();
  Space space{parent->ring.with_variable_count(old_count + std::ssize(added)), parent,
              parent->inverses};
  space.inverses.push_back({coordinates_in(parent->ring, old_count), {.degree = 1, .bits = 1}});
  for (Space::Inverse& inverse : space.inverses) {
    for (const Fraction& coordinate : added) {
      Fraction value = compose(coordinate, inverse.coordinates);
      inverse.extent.add(value.numerator);
      inverse.extent.add(value.denominator);
      inverse.coordinates.push_back(std::move(value));
    }
  }
  return space;
}

// It projects to the last space that lies below both, and undoes the projection of `to`.
std::vector<Fraction> gluing_map(const Space& from, const Space& to) {
  const Space* common = &from;
  for (const Space* other = &to; common != other;) {
    const Space*& deeper = common->depth() >= other->depth() ? common : other;
    deeper = deeper->parent.get();
  }
  if (common == &to) return coordinates_in(from.ring, to.ring.variable_count());
  std::vector<Fraction> map;
  for (const auto& [numerator, denominator] : to.inverses[common->depth()].coordinates) {
    map.push_back({numerator.in_ring(from.ring), denominator.in_ring(from.ring)});
  }
  return map;
}

Extent gluing_extent(const std::vector<const Space*>& spaces) {
  std::map<const Space*, std::size_t> at_or_above;
  for (const Space* space : spaces) {
    for (; space != nullptr; space = space->parent.get()) ++at_or_above[space];
  }
  Extent extent;
  for (const Space* target : spaces) {
    for (const Space* step = target; step->parent; step = step->parent.get()) {
      const Space* fork = step->parent.get();
      if (at_or_above[fork] > at_or_above[step]) extent.add(target->inverses[fork->depth()].extent);
    }
  }
  return extent;
}

}  // namespace hironaka::literal
