#pragma once

#include <cstdint>
#include <vector>

#include "check/check.hpp"

namespace hironaka::check {

// With no failure and no agreeing prime, nothing is known: the counts were too large.
struct CoverReport {
  Failures failures;
  std::vector<std::uint64_t> agreeing_primes;
};

// Looks for a lost or doubled chart in a run that passes check_run. By change of variables in the
// p-adic volume, the points of the last variety over F_p, each weighted by Π (p − 1)/(p^ν_E − 1)
// over the divisors through it, add up to the points of X. All weights are positive.
CoverReport check_cover(const Problem& problem, const Atlas& atlas);

}  // namespace hironaka::check
