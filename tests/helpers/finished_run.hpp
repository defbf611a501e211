#pragma once

#include <string>
#include <vector>

#include "fast/fast_engine.hpp"
#include "input/input.hpp"
#include "resolution/resolution.hpp"

namespace hironaka::testing {

// A run of the fast engine, with all that its atlas can hold.
struct FinishedRun {
  Problem problem;
  Outcome outcome;
  Atlas atlas;

  explicit FinishedRun(const input::ProblemText& text, std::optional<std::uint64_t> seed = {})
      : problem(input::read_problem(text).problem) {
    const auto engine = make_fast_engine(problem, {.seed = seed, .keep_centres = true});
    Observer observer;
    outcome = resolve(problem, *engine, observer);
    if (outcome.status != Status::resolved) throw std::runtime_error(outcome.reason);
    atlas = engine->atlas(true);
  }
};

// In the variables x, y, z, w, as many as the ring has.
inline Polynomials parsed(Ring ring, const std::vector<std::string>& texts) {
  std::vector<std::string> names{"x", "y", "z", "w"};
  names.resize(ring.variable_count());
  Polynomials result;
  result.reserve(texts.size());
  for (const std::string& text : texts)
    result.push_back(input::parse_polynomial(text, ring, names));
  return result;
}

}  // namespace hironaka::testing
