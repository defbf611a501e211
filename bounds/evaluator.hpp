#pragma once

#include "bounds/bounds.hpp"
#include "bounds/expression.hpp"

namespace hironaka::bounds {

// The value of an expression that has no variables.
Value evaluate_closed(const Expression& expression, const Settings& settings);

}  // namespace hironaka::bounds
