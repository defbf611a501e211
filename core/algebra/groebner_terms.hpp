#pragma once

// The term lists that Buchberger's algorithm works on. FLINT has no elimination order.

#include <algorithm>
#include <cstdint>
#include <vector>

#include "algebra/flint.hpp"

namespace hironaka::groebner {

// A monomial is a row of slots: the degree in the eliminated variables, the total degree, and the
// negated exponents from the last variable to the first. So the order is lexicographic on rows,
// and a product is a sum of rows.
using Slot = std::int64_t;
using Monomial = std::vector<Slot>;
inline constexpr std::size_t degree_slots = 2;

inline int compare(const Slot* left, const Slot* right, std::size_t width) {
  for (std::size_t i = 0; i < width; ++i) {
    if (left[i] != right[i]) return left[i] < right[i] ? -1 : 1;
  }
  return 0;
}

inline bool divides(const Slot* divisor, const Slot* multiple, std::size_t width) {
  for (std::size_t i = degree_slots; i < width; ++i) {
    if (divisor[i] < multiple[i]) return false;
  }
  return true;
}

// Over Q, polynomials are kept integral and primitive.
struct IntegerField {
  using Value = FlintInteger;

  // Small a and b with a·target + b·reducer = 0.
  static std::pair<Value, Value> cancel(const Value& target, const Value& reducer) {
    Value common;
    std::pair<Value, Value> result;
    fmpz_gcd(common.get(), target.get(), reducer.get());
    fmpz_divexact(result.first.get(), reducer.get(), common.get());
    fmpz_divexact(result.second.get(), target.get(), common.get());
    fmpz_neg(result.second.get(), result.second.get());
    return result;
  }
  static void multiply(Value& value, const Value& by) {
    if (fmpz_is_one(by.get()) == 0) fmpz_mul(value.get(), value.get(), by.get());
  }
  static void add_product(Value& sum, const Value& left, const Value& right) {
    fmpz_addmul(sum.get(), left.get(), right.get());
  }
  static bool is_zero(const Value& value) { return fmpz_is_zero(value.get()) != 0; }
  static std::int64_t limbs(const Value& value) { return fmpz_size(value.get()); }
  static void normalize(std::vector<Value>& values) {
    Value content;
    for (const Value& value : values) {
      fmpz_gcd(content.get(), content.get(), value.get());
      if (fmpz_is_one(content.get()) != 0) break;
    }
    if (fmpz_sgn(values.front().get()) < 0) fmpz_neg(content.get(), content.get());
    if (fmpz_is_one(content.get()) != 0) return;
    for (Value& value : values) fmpz_divexact(value.get(), value.get(), content.get());
  }
  static Value read(const Polynomial& f, slong term) {
    return Value(over_q(f)->zpoly->coeffs + term);
  }
  static void write(Draft& f, const Value& value, const Exponents& exponents) {
    fmpq_one(f.raw().rational.content);
    fmpz_mpoly_push_term_fmpz_ui(f.raw().rational.zpoly, value.get(), exponents.data(),
                                 q_context(f.ring())->zctx);
  }
};

// Over F_p, reducers are kept monic.
struct PrimeField {
  using Value = ulong;
  nmod_t modulus;

  [[nodiscard]] std::pair<Value, Value> cancel(Value target, Value /*reducer*/) const {
    return {1, nmod_neg(target, modulus)};
  }
  void multiply(Value& value, Value by) const {
    if (by != 1) value = nmod_mul(value, by, modulus);
  }
  void add_product(Value& sum, Value left, Value right) const {
    sum = nmod_add(sum, nmod_mul(left, right, modulus), modulus);
  }
  static bool is_zero(Value value) { return value == 0; }
  static std::int64_t limbs(Value /*value*/) { return 1; }
  void normalize(std::vector<Value>& values) const {
    const Value inverse = nmod_inv(values.front(), modulus);
    for (Value& value : values) multiply(value, inverse);
  }
  static Value read(const Polynomial& f, slong term) { return over_fp(f)->coeffs[term]; }
  static void write(Draft& f, Value value, const Exponents& exponents) {
    nmod_mpoly_push_term_ui_ui(f.raw(), value, exponents.data(), fp_context(f.ring()));
  }
};

template <typename Field>
struct TermList {
  std::vector<typename Field::Value> coefficients;
  std::vector<Slot> slots;  // one row for each term, falling
  Slot sugar = 0;

