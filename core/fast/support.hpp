#pragma once

#include <optional>

#include "fast/patch.hpp"

// The questions that the recursion asks of the top marked ideal of one patch.
namespace hironaka::fast {

// The support where the given variables vanish.
Loci support(Ring ring, const Frame& frame, const MarkedIdeal& ideal, const Variables& zero = {});

// The variables that vanish on all of the loci.
Variables vanishing_variables(Ring ring, const Frame& frame, const Loci& loci);

// The largest ν on the support of a nonzero ideal, which is known to be below `ceiling`.
std::optional<Ratio> max_order(const Patch& patch, std::optional<Ratio> ceiling);

// All largest sets of old divisors that meet in the companion's support, which are known to have
// fewer than `ceiling` members. None if the support is empty.
std::vector<Variables> most_old_divisors(const Patch& patch, std::int64_t first_new_divisor,
                                         std::size_t ceiling);

// A value of ρ: a minimal set of divisors whose exponents in M(I) reach the marking.
struct MonomialCentre {
  std::vector<std::int64_t> ids;  // rising
  Variables variables;

  // Lexicographic, the oldest divisor being the most significant.
  [[nodiscard]] bool precedes(const MonomialCentre& other) const;
};
// The largest ρ on the support of M(I); nothing if that is empty.
std::optional<MonomialCentre> monomial_centre(const Patch& patch);

}  // namespace hironaka::fast
