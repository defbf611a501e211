#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <vector>

namespace hironaka::fits {

struct Point {
  std::int64_t parameter = 0;
  mpq_class value;  // not negative
};

// In the order of their parameters, which are distinct.
using Points = std::vector<Point>;

}  // namespace hironaka::fits
