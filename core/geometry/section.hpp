#pragma once

#include "geometry/chart.hpp"

// Once a hypersurface is smooth, most centres are its transversal sections by some divisors. In
// dimension 3 or more those need no shift: the hypersurface's equation f itself becomes a variable.
namespace hironaka::geometry {

// Is the top level such a section, with an equation that is dear to straighten?
bool has_costly_section(const Chart& chart);

// If the top frame is a costly section, makes f a variable. The ideal is then a monomial times that
// variable, and stays so. Returns the centre's variables, and ends the last two levels, whose
// supports the blow-up empties. Otherwise it returns none, and changes nothing.
Variables adjoin_hypersurface(Chart& chart);

}  // namespace hironaka::geometry
