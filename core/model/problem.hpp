#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "algebra/polynomial.hpp"

namespace hironaka {

enum class Goal {
  embedded,     // Theorem 2
  principal,    // Theorem 1: the marked ideal is resolved to the end
  nonembedded,  // Theorem 3: the blow-ups of Theorem 2, read on the strict transform
  snc,          // the blow-ups of Theorem 2, until the strict transform is smooth and transversal
};

// The marked ideal (X, I, E, μ).
struct Problem {
  Ring ring;
  std::vector<std::string> variables;  // one name for each variable of the ring
  Polynomials generators;              // of I
  std::int64_t marking = 1;            // over 1 only with Goal::principal
  std::vector<int> boundary;           // the variables that define E, oldest first
  Polynomials ambient;                 // the equations of X; none for affine space
  Goal goal = Goal::embedded;
};

}  // namespace hironaka
