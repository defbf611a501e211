#pragma once

#include "bounds/real.hpp"

namespace hironaka::bounds::detail {

// The real number 10^10^…^top, with `height` tens. The top is below 10^(10^8), and at least 10^8
// unless the height is 0. So each number has one form, and the members' order is the numbers'.
struct Tower {
  long height = 0;
  Real top;

  friend bool operator==(const Tower&, const Tower&) = default;
  friend std::strong_ordering operator<=>(const Tower& left, const Tower& right) {
    return left.height != right.height ? left.height <=> right.height : left.top <=> right.top;
  }
};

// The normal form of a tower whose top is outside its range.
Tower make_tower(long height, Real top, Round round);
// The next tower that can be represented. It needs a top that is not 0.
Tower neighbour(const Tower& value, Round round);
// The smaller term may be negative, if it is above -10^(10^7).
Tower add(const Tower& larger, const Tower& smaller, Round round);
Tower log10(const Tower& value, Round round);

}  // namespace hironaka::bounds::detail
