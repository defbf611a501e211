#pragma once

#include "algebra/number_field.hpp"

namespace hironaka {

// Simplifies a system on the roots of the field's minimal polynomial, which is none of the
// equations. Whether it has a solution stays the same, and is returned if that becomes known.
std::optional<bool> solve_over(const NumberField& field, Polynomials& equations,
                               Polynomials& units);

}  // namespace hironaka
