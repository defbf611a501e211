#include <gtest/gtest.h>

#include "hironaka/errors.hpp"
#include "trace.hpp"

namespace hironaka::testing {
namespace {

std::vector<DivisorData> first_divisors(const Trace& trace) {
  std::vector<DivisorData> divisors;
  for (const Centre& centre : trace.outcome.centres) divisors.push_back(centre.divisors.at(0));
  return divisors;
}

TEST(LiteralEngine, ResolvesTheCuspAsTheTextbooksDo) {
  for (const bool homogenize : {true, false}) {
    const Trace trace = literal_trace({"y^2-x^3", "x,y"}, {.homogenize = homogenize});
    EXPECT_EQ(first_divisors(trace), (std::vector<DivisorData>{{2, 2}, {3, 3}, {6, 5}}));
    EXPECT_EQ(trace.outcome.threshold, mpq_class(5, 6));
  }
}

TEST(LiteralEngine, ThresholdsAreThoseOfTheory) {
  const std::vector<std::pair<Example, mpq_class>> known{
      {{"x*y", "x,y"}, 1},
      {{"x^2, y", "x,y"}, {3, 2}},
      {{"x, y, z", "x,y,z"}, 3},
      {{"(x^2-2)^3", "x"}, {1, 3}},
      {{"x-1", "x,y", 1, "", "", "x^2+y^2-1"}, {1, 2}},  // the line is tangent to the circle
      {{"x*y", "x,y", 1, "", "", "", "5"}, 1},
  };
  for (const auto& [example, threshold] : known) {
    EXPECT_EQ(literal_trace(example, {.homogenize = false}).outcome.threshold, threshold)
        << example.text();
  }
}

TEST(LiteralEngine, TheEmbeddingDimensionGoesTo2nMinusK) {
  const auto final_counters = [](const Example& example) {
    const Problem problem = example.problem();
    const auto engine = make_literal_engine(problem, {});
    EXPECT_EQ(trace_of(problem, *engine).outcome.centres.size(), 1U);
    return engine->measure();
  };
  const Counters line = final_counters({"x, y", "x,y,z", 1, "", "principal"});
  EXPECT_EQ(line.variable_count, 2 * 3 - 1);
  EXPECT_EQ(line.chart_count, 3 - 1);
  EXPECT_EQ(line.polynomial_count, 5 + 2 + 1);
  // The chart of X's own equation is empty, and counts.
  const Counters point = final_counters({"x", "x,y", 1, "", "principal", "y"});
  EXPECT_EQ(point.variable_count, 4);
  EXPECT_EQ(point.chart_count, 2);
}

TEST(LiteralEngine, StopsBeforeAnObjectThatIsTooLarge) {
  const auto reason = [](const Example& example, const LiteralLimits& limits) {
    const Trace trace = literal_trace(example, {.limits = limits});
    EXPECT_EQ(trace.outcome.status, Status::memory_limit);
    EXPECT_FALSE(trace.nodes.empty());
    EXPECT_FALSE(trace.outcome.threshold);
    return trace.outcome.reason;
  };
  EXPECT_EQ(reason({"x^9", "x"}, {}),
            "at the root (m = 1): C would have the marking 9!, and the limit is 5040");
  // H = I + D(I)·T has 1 + 3·3 generators before the repeats go.
  EXPECT_TRUE(reason({"x*y", "x,y"}, {.products = 5})
                  .starts_with("at the root (m = 2): H would list 10 generators, with marking 2"));
  EXPECT_EQ(reason({"x*y", "x,y"}, {.variables = 3}),
            "at the node after the edges 2a 1b 2a 1b (m = 0): the blow-up would lie in n = 4 "
            "variables, and the limit is 3");
  EXPECT_NE(reason({"x*y*z", "x,y,z", 3, "x,y,z"}, {.neighbourhoods = 2})
                .find("in Step 2b (m = 3): the blow-up would have at least 3 neighbourhoods"),
            std::string::npos);
}

TEST(LiteralEngine, NeverTakesAPthPowerForSmooth) {
  const Trace trace = literal_trace({"x^6+y^6", "x,y", 1, "", "", "", "3"});
  EXPECT_EQ(trace.outcome.status, Status::characteristic_too_small);
  EXPECT_EQ(trace.outcome.order, 6);
  const Trace curved = literal_trace({"x^2", "x,y", 1, "", "", "x*y-x-y", "2"});
  EXPECT_EQ(curved.outcome.status, Status::characteristic_too_small);
}

TEST(LiteralEngine, RefusesABadAmbientVariety) {
  EXPECT_THROW(literal_trace({"x", "x,y", 1, "", "", "y^2-x^3"}), BadInput);
  EXPECT_THROW(literal_trace({"x", "x,y", 1, "y", "", "y-x^2"}), BadInput);
}

}  // namespace
}  // namespace hironaka::testing
