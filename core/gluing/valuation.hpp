#pragma once

#include <cstdint>
#include <optional>

#include "gluing/components.hpp"

namespace hironaka::gluing {

// The order of a function along the divisor `variable`, at the generic point of a
// component inside it, and what is left of it then. Nothing if it is zero near that point.
struct Valuation {
  std::int64_t order = 0;
  Polynomial rest;
};
std::optional<Valuation> valuation(const Chart& chart, const Component& place, int variable,
                                   Polynomial function);

// A component of a divisor, in a chart whose V(relations) is smooth at its generic point.
struct PrimeDivisor {
  const Chart* chart = nullptr;
  int variable = 0;
  Component component;
};

// Are these one divisor of the last variety? They have the same ν_E; the second's chart needs its
// inverse.
bool is_same_divisor(const PrimeDivisor& first, const PrimeDivisor& second);

}  // namespace hironaka::gluing
