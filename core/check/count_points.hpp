#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "check/check.hpp"

namespace hironaka::check {

// One number, found in two ways.
struct Comparison {
  mpq_class from_charts;
  mpq_class expected;
  [[nodiscard]] bool agrees() const { return from_charts == expected; }
};

struct PointReport {
  std::uint64_t prime = 0;
  std::optional<std::string> bad_reduction;  // the cause; then the counts prove nothing
  // The last variety's points against those of X and the centres; it needs Atlas::centres.
  std::optional<Comparison> points;
  // The solutions modulo p, p², …: Denef's formula against brute force. It needs μ = 1, over Q.
  std::vector<Comparison> solutions;
  Failures failures;
};

// Throws BadInput unless the number is a prime that suits the problem and is within the limits.
void require_countable(const Problem& problem, std::uint64_t prime);

// For a run that passes check_run. Throws BadInput if the counts would take too long.
PointReport count_points(const Problem& problem, const std::vector<Centre>& centres,
                         const Atlas& atlas, std::uint64_t prime,
                         std::int64_t brute_force_steps = 30'000'000);

}  // namespace hironaka::check
