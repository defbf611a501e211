#pragma once

#include <optional>

#include "bounds/bounds.hpp"
#include "bounds/expression.hpp"

// Bounds on a map applied many times, which replace running it. Each function in leap.cpp is a
// lemma of docs/magnitudes.md.
namespace hironaka::bounds::detail {

struct Data {
  Magnitude r, m, d, n, l, q, mu;
};

// A repetition that is under way.
struct Repetition {
  Data data;
  Magnitude remaining;
  int steps_run = 0;
};

struct Leap {
  Data data;
  // The caller runs these last steps itself, which tightens the coordinates that they outgrow.
  int steps_left = 0;
};

// Empty where one more step should be run first: no lemma applies yet, or it would be loose.
// That happens a bounded number of times.
std::optional<Leap> leap(Growth growth, const Repetition& repetition, const Settings& settings);

}  // namespace hironaka::bounds::detail
