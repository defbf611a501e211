#pragma once

#include "model/atlas.hpp"

namespace hironaka::check {

// Is ideal = monomial · cofactor near the chart's points? The monomial is in parameters.
bool factors_as(const Chart& chart, Polynomials ideal, const Exponents& monomial,
                const Polynomials& cofactor);

}  // namespace hironaka::check
