#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "model/atlas.hpp"
#include "model/problem.hpp"

// Verifies a finished run from its charts. It shares only the algebra with the engines.
namespace hironaka::check {

struct Failure {
  std::optional<std::size_t> chart;  // its index in Atlas::charts, if one chart is at fault
  std::string test;                  // one of the names in docs/check.md, such as "pull-back"
  std::string cause;
};
using Failures = std::vector<Failure>;

// "chart 3: pull-back: …", one failure to a line.
std::string to_string(const Failures& failures);

// Every test on single charts, and the centres and the threshold against the charts.
// Atlas::centres and the inverses may be absent. The result is empty if the run is right.
Failures check_run(const Problem& problem, const std::vector<Centre>& centres,
                   const std::optional<mpq_class>& threshold, const Atlas& atlas);

}  // namespace hironaka::check
