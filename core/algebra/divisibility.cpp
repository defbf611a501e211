// Quotients, greatest common divisors and determinants.
#include <algorithm>
#include <bit>

#include "algebra/activity.hpp"
#include "algebra/flint.hpp"
#include "algebra/irreducibility.hpp"
#include "algebra/work.hpp"
#include "hironaka/errors.hpp"

namespace hironaka {
namespace {

// Of polynomials or of drafts.
template <typename Struct, typename List>
std::vector<Struct*> raw_pointers(List& list) {
  std::vector<Struct*> pointers;
  pointers.reserve(list.size());
  for (auto& element : list) pointers.push_back(raw(element));
  return pointers;
}

}  // namespace

std::optional<Polynomial> exact_quotient(const Polynomial& dividend, const Polynomial& divisor) {
  const Ring ring = dividend.ring();
  if (divisor.is_zero()) return std::nullopt;
  if (dividend.is_zero() || divisor == Polynomial::one(ring)) return dividend;
  if ((divisor.occurring() & ~dividend.occurring()) != 0 || divisor.degree() > dividend.degree()) {
    return std::nullopt;
  }
  const Activity activity("a quotient of", {&dividend, 1}, divisor);
  Draft result(ring);
  if (HIRONAKA_MPOLY(divides, ring, result.raw(), raw(dividend), raw(divisor)) == 0) return {};
  return result.finish();
}

Polynomial gcd(const Polynomial& left, const Polynomial& right) {
  const Ring ring = left.ring();
  if (left.is_zero() || right.is_zero()) return (left.is_zero() ? right : left).normalized();
  if ((left.occurring() & right.occurring()) == 0) return Polynomial::one(ring);
  if (left.term_count() == 1 || right.term_count() == 1) {
    Exponents common = left.monomial_content();
    for (int j = 0; j < std::ssize(common); ++j) common[j] = std::min(common[j], right.order_in(j));
    return Polynomial::monomial(ring, common);
  }
  // A common factor divides each coefficient in a variable that only one of them has.
  if (const int j = std::countr_zero(left.occurring() ^ right.occurring()); j < shared_bit) {
    const bool is_left = left.has_variable(j);
    const Polynomial& own = is_left ? left : right;
    if (gcd(own.coefficient(j, own.degree_in(j)), is_left ? right : left).is_constant()) {
      return Polynomial::one(ring);
    }
  }
  // Dividing is much cheaper, and settles it for an irreducible divisor.
  const bool left_is_lower = left.degree() <= right.degree();
  const Polynomial& lower = left_is_lower ? left : right;
  if (exact_quotient(left_is_lower ? right : left, lower)) return lower.normalized();
  if (lower.dividing() == 0 && is_plainly_irreducible(lower)) return Polynomial::one(ring);
  poll_stop();
  const Activity activity("a gcd of", {&left, 1}, right);
  Draft result(ring);
  require_success(HIRONAKA_MPOLY(gcd, ring, result.raw(), raw(left), raw(right)), "a gcd");
  return result.finish().normalized();
}

Polynomial resultant(const Polynomial& left, const Polynomial& right, int variable) {
  poll_stop();
  const Activity activity("a resultant of", {&left, 1}, right);
  Draft result(left.ring());
  require_success(
      HIRONAKA_MPOLY(resultant, left.ring(), result.raw(), raw(left), raw(right), variable),
      "a resultant");
  return result.finish();
}

Division divide(const Polynomial& dividend, std::span<const Polynomial> divisors) {
  poll_stop();
  const Ring ring = dividend.ring();
  if (std::ranges::any_of(divisors, &Polynomial::is_zero)) throw BrokenInvariant("division by 0");
  if (divisors.empty()) return {{}, dividend};
  const Activity activity("a reduction, by the others, of the last of", divisors, dividend);
  std::vector<Draft> quotients;
  while (quotients.size() < divisors.size()) quotients.emplace_back(ring);
  Draft remainder(ring);
  if (is_modular(ring)) {
    nmod_mpoly_divrem_ideal(raw_pointers<nmod_mpoly_struct>(quotients).data(), remainder.raw(),
                            raw(dividend), raw_pointers<nmod_mpoly_struct>(divisors).data(),
                            std::ssize(divisors), fp_context(ring));
  } else {
    fmpq_mpoly_divrem_ideal(raw_pointers<fmpq_mpoly_struct>(quotients).data(), remainder.raw(),
                            raw(dividend), raw_pointers<fmpq_mpoly_struct>(divisors).data(),
                            std::ssize(divisors), q_context(ring));
  }
  Division result{{}, remainder.finish()};
  for (Draft& quotient : quotients) result.quotients.push_back(quotient.finish());
  return result;
}

// Bareiss's elimination: each division is exact.
Polynomial determinant(Ring ring, std::vector<Polynomials> rows) {
  Polynomial previous = Polynomial::one(ring);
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
