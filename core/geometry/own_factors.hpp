#pragma once

#include "geometry/chart.hpp"

// Where a centre is cut out transversally by the input's own factors and some divisors, no shift is
// needed: each factor f becomes a variable u, with the relation f − u. The ideal is then a
// monomial, and stays so.
namespace hironaka::geometry {

// Is the top level a section of one smooth hypersurface by divisors, in dimension 3 or more, and
// dear to straighten?
bool has_costly_section(const Chart& chart);

// If the top frame is such a section, makes the hypersurface a variable. Returns the centre's
// variables, and ends the last two levels, whose supports the blow-up empties. Otherwise it returns
// none, and changes nothing.
Variables adjoin_hypersurface(Chart& chart);

// If the first level's companion has as its support many points where its factors cross, keeps
// those points, and makes the factors their coordinates. Otherwise false.
bool adjoin_crossing_factors(Chart& chart, const Loci& support, Splitter& splitter);

}  // namespace hironaka::geometry
