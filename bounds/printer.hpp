#pragma once

#include <string>

#include "bounds/expression.hpp"
#include "bounds/formula.hpp"

namespace hironaka::bounds {

std::string print(const Expression& expression, Notation notation);

// The name by which (r, m, d, n, l, q, mu) prints, and that vector written out.
Equation data_vector_equation(Notation notation);

}  // namespace hironaka::bounds
