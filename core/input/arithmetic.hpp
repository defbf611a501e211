#pragma once

#include <vector>

#include "input/parser.hpp"

namespace hironaka::input {

// Polynomial arithmetic that bounds each result, and the total work, before it computes.
// `at` is the formula to blame.
class BoundedArithmetic {
 public:
  Polynomial add(const Polynomial& left, const Polynomial& right, const Node& at);
  Polynomial multiply(const Polynomial& left, const Polynomial& right, const Node& at);
  Polynomial power(const Polynomial& base, std::int64_t exponent, const Node& at);
  // Accounts for making or copying it.
  void charge_for(const Polynomial& polynomial, const Node& at);
  void charge(double steps, const Node& at);

  static void check_degree(double degree, const Node& at);
  static void check_bits(double bits, const Node& at);

 private:
  double steps_ = 0;
};

}  // namespace hironaka::input
