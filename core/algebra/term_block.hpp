#pragma once

#include "algebra/flint.hpp"

namespace hironaka {

[[noreturn]] void exponent_overflow();

// Fills in a new ring's `zero` and `permanent`.
void make_permanent_polynomials(RingContext& context);

// Builds a polynomial term by term, in the block that will hold it. Over Q it is a content times
// integer terms, which must be primitive with a positive leading one at the finish.
class BlockWriter {
 public:
  BlockWriter(Ring ring, slong capacity, const Packing& packing);
  // For terms of `source`, whose packing and content it takes.
  BlockWriter(const Polynomial& source, slong capacity);
  // Has all terms of `source`, with room for exponents up to that degree.
  static BlockWriter copy_of(const Polynomial& source, std::int64_t degree = 0);
  BlockWriter(BlockWriter&& other) noexcept : block_(std::exchange(other.block_, nullptr)) {}
  BlockWriter& operator=(BlockWriter&&) = delete;
  ~BlockWriter();

  // Both return the new term's exponents. The first takes over a coefficient as FLINT stores it,
  // and leaves the exponents to the caller.
  ulong* append_word(ulong coefficient) {
    block_->coefficients()[length()] = coefficient;
    return words(static_cast<slong>(block_->term_count++));
  }
  ulong* append(const Polynomial& source, slong term) {
    const TermBlock& from = Flint::block(source);
    ulong* const exponents = append_word(copy_of_coefficient(from, term));
    for (slong k = 0; k < stride(); ++k) exponents[k] = from.words[term * stride() + k];
    return exponents;
  }
  [[nodiscard]] ulong* words(slong term) const { return block_->words + term * stride(); }

  // Change one term's exponents by a power of a variable. The result must fit.
  void multiply(ulong* exponents, int variable, Exponent power) const {
    const PackedWords& step = block_->packing->generators[variable];
    for (slong k = 0; k < stride(); ++k) exponents[k] += power * step[k];
  }
  void divide(ulong* exponents, int variable, Exponent power) const {
    multiply(exponents, variable, -power);
  }
  [[nodiscard]] Exponent order_in(int variable) const { return block_->order_in(variable); }
  void divide_all(int variable, Exponent power);

  void scale_last(const fmpz* factor);  // the term goes if that makes it 0
  void negate();
  void drop_content();    // over Q
  void make_primitive();  // after terms were left out or scaled
  void sort();            // after exponents changed; they are distinct
  Polynomial finish();

 private:
  friend class Draft;
  friend void make_permanent_polynomials(RingContext& context);

  [[nodiscard]] slong length() const { return static_cast<slong>(block_->term_count); }
  [[nodiscard]] slong stride() const { return block_->packing->stride; }
  [[nodiscard]] fmpz* integers() const { return reinterpret_cast<fmpz*>(block_->coefficients()); }
  [[nodiscard]] fmpq* content() const { return block_->view.rational.content; }
  static ulong copy_of_coefficient(const TermBlock& from, slong term) {
    const ulong word = from.coefficients()[term];
    if (is_modular(from.ring) || !COEFF_IS_MPZ(word)) return word;
    fmpz copy = 0;
    fmpz_set(&copy, reinterpret_cast<const fmpz*>(from.coefficients() + term));
    return copy;
  }
  void make_leading_positive();
  void summarize();

  TermBlock* block_;
};

}  // namespace hironaka
