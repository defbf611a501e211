#pragma once

#include <gmpxx.h>

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace hironaka {

using Exponent = unsigned long;  // FLINT's word
using Exponents = std::vector<Exponent>;

// One bit for each variable. Those from `shared_bit` on have one bit between them.
using VariableBits = std::uint64_t;
inline constexpr int shared_bit = 63;
inline VariableBits bit_of(int variable) {
  return VariableBits{1} << std::min(variable, shared_bit);
}
inline VariableBits bits_of(std::span<const int> variables) {
  VariableBits bits = 0;
  for (const int variable : variables) bits |= bit_of(variable);
  return bits;
}

struct StrictImage;
struct TermSummary;

// Q[x_0, …] or F_p[x_0, …], ordered by degrevlex with x_0 largest. A cheap handle: rings with the
// same number of variables and the same characteristic are equal. Variables have no names here.
class Ring {
 public:
  Ring() : Ring(1) {}
  // `characteristic` is 0 or a prime below 2^63. A ring has at least one variable.
  explicit Ring(int variable_count, std::uint64_t characteristic = 0);
  [[nodiscard]] int variable_count() const { return facts_->variable_count; }
  [[nodiscard]] std::uint64_t characteristic() const { return facts_->characteristic; }
  [[nodiscard]] Ring with_variable_count(int count) const { return Ring(count, characteristic()); }
  friend bool operator==(Ring, Ring) = default;

  struct Facts {
    int variable_count = 0;
    std::uint64_t characteristic = 0;
    const TermSummary* zero = nullptr;
  };

 private:
  friend struct Flint;
  friend class Polynomial;
  explicit Ring(const Facts& facts) : facts_(&facts) {}
  const Facts* facts_;
};

// The head of the block that holds a polynomial's terms. A resolution copies polynomials and asks
// these questions far more often than it makes new ones, so copies share the block.
struct TermSummary {
  Ring ring;
  mutable std::atomic<std::uint32_t> holders = 1;  // 0 if it is never freed
  bool is_normalized = true;
  std::size_t term_count = 0;
  std::int64_t degree = -1;
  std::int64_t order = -1;
  std::int64_t coefficient_bits = 0;
  VariableBits occurring = 0;
  VariableBits dividing = 0;
};

bool is_prime(std::uint64_t number);

struct Term {
  mpq_class coefficient;  // over F_p, an integer in [0, p)
  Exponents exponents;
};

// A value type over FLINT's fmpq_mpoly and nmod_mpoly, and the one seam for the coefficient field.
// Copies are cheap, and may go to other threads.
// The operands of an operation share a ring. A denominator that p divides throws BadInput.
class Polynomial {
 public:
  Polynomial() : Polynomial(Ring()) {}
  explicit Polynomial(Ring ring) : terms_(ring.facts_->zero) {}
  Polynomial(Ring ring, const mpq_class& constant);
  Polynomial(Ring ring, std::span<const Term> terms);  // in any order; like terms are added
  static Polynomial one(Ring ring);
  static Polynomial variable(Ring ring, int index);
  static Polynomial monomial(Ring ring, const Exponents& exponents);

  Polynomial(const Polynomial& other) noexcept : terms_(other.terms_) {
    if (is_counted()) terms_->holders.fetch_add(1, std::memory_order_relaxed);
  }
  Polynomial(Polynomial&& other) noexcept
      : terms_(std::exchange(other.terms_, other.ring().facts_->zero)) {}
  Polynomial& operator=(const Polynomial& other) noexcept {
    Polynomial copy(other);
    return *this = std::move(copy);
  }
  Polynomial& operator=(Polynomial&& other) noexcept {
    std::swap(terms_, other.terms_);
    return *this;
  }
  ~Polynomial() {
    if (is_counted()) release();
  }

  [[nodiscard]] Ring ring() const { return terms_->ring; }
  [[nodiscard]] std::size_t term_count() const { return terms_->term_count; }
  [[nodiscard]] bool is_zero() const { return term_count() == 0; }
  [[nodiscard]] bool is_constant() const { return degree() <= 0; }  // zero included
  [[nodiscard]] bool is_unit() const { return degree() == 0; }
  [[nodiscard]] std::int64_t degree() const { return terms_->degree; }          // −1 for zero
  [[nodiscard]] std::int64_t order_at_origin() const { return terms_->order; }  // −1 for zero
  [[nodiscard]] VariableBits occurring() const { return terms_->occurring; }
  [[nodiscard]] VariableBits dividing() const { return terms_->dividing; }  // none for zero
  [[nodiscard]] bool has_variable(int variable) const {
    return (occurring() & bit_of(variable)) != 0 &&
           (variable < shared_bit || degree_in(variable) > 0);
  }
  // The highest power of the variable that divides it; 0 for zero.
  [[nodiscard]] Exponent order_in(int variable) const;
  [[nodiscard]] std::int64_t degree_in(int variable) const;
  [[nodiscard]] Exponents degrees() const;           // in each variable; all 0 for zero
  [[nodiscard]] Exponents monomial_content() const;  // the largest monomial that divides it
  // Most bits in a coefficient of the primitive integer multiple; over F_p, in a residue.
  [[nodiscard]] std::int64_t coefficient_bits() const { return terms_->coefficient_bits; }
  [[nodiscard]] Term term(std::size_t index) const;  // 0 is the leading term
  [[nodiscard]] Exponent exponent(std::size_t term, int variable) const;
  [[nodiscard]] std::vector<Term> terms() const;
  [[nodiscard]] mpq_class coefficient_of(const Exponents& monomial) const;

  Polynomial& operator+=(const Polynomial& other);
  Polynomial& operator-=(const Polynomial& other);
  Polynomial& operator*=(const Polynomial& other);
  Polynomial& operator*=(const mpq_class& scalar);
  friend Polynomial operator+(const Polynomial& left, const Polynomial& right);
  friend Polynomial operator-(const Polynomial& left, const Polynomial& right);
  friend Polynomial operator*(const Polynomial& left, const Polynomial& right);
  friend Polynomial operator*(Polynomial left, const mpq_class& scalar) { return left *= scalar; }
  Polynomial operator-() const;
  [[nodiscard]] Polynomial pow(std::uint64_t exponent) const;

  friend bool operator==(const Polynomial& left, const Polynomial& right) {
    return left.terms_ == right.terms_ ||
           (left.occurring() == right.occurring() && left.term_count() == right.term_count() &&
            left.has_terms_of(right));
  }
  friend bool operator<(const Polynomial& left, const Polynomial& right);  // some total order

  [[nodiscard]] std::size_t hash() const;
  [[nodiscard]] const void* storage() const { return terms_; }  // for prefetching

  [[nodiscard]] Polynomial monic() const;
  // The chosen scalar multiple: coprime integers with a positive leading one; monic over F_p.
  [[nodiscard]] Polynomial normalized() const& {
    return terms_->is_normalized ? *this : rescaled();
  }
  [[nodiscard]] Polynomial normalized() && {
    return terms_->is_normalized ? std::move(*this) : rescaled();
  }

  [[nodiscard]] Polynomial derivative(int variable) const;
  // The derivative of that order divided by order!, which makes sense over F_p too.
  [[nodiscard]] Polynomial hasse_derivative(int variable, Exponent order) const;
  // The coefficient of variable^power, a polynomial in the other variables.
  [[nodiscard]] Polynomial coefficient(int variable, Exponent power) const;
  [[nodiscard]] Polynomial at_zero(std::span<const int> variables) const {
    return truncated(variables, 1);
  }
  // The terms whose degree in those variables is below the bound.
  [[nodiscard]] Polynomial truncated(std::span<const int> variables, Exponent bound) const;
  // The terms that the monomial does not divide.
  [[nodiscard]] Polynomial modulo_monomial(const Exponents& exponents) const;
  [[nodiscard]] Polynomial substitute(int variable, const Polynomial& value) const;
  // Puts numerator/denominator for the variable, and multiplies by denominator^degree_in(variable).
  [[nodiscard]] Polynomial substitute(int variable, const Polynomial& numerator,
                                      const Polynomial& denominator) const;
  // Puts values[i], all from one ring, for x_i.
  [[nodiscard]] Polynomial compose(std::span<const Polynomial> values) const;
  // Puts x_j·x_factor for each x_j of `variables`.
  [[nodiscard]] Polynomial scale_variables(std::span<const int> variables, int factor) const;
  // The same, normalized and without the powers of x_factor.
  [[nodiscard]] StrictImage strict_image(std::span<const int> variables, int factor) const;
  [[nodiscard]] Polynomial divide_by_monomial(const Exponents& exponents) const;
  [[nodiscard]] Polynomial divide_by_power(int variable, Exponent power) const;
  [[nodiscard]] mpq_class evaluate(std::span<const mpq_class> point) const;
  // The same polynomial in another ring, x_i becoming x_positions[i]; by default x_i stays. A
  // variable that does not occur needs no position. From Q to F_p it reduces the coefficients.
  [[nodiscard]] Polynomial in_ring(Ring target, std::span<const int> positions = {}) const;

  // Such as "x^2-1/2*y*z", which Singular and Macaulay2 read too. Without names: x0, x1, ….
  [[nodiscard]] std::string to_string(std::span<const std::string> names = {}) const;

 private:
  friend struct Flint;
  explicit Polynomial(const TermSummary* held) : terms_(held) {}
  [[nodiscard]] bool is_counted() const {
    return terms_->holders.load(std::memory_order_relaxed) != 0;
  }
  void release() noexcept;
  [[nodiscard]] bool has_terms_of(const Polynomial& other) const;
  [[nodiscard]] Polynomial rescaled() const;

  const TermSummary* terms_;
};

using Polynomials = std::vector<Polynomial>;

struct StrictImage {
  Polynomial polynomial;
  std::int64_t order = 0;  // the power that was taken out
};

struct Factor {
  Polynomial base;  // normalized
  std::int64_t multiplicity = 1;
  friend bool operator==(const Factor&, const Factor&) = default;
};

std::optional<Polynomial> exact_quotient(const Polynomial& dividend, const Polynomial& divisor);
Polynomial gcd(const Polynomial& left, const Polynomial& right);  // normalized
// The irreducible factors, sorted, without the constant. None for a constant.
std::vector<Factor> factorize(const Polynomial& polynomial);
// Coprime squarefree factors with their multiplicities; cheaper than factorize.
std::vector<Factor> squarefree_factors(const Polynomial& polynomial);
Polynomial squarefree_part(const Polynomial& polynomial);  // normalized
Polynomial resultant(const Polynomial& left, const Polynomial& right, int variable);

// dividend = Σ quotients[i]·divisors[i] + remainder, and no leading term divides a term of the
// rest.
struct Division {
  Polynomials quotients;
  Polynomial remainder;
};
Division divide(const Polynomial& dividend, std::span<const Polynomial> divisors);

// Of a square matrix given by rows; 1 for the empty one.
Polynomial determinant(Ring ring, std::vector<Polynomials> rows);

}  // namespace hironaka
