#include "check/locus.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "algebra/ideal.hpp"

namespace hironaka::check {
namespace {

Polynomials without_zeros(Polynomials ideal) {
  std::erase_if(ideal, [](const Polynomial& generator) { return generator.is_zero(); });
  return ideal;
}

// Generates (generator) : polynomial.
Polynomial missing_factor(const Polynomial& generator, const Polynomial& polynomial) {
  return exact_quotient(generator, gcd(generator, polynomial)).value_or(generator);
}

// Like `quotient`, but with no Gröbner basis where division or a gcd gives the answer.
std::vector<Membership> memberships(const Polynomials& ideal, const Polynomial& polynomial) {
  const Ring ring = polynomial.ring();
  if (ideal.empty()) return {};
  Division division = divide(polynomial, ideal);
  if (division.remainder.is_zero()) return {{Polynomial(ring, 1), std::move(division.quotients)}};
  if (ideal.size() > 1) return quotient(ideal, polynomial);
  const Polynomial multiplier = missing_factor(ideal[0], polynomial);
  return {{multiplier, divide(multiplier * polynomial, ideal).quotients}};
}

// Near the locus, a generator A·x + B with a unit A can be used up to remove x from the rest.
bool solve_for_a_variable(const Locus& locus, Polynomials& generators, Polynomial& polynomial) {
  std::optional<std::pair<Polynomial, int>> best;
  for (const Polynomial& generator : generators) {
    const Exponents degrees = generator.degrees();
    for (int variable = 0; variable < std::ssize(degrees); ++variable) {
      if (degrees[variable] != 1 || (best && best->first.term_count() <= generator.term_count()))
        continue;
      if (!locus.meets({generator.coefficient(variable, 1)})) best = {generator, variable};
    }
  }
  if (!best) return false;
  const auto& [generator, variable] = *best;
  const Polynomial value = -generator.coefficient(variable, 0);
  const Polynomial slope = generator.coefficient(variable, 1);
  for (Polynomial& other : generators) other = other.substitute(variable, value, slope);
  generators = without_zeros(std::move(generators));
  polynomial = polynomial.substitute(variable, value, slope);
  return true;
}

}  // namespace

bool Locus::is_empty() const { return !has_point(equations, units); }

bool Locus::meets(const Polynomials& ideal) const {
  if (std::ranges::any_of(ideal, &Polynomial::is_unit)) return false;
  return has_point(joined(equations, ideal), units);
}

Polynomials Locus::without_units(const Polynomials& ideal) const {
  Polynomials result;
  for (const Polynomial& generator : without_zeros(ideal)) {
    Polynomial& rest = result.emplace_back(generator.ring(), 1);
    for (const auto& [base, multiplicity] : factorize(generator)) {
      if (meets({base})) rest *= base.pow(multiplicity);
    }
  }
  return result;
}

Locus Locus::where_zero(const Polynomials& ideal) const {
  return {joined(equations, ideal), units};
}

Locus Locus::where_nonzero(const Polynomial& unit) const {
  return {equations, joined(units, {unit})};
}

Locus points_of(const Chart& chart) { return {joined(chart.focus, chart.relations), chart.units}; }

Polynomials joined(Polynomials first, const Polynomials& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

Polynomials multipliers(const Polynomials& ideal, const Polynomial& polynomial) {
  if (polynomial.is_zero()) return {Polynomial(polynomial.ring(), 1)};
  Polynomials generators = without_zeros(ideal);
  Polynomials result;
  for (Membership& found : memberships(generators, polynomial)) {
    result.push_back(std::move(found.multiplier));
  }
  return joined(std::move(result), generators);
}

bool contains_near(const Locus& locus, const Polynomials& ideal, Polynomial polynomial) {
  if (polynomial.is_zero()) return true;
  Polynomials generators = without_zeros(ideal);
  if (!generators.empty() && divide(polynomial, generators).remainder.is_zero()) return true;
  const Locus zeros = locus.where_zero(generators);
  while (generators.size() > 1 && solve_for_a_variable(zeros, generators, polynomial)) {
    if (polynomial.is_zero()) return true;
  }
  Polynomials easy;
  for (const Polynomial& generator : generators) {
    easy.push_back(missing_factor(generator, polynomial));
  }
  const Locus doubtful = zeros.where_zero(easy);
  if (doubtful.is_empty()) return true;
  if (generators.size() <= 1 || !doubtful.where_nonzero(polynomial).is_empty()) return false;
  return !doubtful.meets(multipliers(generators, polynomial));
}

bool contains_near(const Locus& locus, const Polynomials& ideal, const Polynomials& subideal) {
  return std::ranges::all_of(
      subideal, [&](const Polynomial& member) { return contains_near(locus, ideal, member); });
}

std::vector<Locus> where_contained(const Locus& locus, const Polynomials& ideal,
                                   const Polynomials& subideal) {
  std::vector<Locus> pieces;
  if (!locus.is_empty()) pieces.push_back(locus);
  for (const Polynomial& member : subideal) {
    if (pieces.empty()) break;
    const Polynomials witnesses = multipliers(ideal, member);
    if (std::ranges::any_of(witnesses, &Polynomial::is_unit)) continue;
    for (Locus& rest : std::exchange(pieces, {})) {
      for (const Polynomial& witness : witnesses) {
        Locus piece = rest.where_nonzero(witness);
        if (!piece.is_empty()) pieces.push_back(std::move(piece));
        rest.equations.push_back(witness);
      }
    }
  }
  return pieces;
}

std::vector<Lowered> divide_by_variable(const Polynomials& relations, const Polynomial& polynomial,
                                        int variable) {
  const std::array zero{variable};
  const Polynomial restriction = polynomial.at_zero(zero);
  if (restriction.is_zero()) {
    return {{Polynomial(polynomial.ring(), 1), divide_by_power(polynomial, variable, 1)}};
  }
  // None of these is zero, for the relations' Jacobian is a unit where the variable vanishes.
  Polynomials restricted;
  for (const Polynomial& relation : relations) restricted.push_back(relation.at_zero(zero));
  std::vector<Lowered> result;
  for (const auto& [multiplier, cofactors] : memberships(restricted, restriction)) {
    Polynomial multiple = multiplier * polynomial;
    for (std::size_t i = 0; i < cofactors.size(); ++i) multiple -= cofactors[i] * relations[i];
    result.push_back({multiplier, divide_by_power(multiple, variable, 1)});
  }
  return result;
}

Polynomial divide_by_power(const Polynomial& polynomial, int variable, Exponent power) {
  if (power == 0 || polynomial.is_zero()) return polynomial;
  Exponents exponents(polynomial.ring().variable_count());
  exponents[variable] = power;
  return polynomial.divide_by_monomial(exponents);
}

}  // namespace hironaka::check
