#pragma once

#include "geometry/chart.hpp"

namespace hironaka::geometry {

// The points of a Gröbner basis in these variables, with multiplicities, until they pass `most`.
std::int64_t count_points(const Polynomials& basis, std::span<const int> variables,
                          std::int64_t most);

// If the locus, on the top frame, is finite: splits the chart until one set of conjugate points is
// left, and shifts each coordinate that is constant there to 0. The locus follows, and its
// equations become a basis of its radical ideal. Otherwise false, and nothing changes.
bool move_to_origin(Chart& chart, Locus& locus, Splitter& splitter);

// False where that would be dear, for a caller that can do without.
bool is_worth_moving(const Chart& chart, const Locus& locus);

// Such points as a graph over the roots of one polynomial in one variable (the shape lemma).
struct PointGraph {
  std::vector<Elimination> coordinates;
  std::optional<Polynomial> minimal_polynomial;  // none for a rational point
};
std::optional<PointGraph> as_graph(const Chart& chart, const Locus& points);

// Splits off all points that are not on a graph with a minimal polynomial, so that they keep their
// coordinates when it is straightened. What then says nothing is dropped, before it can swell.
void isolate_graph(Chart& chart, const PointGraph& graph, Splitter& splitter);

}  // namespace hironaka::geometry
