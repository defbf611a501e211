#pragma once

#include <gtest/gtest.h>

#include <sstream>

#include "check/check.hpp"
#include "check/tree_check.hpp"
#include "fast/fast_engine.hpp"
#include "input/input.hpp"
#include "resolution/resolution.hpp"

namespace hironaka::testing {

// A run, with everything canonical about it as text, and its counters apart.
class TracedRun : private Observer {
 public:
  explicit TracedRun(Problem given, const FastOptions& options = {})
      : problem(std::move(given)), engine_(make_fast_engine(problem, options)) {
    outcome = resolve(problem, *engine_, *this);
  }
  explicit TracedRun(const input::ProblemText& text, const FastOptions& options = {})
      : TracedRun(input::read_problem(text).problem, options) {}

  // Empty if the run finished and passes the check.
  [[nodiscard]] std::string faults() const {
    if (outcome.status != Status::resolved) return outcome.reason;
    return check::to_string(check::check_run(problem, outcome.centres, outcome.threshold, atlas()));
  }
  [[nodiscard]] Atlas atlas() const { return engine_->atlas(false); }
  [[nodiscard]] std::string threshold() const {
    return outcome.threshold ? outcome.threshold->get_str() : "none";
  }

  // The centres, with N multiplied and the dimensions raised as given.
  [[nodiscard]] std::string centres(int scale = 1, int raise = 0) const {
    std::ostringstream text;
    for (const Centre& centre : outcome.centres) {
      text << centre.dimension + raise << ':';
      for (const auto& [multiplicity, log_discrepancy] : centre.divisors) {
        text << '(' << multiplicity * scale << ',' << log_discrepancy << ')';
      }
      text << ' ';
    }
    return text.str();
  }
  [[nodiscard]] std::string canonical() const { return tree + centres() + threshold(); }

  Problem problem;
  Outcome outcome;
  std::string tree;
  std::string counters;

 private:
  void note(const Counters& c) {
    for (const auto value : {c.blowups, c.dimension, c.degree, c.variable_count, c.polynomial_count,
                             c.chart_count, c.coefficient_bits}) {
      counters += std::to_string(value) + ',';
    }
    counters += c.marking.get_str() + ';';
  }
  void enter_node(const Node& node, const Counters& c) override {
    tree += '[' + std::to_string(static_cast<int>(node.edge)) + ' ' + node.order.get_str() + ' ' +
            std::to_string(node.old_divisors);
    note(c);
  }
  void blow_up(const Centre& /*centre*/, const std::vector<Counters>& open_nodes) override {
    tree += '*';
    for (const Counters& c : open_nodes) note(c);
  }
  void exit_node(const Counters& c) override {
    tree += ']';
    note(c);
  }

  std::unique_ptr<FastEngine> engine_;
};

inline Problem problem_of(const Polynomials& generators, Goal goal = Goal::embedded) {
  Problem problem{.ring = generators.front().ring(), .generators = generators, .goal = goal};
  for (int j = 0; j < problem.ring.variable_count(); ++j) {
    problem.variables.push_back('x' + std::to_string(j));
  }
  return problem;
}

inline Problem problem_from(const std::string& ideal, Goal goal = Goal::embedded) {
  Problem problem = input::read_problem({.ideal = ideal}).problem;
  problem.goal = goal;
  return problem;
}

// The threshold of a run that passes the check, and else its faults.
inline std::string checked_threshold(const Problem& problem) {
  const auto engine = make_fast_engine(problem, {});
  Observer nobody;
  const Outcome outcome = resolve(problem, *engine, nobody);
  const check::Claims claims{.centres = outcome.centres, .threshold = outcome.threshold};
  const check::Failures failures = check::check_tree(problem, claims, engine->tree()).failures;
  if (!failures.empty()) return check::to_string(failures);
  return outcome.threshold ? outcome.threshold->get_str() : "none";
}

}  // namespace hironaka::testing
