#pragma once

#include <cstdint>
#include <vector>

#include "bounds/tower.hpp"

// Arithmetic with directed rounding on reals of any size. docs/magnitudes.md has the proofs, and
// writes f_k(y) for 10↑…↑y with k arrows, extended to real y.
namespace hironaka::bounds::detail {

// The real number f_a(f_b(…(core))). Its outermost level k is the largest for which the number is
// at least f_k(10), or at least f_2(10^6) for k = 2, and the argument is in that form again.
struct Endpoint {
  Tower core;
  std::vector<std::uint16_t> levels;  // Innermost first.

  Endpoint() = default;
  Endpoint(const Real& value) : core{0, value} {}
  Endpoint(double value) : core{0, value} {}

  [[nodiscard]] int level() const { return levels.empty() ? 1 : levels.back(); }
  [[nodiscard]] bool is_plain() const { return levels.empty() && core.height == 0; }

  friend bool operator==(const Endpoint&, const Endpoint&) = default;
  friend std::strong_ordering operator<=>(const Endpoint& left, const Endpoint& right);
};

// One term may be negative, if it is above -10^(10^7).
Endpoint add(const Endpoint& left, const Endpoint& right, Round round);
Endpoint multiply(const Endpoint& left, const Endpoint& right, Round round);
Endpoint log10(const Endpoint& value, Round round);

// The arguments of these three are natural numbers, and the base is not 0.
Endpoint power(const Endpoint& base, const Endpoint& exponent, Round round);
Endpoint factorial(const Endpoint& value, Round round);
Endpoint binomial_of_sum(const Endpoint& left, const Endpoint& right, Round round);

// f_level(value).
Endpoint arrow(int level, Endpoint value, Round round);
// The y with f_level(y) = value, for a value of at least 1.
Endpoint inverse_arrow(int level, Endpoint value, Round round);
// f_level applied a natural number of times to a start of at least 1.
Endpoint repeat_arrow(int level, const Endpoint& times, Endpoint start, Round round);

}  // namespace hironaka::bounds::detail
