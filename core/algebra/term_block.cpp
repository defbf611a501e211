// The life of the blocks that polynomials share.
#include "algebra/term_block.hpp"

#include <flint/fmpz_vec.h>

#include <bit>
#include <new>
#include <numeric>

#include "algebra/work.hpp"
#include "hironaka/errors.hpp"

namespace hironaka {
namespace {

void destroy(const TermBlock* block) noexcept {
  if (!is_modular(block->ring)) {
    auto* integers = reinterpret_cast<fmpz*>(block->coefficients());
    for (std::size_t i = 0; i < block->term_count; ++i) fmpz_clear(integers + i);
    fmpq_clear(block->view.rational.content);
  }
  std::allocator<std::byte>().deallocate(
      reinterpret_cast<std::byte*>(const_cast<TermBlock*>(block)), block->bytes);
}

std::int64_t most_coefficient_bits(const TermBlock& block) {
  ulong all = 0;
  for (const ulong word : std::span(block.coefficients(), block.term_count)) {
    if (is_modular(block.ring)) {
      all |= word;
    } else if (COEFF_IS_MPZ(word)) {
      return std::abs(fmpz_mpoly_max_bits(block.view.rational.zpoly));
    } else {
      all |= std::abs(static_cast<slong>(word));
    }
  }
  return static_cast<std::int64_t>(std::bit_width(all));
}

const Packing& packing_for_degree(Ring ring, std::int64_t degree) {
  const auto bits = std::bit_width(static_cast<ulong>(degree)) + 1;
  return packing(ring, mpoly_fix_bits(std::max<ulong>(bits, MPOLY_MIN_BITS), layout_of(ring)));
}

}  // namespace

void exponent_overflow() {
  throw LimitReached(Status::memory_limit, "an exponent outgrew 64 bits");
}

void Polynomial::release() noexcept {
  // The only holder needs no locked instruction.
  if (terms_->holders.load(std::memory_order_acquire) == 1 ||
      terms_->holders.fetch_sub(1, std::memory_order_acq_rel) == 1) {
    destroy(static_cast<const TermBlock*>(terms_));
  }
}

void make_permanent_polynomials(RingContext& context) {
  const Ring ring = Flint::ring(context);
  const Packing& narrow = packing_for_degree(ring, 1);
  const auto keep = [](BlockWriter& writer) {
    writer.summarize();
    writer.block_->holders = 0;
    return std::exchange(writer.block_, nullptr);
  };
  BlockWriter zero(ring, 0, narrow);
  if (!is_modular(ring)) fmpq_zero(zero.content());
  context.zero = keep(zero);
  for (int j = -1; j < std::min(ring.variable_count(), shared_bit); ++j) {
    BlockWriter monomial(ring, 1, narrow);
    ulong* exponents = monomial.append_word(1);
    std::fill_n(exponents, narrow.stride, 0);
    if (j >= 0) monomial.multiply(exponents, j, 1);
    context.permanent.push_back(Flint::holding(keep(monomial)));
  }
}

Polynomial Draft::finish() {
  const auto take = [&](auto& terms) {
    BlockWriter writer(ring_, terms.length, packing(ring_, terms.bits));
    for (slong i = 0; i < terms.length; ++i) writer.append_word(std::exchange(terms.coeffs[i], 0));
    std::copy_n(terms.exps, terms.length * writer.stride(), writer.words(0));
    terms.length = 0;
    return writer;
  };
  if (HIRONAKA_MPOLY(is_zero, ring_, value_) != 0) return Polynomial(ring_);
  if (is_modular(ring_)) return take(value_.modular).finish();
  BlockWriter writer = take(*value_.rational.zpoly);
  fmpq_swap(writer.content(), value_.rational.content);
  return writer.finish();
}

BlockWriter::BlockWriter(Ring ring, slong capacity, const Packing& packing) {
  const std::size_t bytes = sizeof(TermBlock) + capacity * (1 + packing.stride) * sizeof(ulong);
  block_ = new (std::allocator<std::byte>().allocate(bytes)) TermBlock{{ring}, &packing, bytes};
  block_->words = block_->coefficients() + capacity;
  if (!is_modular(ring)) *content() = {1, 1};
}

BlockWriter::BlockWriter(const Polynomial& source, slong capacity)
    : BlockWriter(source.ring(), capacity, *Flint::block(source).packing) {
  if (!is_modular(source.ring()) && !Flint::block(source).is_normalized) {
    fmpq_set(content(), over_q(source)->content);
  }
}

BlockWriter BlockWriter::copy_of(const Polynomial& source, std::int64_t degree) {
  const TermBlock& from = Flint::block(source);
  const auto length = static_cast<slong>(from.term_count);
  if (static_cast<ulong>(degree) <= from.packing->mask / 2) {
    BlockWriter copy(source, length);
    for (slong i = 0; i < length; ++i) copy.append(source, i);
    return copy;
  }
  const Packing& wider = packing_for_degree(from.ring, degree);
  BlockWriter copy(from.ring, length, wider);
  if (!is_modular(from.ring)) fmpq_set(copy.content(), over_q(source)->content);
  for (slong i = 0; i < length; ++i) copy.append_word(copy_of_coefficient(from, i));
  mpoly_repack_monomials(copy.words(0), wider.bits, from.words, from.packing->bits, length,
                         layout_of(from.ring));
  return copy;
}

BlockWriter::~BlockWriter() {
  if (block_ != nullptr) destroy(block_);
}

void BlockWriter::divide_all(int variable, Exponent power) {
  const Packing& packing = *block_->packing;
  for (slong i = 0; i < length(); ++i) {
    if (packing.at(words(i), packing.fields[variable]) < power) {
      throw BrokenInvariant("the monomial does not divide");
    }
    divide(words(i), variable, power);
  }
}

void BlockWriter::scale_last(const fmpz* factor) {
  if (!is_modular(block_->ring)) {
    fmpz* last = integers() + length() - 1;
    return fmpz_mul(last, last, factor);
  }
  const nmod_t field = fp_context(block_->ring)->mod;
  ulong& last = block_->coefficients()[length() - 1];
  last = nmod_mul(last, fmpz_fdiv_ui(factor, field.n), field);
  if (last == 0) --block_->term_count;
}

void BlockWriter::negate() {
  if (!is_modular(block_->ring)) return fmpq_neg(content(), content());
  for (ulong& value : std::span(block_->coefficients(), length())) {
    value = nmod_neg(value, fp_context(block_->ring)->mod);
  }
}

void BlockWriter::drop_content() { fmpq_one(content()); }

void BlockWriter::make_leading_positive() {
  if (is_modular(block_->ring) || length() == 0 || fmpz_sgn(integers()) > 0) return;
  _fmpz_vec_neg(integers(), integers(), length());
  negate();
}

void BlockWriter::make_primitive() {
  make_leading_positive();
  const auto is_sign = [](fmpz value) { return value == 1 || value == -1; };
  if (is_modular(block_->ring) || length() == 0 ||
      std::any_of(integers(), integers() + length(), is_sign)) {
    return;
  }
  FlintInteger common;
  _fmpz_vec_content(common.get(), integers(), length());
  if (fmpz_is_one(common.get()) != 0) return;
  _fmpz_vec_scalar_divexact_fmpz(integers(), integers(), length(), common.get());
  fmpq_mul_fmpz(content(), content(), common.get());
}

// FLINT's radix sort goes bit by bit, and most polynomials here are short and nearly in order.
void BlockWriter::sort() {
  const ulong* flip = block_->packing->comparison_mask.data();
  const auto precedes = [&](slong a, slong b) {
    return mpoly_monomial_gt(words(a), words(b), stride(), flip) != 0;
  };
  constexpr slong short_length = 12;
  if (length() <= short_length) {
    for (slong next = 1; next < length(); ++next) {
      for (slong i = next; i > 0 && precedes(i, i - 1); --i) {
        std::swap_ranges(words(i - 1), words(i), words(i));
        std::swap(block_->coefficients()[i - 1], block_->coefficients()[i]);
      }
    }
  } else {
    std::vector<slong> order(length());
    std::iota(order.begin(), order.end(), 0);
    if (std::ranges::is_sorted(order, precedes)) return make_leading_positive();
    std::ranges::sort(order, precedes);
    const auto permute = [&](ulong* rows, slong width) {
      const std::vector<ulong> before(rows, rows + length() * width);
      for (slong i = 0; i < length(); ++i) {
        for (slong k = 0; k < width; ++k) rows[i * width + k] = before[order[i] * width + k];
      }
    };
    permute(words(0), stride());
    permute(block_->coefficients(), 1);
  }
  make_leading_positive();
}

void BlockWriter::summarize() {
  TermBlock& block = *block_;
  const Packing& packing = *block.packing;
  const auto show = [&](auto& terms, auto* coefficients) {
    terms.coeffs = coefficients;
    terms.exps = block.words;
    terms.length = length();
    terms.bits = packing.bits;
  };
  if (is_modular(block.ring)) {
    block.view.modular = {};
    show(block.view.modular, block.coefficients());
    block.view.modular.coeffs_alloc = length();
    block.view.modular.exps_alloc = length() * stride();
  } else {
    show(*block.view.rational.zpoly, integers());
    block.view.rational.zpoly->alloc = length();
  }
  if (length() == 0) return;
  block.is_normalized = is_modular(block.ring) ? block.coefficients()[0] == 1
                                               : content()->num == 1 && content()->den == 1;
  block.coefficient_bits = most_coefficient_bits(block);
  block.degree = static_cast<std::int64_t>(packing.at(words(0), packing.degree));
  block.order = static_cast<std::int64_t>(packing.at(words(length() - 1), packing.degree));

  // Adding `fill` carries into the top bit of each field that is not 0.
  const ulong fill = packing.tops - (packing.tops >> (packing.bits - 1));
  const int count = block.ring.variable_count();
  for (int j = 0; j < count;) {
    const slong word = packing.fields[j].word;
    ulong in_some = 0;
    ulong in_all = packing.tops;
    for (slong i = 0; i < length(); ++i) {
      in_some |= words(i)[word];
      in_all &= words(i)[word] + fill;
    }
    for (; j < count && packing.fields[j].word == word; ++j) {
      const ulong field = packing.mask << packing.fields[j].shift;
      if ((in_some & field) != 0) block.occurring |= bit_of(j);
      if ((in_all & field) != 0) block.dividing |= bit_of(j);
    }
  }
}

Polynomial BlockWriter::finish() {
  const Ring ring = block_->ring;
  if (length() == 0) return Polynomial(ring);
  summarize();
  if (length() == 1 && block_->degree <= 1 && block_->is_normalized) {
    const Polynomials& permanent = Flint::context(ring).permanent;
    const std::size_t index = std::bit_width(block_->occurring);
    if (index < permanent.size()) return permanent[index];
  }
  return Flint::holding(std::exchange(block_, nullptr));
}

}  // namespace hironaka
