#pragma once

#include "algebra/polynomial.hpp"

namespace hironaka {

// Quick proofs that f, which is not constant and has no monomial factor, is irreducible.
// False proves nothing.
bool is_plainly_irreducible(const Polynomial& f);  // from its exponents alone
bool has_irreducible_image(const Polynomial& f);   // on a line modulo a prime

}  // namespace hironaka
