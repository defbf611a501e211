#pragma once

#include <cstddef>
#include <vector>

#include "invariants/euler.hpp"
#include "model/chart_tree.hpp"

namespace hironaka::invariants {

// A chart of the last variety of a finished run with marking 1.
struct Leaf {
  std::size_t node = 0;
  const ChartState* state = nullptr;
  PointSet points;
  Polynomials strict_transform;  // the pulled-back ideal is Π variable^N times this ideal

  [[nodiscard]] Polynomial variable(int index) const {
    return Polynomial::variable(state->ring, index);
  }
};

std::vector<Leaf> final_charts(const ChartTree& tree);

}  // namespace hironaka::invariants
