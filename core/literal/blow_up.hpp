#pragma once

#include <cstdint>
#include <vector>

#include "literal/neighbourhood.hpp"

namespace hironaka::literal {

// The charts of the blow-up of one neighbourhood.
struct Charts {
  Neighbourhoods meeting;  // those in which X has points
  // The charts of the equations of X have none. The paper keeps them, so they count, but no later
  // step changes them.
  std::int64_t empty_count = 0;
  Extent empty_extent;
};

// "Description of blow-up". The centre is where the parameters in these slots vanish; they include
// the equations of every level. `id` is the new divisor's.
Charts blow_up(const Neighbourhood& neighbourhood, const std::vector<int>& centre, std::int64_t id);

}  // namespace hironaka::literal
