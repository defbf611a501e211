#include "census.hpp"

#include <gtest/gtest.h>

#include "fast/fast_engine.hpp"
#include "job/paper_values.hpp"

namespace hironaka::testing {
namespace {

// A run that stopped must agree as far as it got.
void expect_same_events(const Trace& literal, const Trace& other) {
  std::vector<std::string> expected = other.events;
  if (!literal.finished() && literal.events.size() < expected.size()) {
    expected.resize(literal.events.size());
  }
  EXPECT_EQ(literal.events, expected);
}

// Walks the literal run's tree with the markings that a fast run derives.
void expect_derived_markings(const Trace& literal, int input_marking) {
  std::vector<bounds::Magnitude> open;
  std::size_t next = 0;
  for (const std::string& event : literal.events) {
    if (event == "exit") open.pop_back();
    if (event == "exit" || event.starts_with("centre")) continue;
    const Node& node = literal.nodes[next];
    const bounds::Magnitude outer = open.empty() ? input_marking : open.back();
    open.push_back(node.edge == Edge::step_2a ? derived_marking(outer, node.order) : outer);
    EXPECT_EQ(open.back().exact(), literal.entries[next++].marking);
  }
}

// H changes nothing at the marking 1.
bool homogenization_matters(const Trace& literal) {
  for (std::size_t i = 0; i < literal.nodes.size(); ++i) {
    if (literal.nodes[i].edge == Edge::step_2a && literal.entries[i].marking > 1) return true;
  }
  return false;
}

TEST(Census, BothEnginesAndBothVariantsAgreeNodeByNode) {
  int finished = 0;
  int stopped = 0;
  for (const Example& example : census()) {
    SCOPED_TRACE(example.text());
    const Problem problem = example.problem();
    const Trace fast = trace_of(problem, *make_fast_engine(problem, {}));
    ASSERT_TRUE(fast.finished());
    for (const bool homogenize : {true, false}) {
      SCOPED_TRACE(homogenize ? "with H" : "without H");
      const Trace literal = literal_trace(example, census_options(homogenize));
      expect_same_events(literal, fast);
      expect_derived_markings(literal, example.marking);
      if (homogenize) ++(literal.finished() ? finished : stopped);
      if (!literal.finished()) continue;
      EXPECT_EQ(literal.outcome.threshold, fast.outcome.threshold);
      EXPECT_EQ(literal.outcome.principalized_components, fast.outcome.principalized_components);
      if (!homogenization_matters(literal)) break;
    }
  }
  RecordProperty("finished", finished);
  RecordProperty("stopped", stopped);
  EXPECT_GE(finished, 500);
  EXPECT_GT(stopped, 0);
}

}  // namespace
}  // namespace hironaka::testing
