#pragma once

#include <cstdint>

#include "fits/point.hpp"

namespace hironaka::fits {

template <typename Function>
Points tabulate(std::int64_t from, std::int64_t to, const Function& function,
                std::int64_t step = 1) {
  Points points;
  for (std::int64_t k = from; k <= to; k += step) points.push_back({k, mpq_class(function(k))});
  return points;
}

inline mpz_class fibonacci_number(std::int64_t index) { return mpz_class::fibonacci(index); }

}  // namespace hironaka::fits
