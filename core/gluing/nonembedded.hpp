#pragma once

#include <cstddef>
#include <vector>

#include "check/check.hpp"
#include "model/atlas.hpp"
#include "model/problem.hpp"

// Theorem 3: the smooth variety Ỹ is the strict transform of Y = V(I).
namespace hironaka::gluing {

// Ỹ in one final chart. Its points are the chart's points at which the equations vanish.
struct SmoothChart {
  std::size_t chart = 0;
  Polynomials equations;        // the chart's relations and its strict transform
  std::vector<int> dimensions;  // of Ỹ at those points, increasing
  std::vector<Fraction> map;    // to Y
};

// One entry for each chart that Ỹ meets.
std::vector<SmoothChart> smooth_model(const Atlas& atlas);

// For an atlas that passes check_run: `model` is its strict transform, and the map to Y is an
// isomorphism over the smooth points of Y off the input's boundary.
check::Failures check_smooth_model(const Problem& problem, const Atlas& atlas,
                                   const std::vector<SmoothChart>& model);

}  // namespace hironaka::gluing
