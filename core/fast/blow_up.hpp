#pragma once

#include "fast/patch.hpp"

namespace hironaka::fast {

// The centre is where these variables vanish on the chart.
struct StraightCentre {
  Variables variables;  // in the order of the charts
  int dimension = 0;
  int codimension = 0;
};

// Changes coordinates so that the part of the top frame on the given divisors becomes a coordinate
// subspace. It may split the patch.
StraightCentre straighten_centre(Patch& patch, const Variables& divisors, Splitter& splitter);

struct BlownUp {
  std::vector<Patch> patches;
  std::vector<DivisorData> divisors;
};

// The charts of the blow-up, with the controlled transform of every marked ideal.
BlownUp blow_up(Patch patch, const StraightCentre& centre, std::int64_t divisor_id);

// Is the centre, somewhere on this patch, all of the input ideal's zero set?
bool is_component(const Patch& patch, const StraightCentre& centre);

}  // namespace hironaka::fast
