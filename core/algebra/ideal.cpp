#include "algebra/ideal.hpp"

#include <algorithm>

#include "algebra/work.hpp"

namespace hironaka {
namespace {

// The fewest variables that meet every monomial, or `best` if no fewer do.
int least_cover(const std::vector<Exponents>& monomials, std::vector<bool>& chosen, int size,
                int best) {
  poll_stop();
  const auto missed = std::ranges::find_if(monomials, [&](const Exponents& monomial) {
    for (std::size_t j = 0; j < monomial.size(); ++j) {
      if (chosen[j] && monomial[j] > 0) return false;
    }
    return true;
  });
  if (missed == monomials.end()) return size;
  for (std::size_t j = 0; j < chosen.size() && size + 1 < best; ++j) {
    if ((*missed)[j] == 0) continue;
    chosen[j] = true;
    best = least_cover(monomials, chosen, size + 1, best);
    chosen[j] = false;
  }
  return best;
}

}  // namespace

Polynomial normal_form(const Polynomial& polynomial, const Polynomials& basis) {
  return divide(polynomial, basis).remainder;
}

bool ideal_contains(const Polynomials& ideal, const Polynomial& polynomial) {
  return polynomial.is_zero() || normal_form(polynomial, groebner_basis(ideal)).is_zero();
}

bool radical_contains(const Polynomials& ideal, const Polynomial& polynomial) {
  return !has_point(ideal, {polynomial});
}

Polynomials eliminate(const Polynomials& ideal, std::span<const int> variables) {
  Polynomials basis = groebner_basis(ideal, variables);
  std::erase_if(basis, [&](const Polynomial& f) {
    return std::ranges::any_of(variables, [&](int j) { return f.degree_in(j) > 0; });
  });
  return basis;
}

Polynomials with_inverse(const Polynomials& ideal, const Polynomial& unit) {
  const int inverse = unit.ring().variable_count();
  const Ring larger = unit.ring().with_variable_count(inverse + 1);
  Polynomials result;
  for (const Polynomial& f : ideal) result.push_back(f.in_ring(larger));
  result.push_back(unit.in_ring(larger) * Polynomial::variable(larger, inverse) -
                   Polynomial(larger, 1));
  return result;
}

Polynomials saturate(const Polynomials& ideal, const Polynomial& by) {
  const int inverse = by.ring().variable_count();
  Polynomials result = eliminate(with_inverse(ideal, by), std::span(&inverse, 1));
  for (Polynomial& f : result) f = f.in_ring(by.ring());
  return result;
}

int dimension(Ring ring, const Polynomials& ideal) {
  std::vector<Exponents> leads;
  for (const Polynomial& f : groebner_basis(ideal)) leads.push_back(f.term(0).exponents);
  std::vector<bool> chosen(ring.variable_count());
  return ring.variable_count() - least_cover(leads, chosen, 0, ring.variable_count() + 1);
}

}  // namespace hironaka
