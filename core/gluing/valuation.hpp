#pragma once

#include <cstdint>
#include <optional>

#include "gluing/components.hpp"

namespace hironaka::gluing {

// function = unit · variable^order · rest, at the generic point of a component inside that divisor.
struct Valuation {
  std::int64_t order = 0;
  Polynomial rest;
};
// Nothing if the function is zero near that point.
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
