#include "check/locus.hpp"

#include <algorithm>
#include <optional>
#include <tuple>
#include <utility>

namespace hironaka::check {
namespace {

Polynomials without_zeros(Polynomials ideal) {
  std::erase_if(ideal, [](const Polynomial& generator) { return generator.is_zero(); });
  return ideal;
}

}  // namespace

Polynomial missing_factor(const Polynomial& generator, const Polynomial& polynomial) {
  return exact_quotient(generator, gcd(generator, polynomial)).value_or(generator);
}

std::vector<Membership> memberships(const Polynomials& ideal, const Polynomial& polynomial) {
  const Ring ring = polynomial.ring();
  if (ideal.empty()) return {};
  Division division = divide(polynomial, ideal);
  if (division.remainder.is_zero()) return {{Polynomial(ring, 1), std::move(division.quotients)}};
  if (ideal.size() > 1) return quotient(ideal, polynomial);
  const Polynomial multiplier = missing_factor(ideal[0], polynomial);
  return {{multiplier, divide(multiplier * polynomial, ideal).quotients}};
}

std::optional<Pivot> find_pivot(const Polynomials& generators, const UnitTest& is_unit) {
  std::optional<Pivot> best;
  const auto cost = [&](const Pivot& pivot) {
    return std::tuple(pivot.slope.term_count(), pivot.slope.degree(),
                      generators[pivot.index].term_count());
  };
  for (std::size_t index = 0; index < generators.size(); ++index) {
    const Exponents degrees = generators[index].degrees();
    for (int variable = 0; variable < std::ssize(degrees); ++variable) {
      if (degrees[variable] != 1) continue;
      Pivot pivot{index, variable, generators[index].coefficient(variable, 1)};
      if ((!best || cost(pivot) < cost(*best)) && is_unit(pivot.slope)) best = std::move(pivot);
    }
  }
  return best;
}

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
  const auto is_unit = [&](const Polynomial& slope) { return !zeros.meets({slope}); };
  while (const auto pivot =
             generators.size() > 1 ? find_pivot(generators, is_unit) : std::nullopt) {
    const Polynomial value = -generators[pivot->index].coefficient(pivot->variable, 0);
    for (Polynomial& other : generators)
      other = other.substitute(pivot->variable, value, pivot->slope);
    generators = without_zeros(std::move(generators));
    polynomial = polynomial.substitute(pivot->variable, value, pivot->slope);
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

Polynomial divide_by_power(const Polynomial& polynomial, int variable, Exponent power) {
  if (power == 0 || polynomial.is_zero()) return polynomial;
  Exponents exponents(polynomial.ring().variable_count());
  exponents[variable] = power;
  return polynomial.divide_by_monomial(exponents);
}

}  // namespace hironaka::check
