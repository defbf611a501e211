#include "helpers/cases.hpp"

#include "fast/traced_run.hpp"

namespace hironaka::testing {
namespace {

input::ProblemText text_of(const Row& row) {
  return {.ideal = row.at("ideal"), .variables = row.at("variables")};
}

TEST(Cases, Canonical) {
  for (const Row& row : read_cases("canonical.tsv")) {
    SCOPED_TRACE(row.at("ideal"));
    const TracedRun run(text_of(row));
    EXPECT_EQ(run.faults(), "");
    EXPECT_EQ(run.outcome.centres.size(), std::stoul(row.at("blowups")));
    EXPECT_EQ(run.threshold(), row.at("lct"));
    std::string dimensions;
    for (const Centre& centre : run.outcome.centres) dimensions += std::to_string(centre.dimension);
    EXPECT_TRUE(row.at("centre_dims").empty() || dimensions == row.at("centre_dims")) << dimensions;

    input::ProblemText modular = text_of(row);
    modular.characteristic = "32003";
    EXPECT_EQ(TracedRun(modular).canonical(), run.canonical());
  }
}

TEST(Cases, Thresholds) {
  for (const Row& row : read_cases("thresholds.tsv")) {
    for (const char* goal : {"embedded", "principal", "snc"}) {
      // A surface's principalization takes thousands of blow-ups of divisors.
      if (goal == std::string("principal") && row.at("variables") != "x,y") continue;
      SCOPED_TRACE(row.at("ideal") + " " + goal);
      input::ProblemText text = text_of(row);
      text.goal = goal;
      const TracedRun run(text);
      EXPECT_EQ(run.threshold(), row.at("lct"));
      EXPECT_EQ(run.faults(), "");
    }
  }
}

}  // namespace
}  // namespace hironaka::testing
