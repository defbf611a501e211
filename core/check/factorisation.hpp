#pragma once

#include "check/product.hpp"

namespace hironaka::check {

// Is ideal = monomial · cofactor near the chart's points? The monomial is in parameters,
// and the denominators are units.
bool factors_as(const Chart& chart, const std::vector<Product>& ideal, const Exponents& monomial,
                const Polynomials& cofactor);

}  // namespace hironaka::check
