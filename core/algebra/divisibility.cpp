// Quotients, greatest common divisors, factors and determinants.
#include <algorithm>

#include "algebra/flint.hpp"
#include "algebra/work.hpp"
#include "hironaka/errors.hpp"

namespace hironaka {
namespace {

void require_success(int success, const char* operation) {
  if (success == 0) {
    throw LimitReached(Status::memory_limit, std::string(operation) + " is too large for FLINT");
  }
}

std::vector<Factor> flint_factors(const Polynomial& f, bool irreducible) {
  const Ring ring = f.ring();
  std::vector<Factor> factors;
  int success = 0;
  if (is_modular(ring)) {
    const auto* context = fp_context(ring);
    nmod_mpoly_factor_t found;
    nmod_mpoly_factor_init(found, context);
    success =
        (irreducible ? nmod_mpoly_factor : nmod_mpoly_factor_squarefree)(found, raw(f), context);
    for (slong i = 0; success != 0 && i < found->num; ++i) {
      factors.push_back({Polynomial(ring), fmpz_get_si(found->exp + i)});
      nmod_mpoly_swap(raw(factors.back().base), found->poly + i, context);
    }
    nmod_mpoly_factor_clear(found, context);
  } else {
    const auto* context = q_context(ring);
    fmpq_mpoly_factor_t found;
    fmpq_mpoly_factor_init(found, context);
    success =
        (irreducible ? fmpq_mpoly_factor : fmpq_mpoly_factor_squarefree)(found, raw(f), context);
    for (slong i = 0; success != 0 && i < found->num; ++i) {
      factors.push_back({Polynomial(ring), fmpz_get_si(found->exp + i)});
      fmpq_mpoly_swap(raw(factors.back().base), found->poly + i, context);
    }
    fmpq_mpoly_factor_clear(found, context);
  }
  require_success(success, "a factorisation");
  // FLINT before 3.2 has a known fault in factorisation, so the factors must multiply back.
  Polynomial product(ring, 1);
  for (Factor& factor : factors) {
    factor.base = std::move(factor.base).normalized();
    if (factors.size() == 1 && factor.multiplicity == 1) return {{f.normalized(), 1}};
    product *= factor.base.pow(factor.multiplicity);
  }
  if (product != f.normalized()) throw BrokenInvariant("FLINT's factors do not multiply back");
  return factors;
}

// For f without a monomial factor. If f = A·x + B with A or B a monomial, gcd(A, B) is 1.
bool is_plainly_irreducible(const Polynomial& f) {
  const Exponents degrees = f.degrees();
  const PackedExponents packed(f);
  for (int variable = 0; variable < std::ssize(degrees); ++variable) {
    if (degrees[variable] != 1) continue;
    const auto field = packed.field(variable);
    slong with_variable = 0;
    for (slong i = 0; i < packed.length(); ++i) with_variable += packed.at(i, field) != 0 ? 1 : 0;
    if (with_variable == 1 || with_variable == packed.length() - 1) return true;
  }
  return false;
}

std::vector<Factor> factors_of(const Polynomial& f, bool irreducible) {
  poll_stop();
  std::vector<Factor> factors;
  if (f.is_constant()) return factors;
  const Exponents content = f.monomial_content();
  Polynomial rest = f.divide_by_monomial(content);
  if (!rest.is_constant()) {
    if (is_plainly_irreducible(rest)) {
      factors.push_back({std::move(rest).normalized(), 1});
    } else {
      factors = flint_factors(rest, irreducible);
    }
  }
  for (int j = 0; j < std::ssize(content); ++j) {
    if (content[j] == 0) continue;
    factors.push_back({Polynomial::variable(f.ring(), j), static_cast<std::int64_t>(content[j])});
  }
  std::ranges::sort(factors, [](const Factor& a, const Factor& b) { return a.base < b.base; });
  return factors;
}

template <typename Struct>
std::vector<Struct*> raw_pointers(std::span<const Polynomial> polynomials) {
  std::vector<Struct*> pointers;
  for (const Polynomial& f : polynomials) pointers.push_back(raw(f));
  return pointers;
}

}  // namespace

std::optional<Polynomial> exact_quotient(const Polynomial& dividend, const Polynomial& divisor) {
  const Ring ring = dividend.ring();
  if (divisor.is_zero()) return std::nullopt;
  Polynomial result(ring);
  if (HIRONAKA_MPOLY(divides, ring, raw(result), raw(dividend), raw(divisor)) == 0) return {};
  return result;
}

Polynomial gcd(const Polynomial& left, const Polynomial& right) {
  poll_stop();
  Polynomial result(left.ring());
  require_success(HIRONAKA_MPOLY(gcd, left.ring(), raw(result), raw(left), raw(right)), "a gcd");
  return std::move(result).normalized();
}

std::vector<Factor> factorize(const Polynomial& polynomial) { return factors_of(polynomial, true); }

std::vector<Factor> squarefree_factors(const Polynomial& polynomial) {
  return factors_of(polynomial, false);
}

Polynomial squarefree_part(const Polynomial& polynomial) {
  Polynomial product(polynomial.ring(), polynomial.is_zero() ? 0 : 1);
  for (const Factor& factor : squarefree_factors(polynomial)) product *= factor.base;
  return product;
}

Polynomial resultant(const Polynomial& left, const Polynomial& right, int variable) {
  poll_stop();
  Polynomial result(left.ring());
  require_success(
      HIRONAKA_MPOLY(resultant, left.ring(), raw(result), raw(left), raw(right), variable),
      "a resultant");
  return result;
}

Division divide(const Polynomial& dividend, std::span<const Polynomial> divisors) {
  poll_stop();
  const Ring ring = dividend.ring();
  Division result{Polynomials(divisors.size(), Polynomial(ring)), Polynomial(ring)};
  if (std::ranges::any_of(divisors, &Polynomial::is_zero)) throw BrokenInvariant("division by 0");
  if (divisors.empty()) {
    result.remainder = dividend;
  } else if (is_modular(ring)) {
    nmod_mpoly_divrem_ideal(raw_pointers<nmod_mpoly_struct>(result.quotients).data(),
                            raw(result.remainder), raw(dividend),
                            raw_pointers<nmod_mpoly_struct>(divisors).data(), std::ssize(divisors),
                            fp_context(ring));
  } else {
    fmpq_mpoly_divrem_ideal(raw_pointers<fmpq_mpoly_struct>(result.quotients).data(),
                            raw(result.remainder), raw(dividend),
                            raw_pointers<fmpq_mpoly_struct>(divisors).data(), std::ssize(divisors),
                            q_context(ring));
  }
  return result;
}

// Bareiss's elimination: each division is exact.
Polynomial determinant(Ring ring, std::vector<Polynomials> rows) {
  Polynomial previous(ring, 1);
  bool negated = false;
  for (std::size_t k = 0; k < rows.size(); ++k) {
    std::size_t pivot = k;
    for (std::size_t i = k; i < rows.size(); ++i) {
      if (!rows[i][k].is_zero() && (rows[pivot][k].is_zero() || rows[i][k] < rows[pivot][k])) {
        pivot = i;
      }
    }
    if (rows[pivot][k].is_zero()) return Polynomial(ring);
    if (pivot != k) {
      std::swap(rows[pivot], rows[k]);
      negated = !negated;
    }
    for (std::size_t i = k + 1; i < rows.size(); ++i) {
      for (std::size_t j = k + 1; j < rows.size(); ++j) {
        Polynomial minor = rows[k][k] * rows[i][j] - rows[i][k] * rows[k][j];
        rows[i][j] = k == 0 ? std::move(minor) : exact_quotient(minor, previous).value();
      }
    }
    previous = rows[k][k];
  }
  return negated ? -previous : previous;
}

}  // namespace hironaka
