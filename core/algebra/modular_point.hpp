#pragma once

#include "algebra/polynomial.hpp"

namespace hironaka {

// Looks for a point modulo a small prime where the equations vanish with independent gradients and
// no unit does. By Hensel's lemma it lifts, and so proves that the system over Q has a solution.
// False proves nothing.
bool has_liftable_point(const Polynomials& equations, const Polynomials& units);

}  // namespace hironaka
