#pragma once

#include <gmpxx.h>

#include <compare>
#include <cstdint>
#include <numeric>

#include "algebra/work.hpp"

namespace hironaka::fast {

inline std::int64_t checked_sum(std::int64_t left, std::int64_t right) {
  std::int64_t sum = 0;
  if (__builtin_add_overflow(left, right, &sum)) {
    throw LimitReached(Status::memory_limit, "a multiplicity outgrew 64 bits");
  }
  return sum;
}

inline std::int64_t checked_product(std::int64_t left, std::int64_t right) {
  std::int64_t product = 0;
  if (__builtin_mul_overflow(left, right, &product)) {
    throw LimitReached(Status::memory_limit, "a weight outgrew 64 bits");
  }
  return product;
}

// A weight or an exponent: a fraction of machine words, which never overflows silently.
class Ratio {
 public:
  Ratio(std::int64_t integer = 0) : numerator_(integer) {}
  // The denominator is positive.
  Ratio(std::int64_t numerator, std::int64_t denominator) {
    const std::int64_t common = denominator == 1 ? 1 : std::gcd(numerator, denominator);
    numerator_ = numerator / common;
    denominator_ = denominator / common;
  }
  explicit Ratio(const mpq_class& value)
      : Ratio(value.get_num().get_si(), value.get_den().get_si()) {}

  [[nodiscard]] std::int64_t numerator() const { return numerator_; }
  [[nodiscard]] bool is_integer() const { return denominator_ == 1; }
  [[nodiscard]] std::int64_t floor() const {
    return numerator_ / denominator_ - (numerator_ % denominator_ < 0 ? 1 : 0);
  }
  [[nodiscard]] std::int64_t ceil() const { return floor() + (is_integer() ? 0 : 1); }
  [[nodiscard]] mpq_class to_mpq() const { return {numerator_, denominator_}; }

  friend Ratio operator+(Ratio a, Ratio b) {
    if (a.denominator_ == b.denominator_) {
      return {checked_sum(a.numerator_, b.numerator_), a.denominator_};
    }
    const std::int64_t common = std::gcd(a.denominator_, b.denominator_);
    return {checked_sum(checked_product(a.numerator_, b.denominator_ / common),
                        checked_product(b.numerator_, a.denominator_ / common)),
            checked_product(a.denominator_ / common, b.denominator_)};
  }
  friend Ratio operator-(Ratio a, Ratio b) {
    b.numerator_ = -b.numerator_;
    return a + b;
  }
  friend Ratio operator*(Ratio a, Ratio b) {
    const Ratio first(a.numerator_, b.denominator_);
    const Ratio second(b.numerator_, a.denominator_);
    return {checked_product(first.numerator_, second.numerator_),
            checked_product(first.denominator_, second.denominator_)};
  }
  // The divisor is positive.
  friend Ratio operator/(Ratio a, Ratio b) { return a * Ratio(b.denominator_, b.numerator_); }

  friend bool operator==(Ratio, Ratio) = default;
  friend std::strong_ordering operator<=>(Ratio a, Ratio b) {
    using Wide = __int128_t;
    return Wide{a.numerator_} * b.denominator_ <=> Wide{b.numerator_} * a.denominator_;
  }

 private:
  std::int64_t numerator_ = 0;
  std::int64_t denominator_ = 1;
};

}  // namespace hironaka::fast
