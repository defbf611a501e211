#pragma once

#include <span>

#include "algebra/polynomial.hpp"

namespace hironaka {

// The determinant of the derivatives, in as many variables as there are functions.
Polynomial jacobian(Ring ring, std::span<const Polynomial> functions,
                    std::span<const int> variables);

// The minors of that size of the matrix of derivatives, but for those that are 0.
Polynomials jacobian_minors(Ring ring, std::span<const Polynomial> functions,
                            std::span<const int> variables, int size);

}  // namespace hironaka
