#pragma once

#include <functional>
#include <string>
#include <vector>

#include "fits/law.hpp"
#include "fits/point.hpp"

namespace hironaka::fits {

struct Notation {
  std::string text;
  std::string latex;
};

// A function of the parameter or of earlier values, times a coefficient that may be periodic.
struct Term {
  Notation notation;                            // empty for the constant term
  std::function<mpq_class(std::size_t)> value;  // at the point with that index
  int period = 1;                               // in steps of the grid
};

// The shape of a formula: a sum of terms with unknown coefficients, the leading term first.
struct Ansatz {
  Law law = Law::constant;
  std::vector<Term> terms;
  int degree = 0;
  std::size_t memory = 0;  // how many earlier values a recurrence reads

  [[nodiscard]] int unknown_count() const;
  [[nodiscard]] int period() const;
};

// The coarsest arithmetic progression that holds all parameters.
struct Grid {
  explicit Grid(const Points& points);
  [[nodiscard]] int residue(std::int64_t parameter, int period) const;

  mpz_class step;
  mpz_class offset;  // from 0 to step − 1
};

[[nodiscard]] Notation variable_notation(const std::string& variable);

// The shapes worth trying, those with the fewest unknowns first. They refer to `points`.
[[nodiscard]] std::vector<Ansatz> ansatzes(const Points& points, const std::string& variable);

}  // namespace hironaka::fits
