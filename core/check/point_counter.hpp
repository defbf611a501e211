#pragma once

#include <cstdint>
#include <exception>
#include <vector>

#include "check/locus.hpp"

namespace hironaka::check {

// A count would take more steps than it was given.
class OverBudget : public std::exception {
 public:
  [[nodiscard]] const char* what() const noexcept override { return "too many points to count"; }
};

// Counts points over F_p exactly. It cuts a locus into pieces whose counts are known, and tries the
// values of a variable one by one only where that fails. A step is about a tenth of a microsecond.
class PointCounter {
 public:
  PointCounter(std::uint64_t prime, std::int64_t steps) : prime_(prime), steps_left_(steps) {}

  // Of the locus in the affine space of `ring`, whose characteristic is the prime.
  mpz_class count(Ring ring, const Locus& locus) { return count(locus, ring.variable_count()); }

 private:
  // `dimension` variables are still free, and no others occur.
  mpz_class count(Locus locus, int dimension);
  mpz_class count_by_cases(Locus locus, int dimension, const std::vector<int>& uses);
  mpz_class count_at(const Locus& locus, int dimension, int variable, std::uint64_t value);
  std::vector<std::uint64_t> roots(const Polynomial& univariate, int variable);
  [[nodiscard]] mpz_class power(int exponent) const;
  void spend(std::int64_t steps);

  std::uint64_t prime_;
  std::int64_t steps_left_;
};

}  // namespace hironaka::check
