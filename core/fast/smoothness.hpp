#pragma once

#include <optional>

#include "fast/patch.hpp"
#include "model/problem.hpp"

namespace hironaka::fast {

struct StrictTransform {
  bool is_smooth_and_transversal = true;
  std::optional<int> least_codimension;  // nothing if it misses the patch
};

// Examines the zero scheme of N(I), for the input's ideal with marking 1.
StrictTransform examine_strict_transform(const Patch& patch);

// Covers X by patches, each with the input's marked ideal as its one level.
// Throws BadInput where X is singular or the boundary has no normal crossings on it.
std::vector<Patch> initial_patches(const Problem& problem, std::optional<std::uint64_t> seed);

}  // namespace hironaka::fast
