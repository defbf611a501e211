// Construction, arithmetic and simple questions.
#include <algorithm>
#include <cstring>

#include "algebra/flint.hpp"
#include "algebra/work.hpp"
#include "hironaka/errors.hpp"

namespace hironaka {
namespace {

Ring common_ring(const Polynomial& left, const Polynomial& right) {
  if (left.ring() != right.ring()) throw BrokenInvariant("polynomials from different rings");
  return left.ring();
}

[[noreturn]] void exponent_overflow() {
  throw LimitReached(Status::memory_limit, "an exponent outgrew 64 bits");
}

}  // namespace

PackedExponents::PackedExponents(const Polynomial& f) {
  if (is_modular(f.ring())) {
    layout_ = fp_context(f.ring())->minfo;
    words_ = over_fp(f)->exps;
    bits_ = over_fp(f)->bits;
    length_ = over_fp(f)->length;
  } else {
    layout_ = q_context(f.ring())->zctx->minfo;
    words_ = over_q(f)->zpoly->exps;
    bits_ = over_q(f)->zpoly->bits;
    length_ = over_q(f)->zpoly->length;
  }
  if (bits_ > FLINT_BITS) exponent_overflow();
  packing_ = &packing(f.ring(), layout_, bits_);
  stride_ = mpoly_words_per_exp_sp(bits_, layout_);
  mask_ = ~ulong{0} >> (FLINT_BITS - bits_);
}

Polynomial::Polynomial(Ring ring) : ring_(ring), storage_{} {
  HIRONAKA_MPOLY(init, ring_, raw(*this));
}

Polynomial::Polynomial(Ring ring, const mpq_class& constant) : Polynomial(ring) {
  if (is_modular(ring)) {
    nmod_mpoly_set_ui(raw(*this), residue(constant, ring), fp_context(ring));
  } else {
    fmpq_mpoly_set_fmpq(raw(*this), FlintRational(constant).get(), q_context(ring));
  }
}

Polynomial::Polynomial(Ring ring, std::span<const Term> terms) : Polynomial(ring) {
  for (const Term& term : terms) {
    if (std::ssize(term.exponents) != ring.variable_count()) {
      throw BrokenInvariant("a term does not fit its ring");
    }
    if (is_modular(ring)) {
      nmod_mpoly_push_term_ui_ui(raw(*this), residue(term.coefficient, ring), term.exponents.data(),
                                 fp_context(ring));
    } else if (term.coefficient != 0) {
      fmpq_mpoly_push_term_fmpq_ui(raw(*this), FlintRational(term.coefficient).get(),
                                   term.exponents.data(), q_context(ring));
    }
  }
  HIRONAKA_MPOLY(sort_terms, ring, raw(*this));
  HIRONAKA_MPOLY(combine_like_terms, ring, raw(*this));
}

Polynomial Polynomial::variable(Ring ring, int index) {
  Polynomial result(ring);
  HIRONAKA_MPOLY(gen, ring, raw(result), index);
  return result;
}

Polynomial Polynomial::monomial(Ring ring, const Exponents& exponents) {
  const Term term{1, exponents};
  return {ring, std::span(&term, 1)};
}

Polynomial::Polynomial(const Polynomial& other) : Polynomial(other.ring_) {
  HIRONAKA_MPOLY(set, ring_, raw(*this), raw(other));
}

// FLINT's structs hold no pointer into themselves, so they move as bytes.
Polynomial::Polynomial(Polynomial&& other) noexcept : ring_(other.ring_) {
  std::memcpy(storage_, other.storage_, sizeof storage_);
  HIRONAKA_MPOLY(init, ring_, raw(other));
}

Polynomial& Polynomial::operator=(const Polynomial& other) { return *this = Polynomial(other); }

Polynomial& Polynomial::operator=(Polynomial&& other) noexcept {
  std::swap(ring_, other.ring_);
  std::byte mine[sizeof storage_];  // std::swap would go byte by byte
  std::memcpy(mine, storage_, sizeof storage_);
  std::memmove(storage_, other.storage_, sizeof storage_);
  std::memcpy(other.storage_, mine, sizeof storage_);
  return *this;
}

Polynomial::~Polynomial() { HIRONAKA_MPOLY(clear, ring_, raw(*this)); }

std::size_t Polynomial::term_count() const { return HIRONAKA_MPOLY(length, ring_, raw(*this)); }

bool Polynomial::is_constant() const {
  if (term_count() > 1) return false;
  return is_modular(ring_) ? nmod_mpoly_is_ui(raw(*this), fp_context(ring_)) != 0
                           : fmpq_mpoly_is_fmpq(raw(*this), q_context(ring_)) != 0;
}

namespace {

std::int64_t degree_of_term(const Polynomial& f, slong term) {
  const PackedExponents packed(f);
  Exponent sum = 0;
  for (int variable = f.ring().variable_count(); variable-- > 0;) {
    sum += packed.at(term, packed.field(variable));
  }
  return static_cast<std::int64_t>(sum);
}

}  // namespace

std::int64_t Polynomial::degree() const { return is_zero() ? -1 : degree_of_term(*this, 0); }

std::int64_t Polynomial::order_at_origin() const {
  return is_zero() ? -1 : degree_of_term(*this, static_cast<slong>(term_count()) - 1);
}

std::int64_t Polynomial::degree_in(int variable) const {
  const PackedExponents packed(*this);
  const auto field = packed.field(variable);
  std::int64_t most = -1;
  for (slong i = 0; i < packed.length(); ++i) {
    most = std::max(most, static_cast<std::int64_t>(packed.at(i, field)));
  }
  return most;
}

Exponents Polynomial::degrees() const {
  const PackedExponents packed(*this);
  Exponents most(ring_.variable_count());
  for (int variable = 0; variable < std::ssize(most); ++variable) {
    const auto field = packed.field(variable);
    for (slong i = 0; i < packed.length(); ++i) {
      most[variable] = std::max(most[variable], packed.at(i, field));
    }
  }
  return most;
}

Exponents Polynomial::monomial_content() const {
  const PackedExponents packed(*this);
  Exponents least(ring_.variable_count());
  for (int variable = 0; !is_zero() && variable < std::ssize(least); ++variable) {
    const auto field = packed.field(variable);
    Exponent power = ~Exponent{0};
    for (slong i = packed.length(); i-- > 0 && power > 0;) {
      power = std::min(power, packed.at(i, field));
    }
    least[variable] = power;
  }
  return least;
}

std::int64_t Polynomial::coefficient_bits() const {
  if (!is_modular(ring_)) return std::abs(fmpz_mpoly_max_bits(over_q(*this)->zpoly));
  ulong all = 0;
  for (slong i = 0; i < over_fp(*this)->length; ++i) all |= over_fp(*this)->coeffs[i];
  return static_cast<std::int64_t>(FLINT_BIT_COUNT(all));
}

Term Polynomial::term(std::size_t index) const {
  if (index >= term_count()) throw BrokenInvariant("no such term");
  const auto place = static_cast<slong>(index);
  Term result{0, Exponents(ring_.variable_count())};
  PackedExponents(*this).unpack(place, result.exponents.data());
  if (is_modular(ring_)) {
    result.coefficient = over_fp(*this)->coeffs[place];
  } else {
    FlintRational coefficient;
    fmpq_mpoly_get_term_coeff_fmpq(coefficient.get(), raw(*this), place, q_context(ring_));
    result.coefficient = coefficient.to_mpq();
  }
  return result;
}

std::vector<Term> Polynomial::terms() const {
  std::vector<Term> all;
  all.reserve(term_count());
  for (std::size_t i = 0; i < term_count(); ++i) all.push_back(term(i));
  return all;
}

mpq_class Polynomial::coefficient_of(const Exponents& monomial) const {
  if (is_modular(ring_))
    return nmod_mpoly_get_coeff_ui_ui(raw(*this), monomial.data(), fp_context(ring_));
  FlintRational coefficient;
  fmpq_mpoly_get_coeff_fmpq_ui(coefficient.get(), raw(*this), monomial.data(), q_context(ring_));
  return coefficient.to_mpq();
}

Polynomial operator+(const Polynomial& left, const Polynomial& right) {
  Polynomial sum(common_ring(left, right));
  HIRONAKA_MPOLY(add, sum.ring_, raw(sum), raw(left), raw(right));
  return sum;
}

Polynomial operator-(const Polynomial& left, const Polynomial& right) {
  Polynomial difference(common_ring(left, right));
  HIRONAKA_MPOLY(sub, difference.ring_, raw(difference), raw(left), raw(right));
  return difference;
}

Polynomial operator*(const Polynomial& left, const Polynomial& right) {
  poll_stop();
  Polynomial product(common_ring(left, right));
  HIRONAKA_MPOLY(mul, product.ring_, raw(product), raw(left), raw(right));
  return product;
}

Polynomial& Polynomial::operator+=(const Polynomial& other) { return *this = *this + other; }
Polynomial& Polynomial::operator-=(const Polynomial& other) { return *this = *this - other; }
Polynomial& Polynomial::operator*=(const Polynomial& other) { return *this = *this * other; }

Polynomial& Polynomial::operator*=(const mpq_class& scalar) {
  if (is_modular(ring_)) {
    nmod_mpoly_scalar_mul_ui(raw(*this), raw(*this), residue(scalar, ring_), fp_context(ring_));
  } else {
    fmpq_mpoly_scalar_mul_fmpq(raw(*this), raw(*this), FlintRational(scalar).get(),
                               q_context(ring_));
  }
  return *this;
}

Polynomial Polynomial::operator-() const {
  Polynomial negative(ring_);
  HIRONAKA_MPOLY(neg, ring_, raw(negative), raw(*this));
  return negative;
}

Polynomial Polynomial::pow(std::uint64_t exponent) const {
  if (exponent == 1) return *this;
  poll_stop();
  Polynomial power(ring_);
  if (HIRONAKA_MPOLY(pow_ui, ring_, raw(power), raw(*this), exponent) == 0) exponent_overflow();
  return power;
}

bool operator==(const Polynomial& left, const Polynomial& right) {
  return left.ring_ == right.ring_ && HIRONAKA_MPOLY(equal, left.ring_, raw(left), raw(right)) != 0;
}

bool operator<(const Polynomial& left, const Polynomial& right) {
  if (left.term_count() != right.term_count()) return left.term_count() < right.term_count();
  const Ring ring = common_ring(left, right);
  return !left.is_zero() && HIRONAKA_MPOLY(cmp, ring, raw(left), raw(right)) < 0;
}

Polynomial Polynomial::monic() const {
  Polynomial result(ring_);
  if (!is_zero()) HIRONAKA_MPOLY(make_monic, ring_, raw(result), raw(*this));
  return result;
}

Polynomial Polynomial::normalized() const& { return Polynomial(*this).normalized(); }

Polynomial Polynomial::normalized() && {
  if (is_zero()) return std::move(*this);
  if (!is_modular(ring_)) {
    fmpq_one(over_q(*this)->content);
  } else if (over_fp(*this)->coeffs[0] != 1) {
    nmod_mpoly_make_monic(raw(*this), raw(*this), fp_context(ring_));
  }
  return std::move(*this);
}

std::string Polynomial::to_string(std::span<const std::string> names) const {
  std::string text;
  for (std::size_t i = 0; i < term_count(); ++i) {
    const auto [coefficient, exponents] = term(i);
    std::string product = abs(coefficient) == 1 ? "" : mpq_class(abs(coefficient)).get_str();
    for (std::size_t j = 0; j < exponents.size(); ++j) {
      if (exponents[j] == 0) continue;
      if (!product.empty()) product += '*';
      product += names.empty() ? 'x' + std::to_string(j) : names[j];
      if (exponents[j] > 1) product += '^' + std::to_string(exponents[j]);
    }
    if (coefficient < 0 || i > 0) text += coefficient < 0 ? '-' : '+';
    text += product.empty() ? "1" : product;
  }
  return text.empty() ? "0" : text;
}

}  // namespace hironaka
