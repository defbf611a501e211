#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "check/check.hpp"
#include "check/product.hpp"

namespace hironaka::check {

struct ChartFindings {
  Failures failures;                   // without the chart's index
  std::vector<ChartDivisor> divisors;  // those that meet its points
  std::set<int> codimensions;          // of the strict transform at its points
};

// A problem, with what the tests of all its charts share.
struct PreparedProblem {
  const Problem& problem;
  RationalMap generators;
  RationalMap singular_locus;  // of a hypersurface in affine space; else empty

  explicit PreparedProblem(const Problem& source);
};

ChartFindings check_chart(const PreparedProblem& prepared, const Chart& chart);

// What keeps the chart from being a smooth germ with a regular map, and its inverse if it has one.
std::optional<Failure> check_structure(const Problem& problem, const Chart& chart);

std::vector<ChartDivisor> divisors_that_meet(const Chart& chart);

}  // namespace hironaka::check
