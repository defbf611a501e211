#pragma once

#include <cstdint>

#include "literal/neighbourhood.hpp"

// Step 2's questions about one level of one neighbourhood.
namespace hironaka::literal {

// Equations of supp(I, μ) = V(D^(μ−1) I), in the variety's presentation.
const Polynomials& support(const Neighbourhood& neighbourhood, Level& level);
bool has_support(const Neighbourhood& neighbourhood, Level& level);

// The largest order of the ideal where the equations vanish; it is zero on no component. Over F_p
// it throws LimitReached unless that is below p.
std::int64_t largest_order(const Neighbourhood& neighbourhood, const Level& level,
                           const Polynomials& ideal, const Polynomials& equations);

// These two settle level.zero and level.factored. Where the answer differs between components they
// return an open cover on whose pieces it does not, and otherwise no pieces.
Neighbourhoods find_zero_components(const Neighbourhood& neighbourhood, Level& level);
Neighbourhoods factor_out_monomial(const Neighbourhood& neighbourhood, Level& level);

// M(I), once the level is factored.
Generator monomial_part(const Neighbourhood& neighbourhood, const Level& level);
const Factored& factored(const Level& level);

}  // namespace hironaka::literal
