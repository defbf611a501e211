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
  std::vector<Field> fields;            // by variable
  std::vector<PackedWords> generators;  // each variable as a monomial
  PackedWords comparison_mask;
};

// Made on first use, and never freed.
const Packing& packing(Ring ring, const mpoly_ctx_struct* layout, flint_bitcnt_t bits);

struct Ring::Context {
  int variable_count;
  std::uint64_t characteristic;
  fmpq_mpoly_ctx_struct rational;                                            // in characteristic 0
  nmod_mpoly_ctx_struct modular;                                             // otherwise
  mutable std::array<std::atomic<const Packing*>, FLINT_BITS + 1> packings;  // by bits
};

struct Flint {
  // Converts to the struct of either field.
  struct Raw {
    void* storage;
    operator fmpq_mpoly_struct*() const { return static_cast<fmpq_mpoly_struct*>(storage); }
    operator nmod_mpoly_struct*() const { return static_cast<nmod_mpoly_struct*>(storage); }
  };
  static_assert(sizeof(fmpq_mpoly_struct) <= sizeof(Polynomial::storage_));
  static_assert(sizeof(nmod_mpoly_struct) <= sizeof(Polynomial::storage_));

  static Raw raw(const Polynomial& f) { return {const_cast<std::byte*>(f.storage_)}; }
  static const Ring::Context& context(Ring ring) { return *ring.context_; }
};

inline Flint::Raw raw(const Polynomial& f) { return Flint::raw(f); }
inline fmpq_mpoly_struct* over_q(const Polynomial& f) { return raw(f); }
inline nmod_mpoly_struct* over_fp(const Polynomial& f) { return raw(f); }
inline bool is_modular(Ring ring) { return Flint::context(ring).characteristic != 0; }
inline const fmpq_mpoly_ctx_struct* q_context(Ring ring) { return &Flint::context(ring).rational; }
inline const nmod_mpoly_ctx_struct* fp_context(Ring ring) { return &Flint::context(ring).modular; }

// Calls the function of that name for the ring's field.
#define HIRONAKA_MPOLY(function, ring, ...)                                \
  (is_modular(ring) ? nmod_mpoly_##function(__VA_ARGS__, fp_context(ring)) \
                    : fmpq_mpoly_##function(__VA_ARGS__, q_context(ring)))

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

// The image in F_p. Throws BadInput if p divides the denominator.
ulong residue(const mpq_class& value, Ring ring);

// Reads the packed exponents of a polynomial in place.
class PackedExponents {
 public:
  explicit PackedExponents(const Polynomial& f);

  using Field = Packing::Field;
  [[nodiscard]] Field field(int variable) const { return packing_->fields[variable]; }
  [[nodiscard]] const PackedWords& generator(int variable) const {
    return packing_->generators[variable];
  }
  [[nodiscard]] const PackedWords& comparison_mask() const { return packing_->comparison_mask; }
  [[nodiscard]] Exponent at(slong term, Field field) const {
    return (words_[term * stride_ + field.word] >> field.shift) & mask_;
  }
  void unpack(slong term, Exponent* exponents) const {
    mpoly_get_monomial_ui(exponents, words_ + term * stride_, bits_, layout_);
  }
  [[nodiscard]] const ulong* words(slong term) const { return words_ + term * stride_; }
  [[nodiscard]] slong length() const { return length_; }
  [[nodiscard]] slong stride() const { return stride_; }
  [[nodiscard]] flint_bitcnt_t bits() const { return bits_; }

 private:
  const mpoly_ctx_struct* layout_;
  const Packing* packing_;
  const ulong* words_;
  flint_bitcnt_t bits_;
  slong length_;
  slong stride_;
  ulong mask_;
};

}  // namespace hironaka
