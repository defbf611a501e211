// Construction, arithmetic and simple questions.
#include <algorithm>

#include "algebra/activity.hpp"
#include "algebra/term_block.hpp"
#include "algebra/work.hpp"
#include "hironaka/errors.hpp"

namespace hironaka {
namespace {

Ring common_ring(const Polynomial& left, const Polynomial& right) {
  if (left.ring() != right.ring()) throw BrokenInvariant("polynomials from different rings");
  return left.ring();
}

Polynomial constant_in(Ring ring, const mpq_class& constant) {
  Draft result(ring);
  if (is_modular(ring)) {
    nmod_mpoly_set_ui(result.raw(), residue(constant, ring), fp_context(ring));
  } else {
    fmpq_mpoly_set_fmpq(result.raw(), FlintRational(constant).get(), q_context(ring));
  }
  return result.finish();
}

Polynomial sum_of_terms(Ring ring, std::span<const Term> terms) {
  Draft sum(ring);
  for (const Term& term : terms) {
    if (std::ssize(term.exponents) != ring.variable_count()) {
      throw BrokenInvariant("a term does not fit its ring");
    }
    if (is_modular(ring)) {
      nmod_mpoly_push_term_ui_ui(sum.raw(), residue(term.coefficient, ring), term.exponents.data(),
                                 fp_context(ring));
    } else if (term.coefficient != 0) {
      fmpq_mpoly_push_term_fmpq_ui(sum.raw(), FlintRational(term.coefficient).get(),
                                   term.exponents.data(), q_context(ring));
    }
  }
  HIRONAKA_MPOLY(sort_terms, ring, sum.raw());
  HIRONAKA_MPOLY(combine_like_terms, ring, sum.raw());
  return sum.finish();
}

bool is_one(const Polynomial& f) { return f.is_unit() && Flint::block(f).is_normalized; }

bool is_variable(const Polynomial& f) {
  return f.term_count() == 1 && f.degree() == 1 && f.occurring() < bit_of(shared_bit) &&
         Flint::block(f).is_normalized;
}

// The order of the terms stays.
Polynomial times_variable(const Polynomial& f, const Polynomial& variable) {
  BlockWriter product = BlockWriter::copy_of(f, f.degree() + 1);
  for (std::size_t i = 0; i < f.term_count(); ++i) {
    product.multiply(product.words(static_cast<slong>(i)), std::countr_zero(variable.occurring()),
                     1);
  }
  return product.finish();
}

}  // namespace

Polynomial::Polynomial(Ring ring, const mpq_class& constant)
    : Polynomial(constant == 1 ? one(ring) : constant_in(ring, constant)) {}

Polynomial::Polynomial(Ring ring, std::span<const Term> terms)
    : Polynomial(sum_of_terms(ring, terms)) {}

Polynomial Polynomial::one(Ring ring) { return Flint::context(ring).permanent.front(); }

Polynomial Polynomial::variable(Ring ring, int index) {
  const Polynomials& permanent = Flint::context(ring).permanent;
  if (index + 1 < std::ssize(permanent)) return permanent[index + 1];
  Draft result(ring);
  HIRONAKA_MPOLY(gen, ring, result.raw(), index);
  return result.finish();
}

Polynomial Polynomial::monomial(Ring ring, const Exponents& exponents) {
  if (std::ssize(exponents) != ring.variable_count()) {
    throw BrokenInvariant("a term does not fit its ring");
  }
  const mpoly_ctx_struct* layout = layout_of(ring);
  const auto bits = mpoly_fix_bits(mpoly_exp_bits_required_ui(exponents.data(), layout), layout);
  BlockWriter result(ring, 1, packing(ring, bits));
  mpoly_set_monomial_ui(result.append_word(1), exponents.data(), bits, layout);
  return result.finish();
}

std::int64_t Polynomial::degree_in(int variable) const {
  if ((occurring() & bit_of(variable)) == 0) return is_zero() ? -1 : 0;
  const PackedExponents packed(*this);
  const auto field = packed.field(variable);
  Exponent most = 0;
  for (slong i = 0; i < packed.length(); ++i) most = std::max(most, packed.at(i, field));
  return static_cast<std::int64_t>(most);
}

Exponent Polynomial::order_in(int variable) const {
  return (dividing() & bit_of(variable)) == 0 ? 0 : Flint::block(*this).order_in(variable);
}

Exponents Polynomial::degrees() const {
  Exponents most(ring().variable_count());
  for (int j = 0; !is_zero() && j < std::ssize(most); ++j) most[j] = degree_in(j);
  return most;
}

Exponents Polynomial::monomial_content() const {
  Exponents least(ring().variable_count());
  for (int j = 0; dividing() != 0 && j < std::ssize(least); ++j) least[j] = order_in(j);
  return least;
}

Term Polynomial::term(std::size_t index) const {
  if (index >= term_count()) throw BrokenInvariant("no such term");
  const auto place = static_cast<slong>(index);
  Term result{0, Exponents(ring().variable_count())};
  PackedExponents(*this).unpack(place, result.exponents.data());
  if (is_modular(ring())) {
    result.coefficient = over_fp(*this)->coeffs[place];
  } else {
    FlintRational coefficient;
    fmpq_mpoly_get_term_coeff_fmpq(coefficient.get(), raw(*this), place, q_context(ring()));
    result.coefficient = coefficient.to_mpq();
  }
  return result;
}

Exponent Polynomial::exponent(std::size_t term, int variable) const {
  const PackedExponents packed(*this);
  return packed.at(static_cast<slong>(term), packed.field(variable));
}

std::vector<Term> Polynomial::terms() const {
  std::vector<Term> all;
  all.reserve(term_count());
  for (std::size_t i = 0; i < term_count(); ++i) all.push_back(term(i));
  return all;
}

mpq_class Polynomial::coefficient_of(const Exponents& monomial) const {
  if (is_modular(ring()))
    return nmod_mpoly_get_coeff_ui_ui(raw(*this), monomial.data(), fp_context(ring()));
  FlintRational coefficient;
  fmpq_mpoly_get_coeff_fmpq_ui(coefficient.get(), raw(*this), monomial.data(), q_context(ring()));
  return coefficient.to_mpq();
}

Polynomial operator+(const Polynomial& left, const Polynomial& right) {
  const Ring ring = common_ring(left, right);
  if (left.is_zero() || right.is_zero()) return left.is_zero() ? right : left;
  Draft sum(ring);
  HIRONAKA_MPOLY(add, ring, sum.raw(), raw(left), raw(right));
  return sum.finish();
}

Polynomial operator-(const Polynomial& left, const Polynomial& right) {
  const Ring ring = common_ring(left, right);
  if (right.is_zero()) return left;
  Draft difference(ring);
  HIRONAKA_MPOLY(sub, ring, difference.raw(), raw(left), raw(right));
  return difference.finish();
}

Polynomial operator*(const Polynomial& left, const Polynomial& right) {
  const Ring ring = common_ring(left, right);
  if (left.is_zero() || is_one(right)) return left;
  if (right.is_zero() || is_one(left)) return right;
  poll_stop();
  EffortLimit::spend(static_cast<std::int64_t>(left.term_count() * right.term_count()));
  if (is_variable(right)) return times_variable(left, right);
  if (is_variable(left)) return times_variable(right, left);
  const Activity activity("a product of", {&left, 1}, right);
  Draft product(ring);
  HIRONAKA_MPOLY(mul, ring, product.raw(), raw(left), raw(right));
  return product.finish();
}

Polynomial& Polynomial::operator+=(const Polynomial& other) { return *this = *this + other; }
Polynomial& Polynomial::operator-=(const Polynomial& other) { return *this = *this - other; }
Polynomial& Polynomial::operator*=(const Polynomial& other) { return *this = *this * other; }

Polynomial& Polynomial::operator*=(const mpq_class& scalar) {
  Draft product(ring());
  if (is_modular(ring())) {
    nmod_mpoly_scalar_mul_ui(product.raw(), raw(*this), residue(scalar, ring()),
                             fp_context(ring()));
  } else {
    fmpq_mpoly_scalar_mul_fmpq(product.raw(), raw(*this), FlintRational(scalar).get(),
                               q_context(ring()));
  }
  return *this = product.finish();
}

Polynomial Polynomial::operator-() const {
  if (is_zero()) return *this;
  BlockWriter negative = BlockWriter::copy_of(*this);
  negative.negate();
  return negative.finish();
}

Polynomial Polynomial::pow(std::uint64_t exponent) const {
  if (exponent <= 1) return exponent == 0 ? one(ring()) : *this;
  poll_stop();
  const Activity activity("a power of", {this, 1}, exponent);
  Draft power(ring());
  if (HIRONAKA_MPOLY(pow_ui, ring(), power.raw(), raw(*this), exponent) == 0) exponent_overflow();
  return power.finish();
}

bool Polynomial::has_terms_of(const Polynomial& other) const {
  return ring() == other.ring() && degree() == other.degree() &&
         HIRONAKA_MPOLY(equal, ring(), raw(*this), raw(other)) != 0;
}

bool operator<(const Polynomial& left, const Polynomial& right) {
  if (left.term_count() != right.term_count()) return left.term_count() < right.term_count();
  const Ring ring = common_ring(left, right);
  return !left.is_zero() && HIRONAKA_MPOLY(cmp, ring, raw(left), raw(right)) < 0;
}

// Equal polynomials may be packed differently, so it leaves the packed words out.
std::size_t Polynomial::hash() const {
  const TermBlock& block = Flint::block(*this);
  std::size_t hash = occurring();
  for (std::size_t i = 0; i < term_count(); ++i) {
    const ulong word = block.coefficients()[i];
    const ulong* words = block.words + i * block.packing->stride;
    hash = hash * 1'000'003 + (COEFF_IS_MPZ(word) ? 0 : word);
    hash = hash * 1'000'003 + block.packing->at(words, block.packing->degree);
  }
  return hash;
}

Polynomial Polynomial::monic() const {
  if (is_zero()) return *this;
  Draft result(ring());
  HIRONAKA_MPOLY(make_monic, ring(), result.raw(), raw(*this));
  return result.finish();
}

Polynomial Polynomial::rescaled() const {
  if (is_unit()) return one(ring());
  if (is_modular(ring())) return monic();
  BlockWriter primitive = BlockWriter::copy_of(*this);
  primitive.drop_content();
  return primitive.finish();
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
