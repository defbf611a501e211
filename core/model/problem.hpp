#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "algebra/polynomial.hpp"
#include "model/goal.hpp"

namespace hironaka {

// An extension of Q or F_p. Its generator is the ring's last variable, and its minimal polynomial
// the last equation of X, so that X is a variety over it.
struct Field {
  int variable = 0;
  Polynomial minimal_polynomial;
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
  std::optional<Field> field;
  Polynomials focus;  // equations of the points over which the run is made; none for all of X
  // What the text multiplied. Those that divide a generator spare its factoring, and no result
  // depends on them.
  Polynomials brackets;
};

// Over C, X falls into so many conjugate copies.
inline std::int64_t field_degree(const Problem& problem) {
  return problem.field ? problem.field->minimal_polynomial.degree() : 1;
}

}  // namespace hironaka
