#pragma once

#include <optional>
#include <string>

#include "fits/law.hpp"
#include "fits/point.hpp"

namespace hironaka::fits {

// A formula that gives every point from some parameter on. Beyond the last it is a conjecture.
struct ExactFormula {
  Law law = Law::constant;
  std::string text;  // in a recurrence, f(k-1) is an earlier value
  std::string latex;
  std::int64_t from = 0;
  int degree = 0;           // if it is a polynomial, perhaps with periodic coefficients
  std::int64_t period = 1;  // of those coefficients, in units of the parameter
  int confirmations = 0;    // the points that it gives, less its free coefficients
};

// The formula with the fewest free coefficients that enough points confirm. Tries polynomials with
// periodic coefficients, powers, the binary logarithm and recurrences, in exact arithmetic.
[[nodiscard]] std::optional<ExactFormula> find_exact_formula(const Points& points,
                                                             const std::string& variable);

}  // namespace hironaka::fits
