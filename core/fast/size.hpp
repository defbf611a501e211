#pragma once

#include "fast/patch.hpp"
#include "hironaka/observer.hpp"

namespace hironaka::fast {

// Counts one polynomial into d and b.
void include_polynomial(Counters& counters, const Polynomial& f);

// Raises the counters, but for r and q, to cover one marked ideal of the patch, counted from 0.
// μ becomes the least positive integer that is a multiple of every weight.
void include_ideal(Counters& counters, const Patch& patch, std::size_t index);

}  // namespace hironaka::fast
