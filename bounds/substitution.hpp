#pragma once

#include <map>
#include <string>

#include "bounds/bounds.hpp"
#include "bounds/expression.hpp"

namespace hironaka::bounds {

struct Substitution {
  std::map<Letter, Expression> variables;
  Settings settings;                  // The constants that it sets are replaced.
  bool unfolds_scalar_calls = false;  // A call of M, F and the like is replaced by its formula.
};

// Substitutes, and folds what becomes a short number or a trivial operation.
Expression substitute(const Expression& expression, const Substitution& substitution);

// Whether a formula would show the number in full.
bool is_short(const Magnitude& value);

}  // namespace hironaka::bounds