  [[nodiscard]] std::size_t size() const { return coefficients.size(); }
};

// The rows of one computation: only the variables that occur get a slot. Where polynomials are
// homogenized, the new variable is the last one.
class Layout {
 public:
  Layout(const Polynomials& ideal, std::span<const int> eliminated, bool homogenizes)
      : ring_(ideal.front().ring()), first_(degree_slots + (homogenizes ? 1 : 0)) {
    for (int j = ring_.variable_count(); j-- > 0;) {
      if (std::ranges::none_of(ideal, [&](const Polynomial& f) { return f.has_variable(j); }))
        continue;
      variables_.push_back(j);
      eliminated_.push_back(std::ranges::count(eliminated, j) > 0);
    }
  }

  [[nodiscard]] std::size_t width() const { return first_ + variables_.size(); }

  [[nodiscard]] bool is_constant(const Slot* row) const {
    return std::all_of(row + first_, row + width(), [](Slot slot) { return slot == 0; });
  }

  void set_degrees(Slot* row) const {
    row[0] = 0;
    row[1] = first_ > degree_slots ? -row[degree_slots] : 0;
    for (std::size_t k = 0; k < variables_.size(); ++k) {
      row[1] -= row[first_ + k];
      if (eliminated_[k]) row[0] -= row[first_ + k];
    }
  }

  template <typename Field>
  [[nodiscard]] TermList<Field> read(const Polynomial& f) const {
    const PackedExponents packed(f);
    std::vector<Slot> rows(packed.length() * width());
    std::vector<slong> order(packed.length());
    const Slot degree = f.degree();
    Exponents exponents(ring_.variable_count());
    for (slong i = 0; i < packed.length(); ++i) {
      packed.unpack(i, exponents.data());
      for (std::size_t k = 0; k < variables_.size(); ++k) {
        rows[i * width() + first_ + k] = -static_cast<Slot>(exponents[variables_[k]]);
      }
      set_degrees(&rows[i * width()]);
      if (first_ > degree_slots) {
        rows[i * width() + degree_slots] = rows[i * width() + 1] - degree;
        rows[i * width() + 1] = degree;
      }
      order[i] = i;
    }
    std::ranges::sort(order, [&](slong a, slong b) {
      return compare(&rows[a * width()], &rows[b * width()], width()) > 0;
    });
    TermList<Field> list{.sugar = degree};
    for (const slong i : order) {
      list.coefficients.push_back(Field::read(f, i));
      list.slots.insert(list.slots.end(), &rows[i * width()], &rows[i * width()] + width());
    }
    return list;
  }

  template <typename Field>
  [[nodiscard]] Polynomial write(const TermList<Field>& list) const {
    Draft f(ring_);
    Exponents exponents(ring_.variable_count());
    for (std::size_t i = 0; i < list.size(); ++i) {
      for (std::size_t k = 0; k < variables_.size(); ++k) {
        exponents[variables_[k]] = -list.slots[i * width() + first_ + k];
      }
      Field::write(f, list.coefficients[i], exponents);
    }
    HIRONAKA_MPOLY(sort_terms, ring_, f.raw());
    HIRONAKA_MPOLY(combine_like_terms, ring_, f.raw());
    return f.finish().normalized();
  }

 private:
  Ring ring_;
  std::size_t first_;  // the first slot of a variable of the ring
  std::vector<int> variables_;
  std::vector<bool> eliminated_;
};

}  // namespace hironaka::groebner
