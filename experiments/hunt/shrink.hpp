#pragma once

#include <functional>
#include <string>
#include <vector>

#include "hunt/settings.hpp"

namespace hironaka::hunt {

// The members of the class that are one step simpler, the simplest first: a term dropped, an
// exponent lowered in one term or in all, a coefficient made smaller.
std::vector<Candidate> simplifications(const InputClass& inputs, const Candidate& candidate);

struct Shrunk {
  std::string ideal;
  bool minimal = false;  // no simplification that finished has the same score
};

// Takes simplifications with the same score for as long as there are any and `has_time` holds.
Shrunk shrink(const Settings& settings, int jobs, const std::string& ideal, double score,
              const std::function<bool()>& has_time);

}  // namespace hironaka::hunt
