#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "literal/cover.hpp"

namespace hironaka::literal {

// Step 1a. The sets of old divisors, by their slots, whose intersection meets the support of the
// last level. The empty set is among them unless the support is empty.
std::vector<std::vector<int>> old_strata(Neighbourhood& neighbourhood, std::int64_t first_new);

// Step 2b. The maximal locus of ρ for the top level, which is factored.
Cover::CentreIn largest_monomial_centre(Cover& cover);

// Is a component of the centre, outside E, the strict transform of a component of V(I)?
bool holds_component_of_input(const Neighbourhood& neighbourhood, const std::vector<int>& centre);

// Measures one Step 2b, from its start.
class MonomialCase {
 public:
  explicit MonomialCase(Cover& cover);
  [[nodiscard]] LiteralStep step(Cover& cover) const;

 private:
  std::int64_t first_divisor_;
  std::int64_t exponent_sum_ = 0;
  std::map<const Space*, Shared<Space>> spaces_;
};

}  // namespace hironaka::literal
