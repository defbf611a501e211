#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace hironaka::suites {

// SplitMix64. The standard distributions differ between libraries, and a seed must not.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}
  std::uint64_t next();
  std::int64_t below(std::size_t bound) { return static_cast<std::int64_t>(next() % bound); }
  std::int64_t between(std::int64_t least, std::int64_t most) {
    return least + below(most - least + 1);
  }
  // Uniform among the monomials of that degree.
  std::vector<int> monomial(int variable_count, int degree);

 private:
  std::uint64_t state_;
};

// Appends a term such as "-2*x^2*y" to a sum.
void append_term(std::string& sum, std::int64_t coefficient, std::span<const int> exponents,
                 std::span<const std::string> names);

struct RandomShape {
  std::int64_t variable_count = 2;
  std::int64_t degree = 3;
  std::int64_t order = 2;  // at the origin, at least; 2 forces a singular point
  std::int64_t terms = 0;  // 0 for every monomial
  std::int64_t seed = 0;
};

// A polynomial in x1, x2, … of exactly that degree, with coefficients from ±1 to ±5.
std::string random_polynomial(const RandomShape& shape);

}  // namespace hironaka::suites
