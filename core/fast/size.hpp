#pragma once

#include "fast/patch.hpp"
#include "hironaka/observer.hpp"

namespace hironaka::fast {

// The counters, but for r and q, of one marked ideal on one patch.
struct Size {
  std::int64_t dimension = 0;
  std::int64_t degree = 0;
  std::int64_t variable_count = 0;
  std::int64_t polynomial_count = 0;
  std::int64_t marking = 1;  // the least positive integer that is a multiple of every weight
  std::int64_t coefficient_bits = 0;

  void include(const Polynomial& f);  // into d and b
};

// Of the marked ideal at that height of the patch's stack, counted from 0.
Size size_of(const Patch& patch, std::size_t index);

// Raises the counters to cover one more patch.
void include(Counters& counters, const Size& size, const mpz_class& derived_variable_count);

}  // namespace hironaka::fast
