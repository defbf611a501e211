#pragma once

// FLINT's side of Polynomial, for the sources of this folder only.

// GMP comes first: FLINT 3.2 declares its mpz functions only then.
#include "algebra/polynomial.hpp"
// clang-format off
#include <flint/flint.h>
#include <flint/ulong_extras.h>
#include <flint/nmod.h>
#include <flint/fmpz.h>
#include <flint/fmpq.h>
#include <flint/mpoly.h>
#include <flint/fmpz_mpoly.h>
#include <flint/fmpq_mpoly.h>
#include <flint/fmpq_mpoly_factor.h>
#include <flint/nmod_mpoly.h>
#include <flint/nmod_mpoly_factor.h>
// clang-format on

#include <array>
#include <atomic>
#include <utility>

namespace hironaka {

using PackedWords = std::vector<ulong>;

// Where FLINT puts the exponents, for one number of bits in each.
struct Packing {
  struct Field {
    slong word;
    slong shift;
  };
  flint_bitcnt_t bits;
  slong stride;  // words in a monomial
  ulong mask;    // of one field
  ulong tops;    // the highest bit of each field of a word, which FLINT keeps clear
  Field degree;
  std::vector<Field> fields;            // by variable
  std::vector<PackedWords> generators;  // each variable as a monomial
  PackedWords comparison_mask;

  [[nodiscard]] Exponent at(const ulong* words, Field field) const {
    return (words[field.word] >> field.shift) & mask;
  }
};

// Made on first use, and never freed. Throws LimitReached if a field outgrows a word.
const Packing& packing(Ring ring, flint_bitcnt_t bits);

struct RingContext : Ring::Facts {
  fmpq_mpoly_ctx_struct rational;                                            // in characteristic 0
  nmod_mpoly_ctx_struct modular;                                             // otherwise
  mutable std::array<std::atomic<const Packing*>, FLINT_BITS + 1> packings;  // by bits
  // 1 and the first variables. Like 0 they are never freed, so threads do not contend for them.
  Polynomials permanent;
};

// FLINT's struct, for either field.
union FlintPolynomial {
  fmpq_mpoly_struct rational;
  nmod_mpoly_struct modular;

  operator fmpq_mpoly_struct*() { return &rational; }
  operator nmod_mpoly_struct*() { return &modular; }
};

// The coefficients, a word each, and the exponents follow in the same allocation. `view` points at
// them, so that FLINT can read the polynomial. It must never be an output.
struct TermBlock : TermSummary {
  const Packing* packing;
  std::size_t bytes;
  ulong* words;
  mutable FlintPolynomial view;

  [[nodiscard]] ulong* coefficients() const {
    return reinterpret_cast<ulong*>(const_cast<TermBlock*>(this) + 1);
  }
  [[nodiscard]] Exponent order_in(int variable) const {
    const Packing::Field field = packing->fields[variable];
    Exponent least = ~Exponent{0};
    for (std::size_t i = 0; i < term_count; ++i) {
      least = std::min(least, packing->at(words + i * packing->stride, field));
    }
    return least;
  }
};

struct Flint {
  static const TermBlock& block(const Polynomial& f) {
    return *static_cast<const TermBlock*>(f.terms_);
  }
  static Polynomial holding(const TermBlock* block) { return Polynomial(block); }
  static const RingContext& context(Ring ring) {
    return *static_cast<const RingContext*>(ring.facts_);
  }
  static Ring ring(const RingContext& context) { return Ring(context); }
};

inline FlintPolynomial& raw(const Polynomial& f) { return Flint::block(f).view; }
inline const fmpq_mpoly_struct* over_q(const Polynomial& f) { return raw(f); }
inline const nmod_mpoly_struct* over_fp(const Polynomial& f) { return raw(f); }
inline bool is_modular(Ring ring) { return ring.characteristic() != 0; }
inline const fmpq_mpoly_ctx_struct* q_context(Ring ring) { return &Flint::context(ring).rational; }
inline const nmod_mpoly_ctx_struct* fp_context(Ring ring) { return &Flint::context(ring).modular; }
inline const mpoly_ctx_struct* layout_of(Ring ring) {
  return is_modular(ring) ? fp_context(ring)->minfo : q_context(ring)->zctx->minfo;
}

// Calls the function of that name for the ring's field.
#define HIRONAKA_MPOLY(function, ring, ...)                                \
  (is_modular(ring) ? nmod_mpoly_##function(__VA_ARGS__, fp_context(ring)) \
                    : fmpq_mpoly_##function(__VA_ARGS__, q_context(ring)))

// Where FLINT writes a result.
class Draft {
 public:
  explicit Draft(Ring ring) : ring_(ring) { HIRONAKA_MPOLY(init, ring, value_); }
  Draft(Draft&& other) noexcept : Draft(other.ring_) { std::swap(value_, other.value_); }
  Draft& operator=(Draft&&) = delete;
  ~Draft() { HIRONAKA_MPOLY(clear, ring_, value_); }

  [[nodiscard]] Ring ring() const { return ring_; }
  FlintPolynomial& raw() { return value_; }
  // The terms are in FLINT's canonical form.
  Polynomial finish();

 private:
  Ring ring_;
  FlintPolynomial value_;
};

inline FlintPolynomial& raw(Draft& draft) { return draft.raw(); }

class FlintInteger {
 public:
  FlintInteger() = default;
  explicit FlintInteger(const fmpz* value) { fmpz_set(&value_, value); }
  FlintInteger(const FlintInteger& other) : FlintInteger(other.get()) {}
  FlintInteger(FlintInteger&& other) noexcept : value_(std::exchange(other.value_, 0)) {}
  FlintInteger& operator=(FlintInteger other) noexcept {
    std::swap(value_, other.value_);
    return *this;
  }
  ~FlintInteger() { fmpz_clear(&value_); }
  fmpz* get() { return &value_; }
  [[nodiscard]] const fmpz* get() const { return &value_; }

 private:
  fmpz value_ = 0;
};

class FlintRational {
 public:
  explicit FlintRational(const mpq_class& value = 0) {
    fmpq_init(&value_);
    fmpq_set_mpq(&value_, value.get_mpq_t());
  }
  FlintRational(const FlintRational&) = delete;
  FlintRational& operator=(const FlintRational&) = delete;
  ~FlintRational() { fmpq_clear(&value_); }
  fmpq* get() { return &value_; }
  [[nodiscard]] mpq_class to_mpq() const {
    mpq_class result;
    fmpq_get_mpq(result.get_mpq_t(), &value_);
    return result;
  }

 private:
  fmpq value_;
};

// Throws LimitReached if FLINT gave up.
void require_success(int success, const char* operation);

// The image in F_p. Throws BadInput if p divides the denominator.
ulong residue(const mpq_class& value, Ring ring);

// Reads the packed exponents of a polynomial in place.
class PackedExponents {
 public:
  explicit PackedExponents(const Polynomial& f)
      : block_(Flint::block(f)), packing_(*block_.packing) {}

  using Field = Packing::Field;
  [[nodiscard]] Field field(int variable) const { return packing_.fields[variable]; }
  [[nodiscard]] Exponent at(slong term, Field field) const {
    return packing_.at(words(term), field);
  }
  void unpack(slong term, Exponent* exponents) const {
    for (const Field& field : packing_.fields) *exponents++ = at(term, field);
  }
  [[nodiscard]] const ulong* words(slong term) const {
    return block_.words + term * packing_.stride;
  }
  [[nodiscard]] slong length() const { return static_cast<slong>(block_.term_count); }

 private:
  const TermBlock& block_;
  const Packing& packing_;
};

}  // namespace hironaka
