#pragma once

#include "geometry/chart.hpp"

// Deals with the equations of a centre that no shift should straighten. The centre is the chart's
// top frame. A curved equation f becomes a new variable u with the relation f − u.
namespace hironaka::geometry {

// Adjoins a variable for each equation that the centre has not solved.
void adjoin_curved_equations(Chart& chart, Splitter& splitter);

// Adjoins one for each solved equation too whose shift would expand high powers. Returns the
// variables that those were solved for, which then need not vanish on the centre.
Variables adjoin_swelling_equations(Chart& chart, Splitter& splitter);

// Replaces several curved equations of a finite centre by a graph over the roots of one polynomial.
// False if it leaves them.
bool present_as_graph(Chart& chart, Splitter& splitter);

// For such a graph, once it is the line where `subspace` vanish. There every equation is a multiple
// of the minimal polynomial, and the blow-up needs all but one to vanish. So a relation of the
// chart is subtracted from the others. If none serves, one is adjoined, and `subspace` grows.
void reduce_equations_on_line(Chart& chart, Variables& subspace, Splitter& splitter);

}  // namespace hironaka::geometry
