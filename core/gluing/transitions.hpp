#pragma once

#include <cstddef>
#include <vector>

#include "check/check.hpp"
#include "model/atlas.hpp"
#include "model/problem.hpp"

namespace hironaka::gluing {

// The birational map between two final charts on one component of X.
struct Transition {
  std::size_t from = 0;
  std::size_t to = 0;
  std::vector<Fraction> map;  // the variables of `to` in those of `from`
};

// Up to this many charts every pair is glued. Beyond it each chart is glued to the next one on its
// component, both ways, and the other transitions are composites.
inline constexpr std::size_t most_charts_glued_pairwise = 48;

struct Gluing {
  std::vector<std::size_t> charts;  // increasing indices in Atlas::charts
  std::vector<Transition> transitions;
};

// The charts need their inverses.
Gluing glue(const Problem& problem, const Atlas& atlas, std::vector<std::size_t> charts);

// No transition is missing, each commutes with the maps to X, and they compose.
check::Failures check_gluing(const Problem& problem, const Atlas& atlas, const Gluing& gluing);

}  // namespace hironaka::gluing
