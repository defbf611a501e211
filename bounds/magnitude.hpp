#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace hironaka::bounds {

namespace detail {
struct Enclosure;
}

enum class Comparison { less, equal, greater, undecided };
std::string_view name_of(Comparison comparison);

// log10, taken `times` times, lies between the two decimals.
struct LogarithmRange {
  long times = 0;
  std::string lower, upper;
};

// The number lies between the two, which are in Knuth's notation.
struct ArrowRange {
  std::string lower, upper;
};

// A natural number of any size: exact while it is short, else between two proven bounds.
// It is immutable, cheap to copy, and safe to share between threads.
class Magnitude {
 public:
  Magnitude();
  Magnitude(std::int64_t value);      // Throws BadInput if it is negative.
  Magnitude(const mpz_class& value);  // The same.
  explicit Magnitude(detail::Enclosure enclosure);

  // Exactly one of these three has a value.
  [[nodiscard]] std::optional<mpz_class> exact() const;
  [[nodiscard]] std::optional<LogarithmRange> logarithms() const;
  [[nodiscard]] std::optional<ArrowRange> arrows() const;

  // One short line for people. Every digit is given only up to 60 of them.
  [[nodiscard]] std::string text() const;
  [[nodiscard]] std::string latex() const;  // The same, for LaTeX's math mode.

  // For plots, not certified: log10 taken `times` times of the lower bound. It is +infinity past
  // the range of a double, and -infinity where a logarithm does not exist.
  [[nodiscard]] double approximate_log10(int times = 1) const;

  [[nodiscard]] const detail::Enclosure& enclosure() const { return *enclosure_; }

 private:
  std::shared_ptr<const detail::Enclosure> enclosure_;
};

Magnitude operator+(const Magnitude& left, const Magnitude& right);
Magnitude operator*(const Magnitude& left, const Magnitude& right);
// max(left - right, 0). Unless both are exact, it is tight only if `right` is far below `left`.
Magnitude difference(const Magnitude& left, const Magnitude& right);
// The positive `divisor` must divide `dividend`.
Magnitude quotient(const Magnitude& dividend, const mpz_class& divisor);
Magnitude pow(const Magnitude& base, const Magnitude& exponent);  // 0^0 is 1.
Magnitude factorial(const Magnitude& value);
// binom(left + right, right), which is monotone in both.
Magnitude binomial_of_sum(const Magnitude& left, const Magnitude& right);
Magnitude max(const Magnitude& left, const Magnitude& right);

// Never wrong: where the bounds overlap, the answer is `undecided`. That is so even for copies of
// one inexact magnitude, since different numbers may share their bounds.
Comparison compare(const Magnitude& left, const Magnitude& right);

// While it lives, this thread's results stay exact only up to about the given number of bits.
// Tests use it to drive small numbers through the arithmetic of large ones.
class ScopedExactLimit {
 public:
  explicit ScopedExactLimit(long bits);
  ~ScopedExactLimit();
  ScopedExactLimit(const ScopedExactLimit&) = delete;
  ScopedExactLimit& operator=(const ScopedExactLimit&) = delete;

 private:
  long previous_;
};

}  // namespace hironaka::bounds
