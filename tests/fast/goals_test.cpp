// Goal snc, ambient varieties, positive characteristic and degenerate ideals.
#include <array>

#include "fast/traced_run.hpp"
#include "helpers/random_polynomials.hpp"
#include "hironaka/errors.hpp"

namespace hironaka::testing {
namespace {

using Text = input::ProblemText;

TEST(GoalSnc, IsTheStartOfTheFullRun) {
  int shorter = 0;
  for (int seed = 0; seed < 30; ++seed) {
    Dice dice(seed);
    const Ring ring(3);
    Polynomials ideal{dice.polynomial(ring, 3, 2, 3)};
    if (seed % 3 == 0) ideal.push_back(dice.polynomial(ring, 2, 1, 3));
    const TracedRun full(problem_of(ideal));
    const TracedRun early(problem_of(ideal, Goal::snc));
    EXPECT_EQ(early.faults(), "") << seed;
    EXPECT_EQ(early.threshold(), full.threshold()) << seed;
    EXPECT_TRUE(full.centres().starts_with(early.centres())) << seed;
    shorter += early.centres() == full.centres() ? 0 : 1;
  }
  EXPECT_GT(shorter, 10);
  EXPECT_EQ(TracedRun(Text{.ideal = "x^2+y^2+z^2", .goal = "snc"}).centres(), "0:(2,3) ");
}

// The counts are those of the minimal log resolutions.
TEST(GoalSnc, StopsAtOnce) {
  const std::vector<std::pair<const char*, std::size_t>> cases{
      {"y-x^2", 0}, {"x*y", 1}, {"y^2-x^3", 3}, {"y^2-x^6", 3}, {"y^3-x^5", 4}, {"x^3+y^3+z^3", 1}};
  for (const auto& [ideal, blowups] : cases) {
    EXPECT_EQ(TracedRun(Text{.ideal = ideal, .goal = "snc"}).outcome.centres.size(), blowups)
        << ideal;
  }
}

TEST(Ambient, CurvesGetTheThresholdsOfTheirLocalTypes) {
  const std::string sphere = "x^2+y^2+z^2-1";
  const std::vector<std::array<std::string, 3>> cases{
      {sphere, "y^2-x^3", "5/6"},                 // cusps at the poles
      {sphere, "z-1", "1"},                       // the tangent plane cuts a node
      {sphere, "x*y*(x-y)", "2/3"},               // three great circles
      {sphere, "x, y^2", "3/2"},                  // two double points
      {"x*y-1", "z^3-(x-1)^4", "7/12"},           // E6
      {"x*y-1", "z^2-(x+y-2)^2", "3/4"},          // x + y − 2 = (x − 1)²/x: a tacnode
      {"z*(z-1)", "y^2-x^3*z-x^2*(z-1)", "5/6"},  // two planes: a cusp and a node
      {"z*(z-1), z*y", "x^3*z+(z-1)*x*y",
       "1/3"},  // a plane with a node, a line with a triple point
  };
  for (const auto& [ambient, ideal, threshold] : cases) {
    const TracedRun run(Text{.ideal = ideal, .variables = "x,y,z", .ambient = ambient});
    EXPECT_EQ(run.threshold(), threshold) << ideal;
    EXPECT_EQ(run.faults(), "") << ideal;
  }
}

std::string refusal_of(const Text& text) {
  try {
    const TracedRun run(text);
  } catch (const BadInput& error) {
    return error.what();
  }
  return "accepted";
}

TEST(Ambient, NamesTheLocusWhereItFails) {
  EXPECT_EQ(refusal_of({.ideal = "x", .ambient = "x^2+y^2-(z-1)^2"}),
            "--ambient: the variety is singular where x = 0, y = 0, z-1 = 0");
  EXPECT_NE(refusal_of({.ideal = "x", .ambient = "y^2"}).find("singular where y = 0"),
            std::string::npos);
  EXPECT_EQ(refusal_of({.ideal = "x", .ambient = "y-x^2", .boundary = "y"}),
            "--boundary: the divisors have no normal crossings on the ambient variety where x = 0, "
            "y = 0");
  EXPECT_EQ(refusal_of({.ideal = "x", .ambient = "y-x^2", .boundary = "x"}), "accepted");
}

TEST(Characteristic, APowerIsNeverTakenForSmooth) {
  const TracedRun run(Text{.ideal = "x^3+y^3", .characteristic = "3"});
  EXPECT_EQ(run.outcome.status, Status::characteristic_too_small);
  EXPECT_EQ(run.outcome.order, 3);
  EXPECT_EQ(TracedRun(Text{.ideal = "x^5+y^7", .characteristic = "2"}).outcome.order, 5);
}

TEST(Characteristic, SmallPrimesStopOrPassTheCheck) {
  for (const std::uint64_t prime : {2, 3, 5, 7}) {
    int resolved = 0;
    for (int seed = 0; seed < 60; ++seed) {
      Dice dice(seed);
      const Ring ring(2 + seed % 2, prime);
      const Polynomial f = dice.polynomial(ring, 3, seed % 3 == 0 ? 1 : 2, seed % 2 == 0 ? 6 : 3);
      const TracedRun run(problem_of({f}));
      if (run.outcome.status == Status::characteristic_too_small) {
        EXPECT_GE(run.outcome.order, static_cast<std::int64_t>(prime));
      } else {
        EXPECT_EQ(run.faults(), "") << f.to_string() << " modulo " << prime;
        ++resolved;
      }
    }
    EXPECT_GT(resolved, 0);
  }
}

TEST(DegenerateIdeals, ZeroAndUnit) {
  const TracedRun unit(Text{.ideal = "x, x-1"});
  EXPECT_EQ(unit.centres() + unit.threshold(), "none");
  const TracedRun zero(Text{.ideal = "0", .variables = "x,y"});
  EXPECT_EQ(zero.centres() + zero.threshold(), "0");
  const TracedRun principal(Text{.ideal = "0", .variables = "x,y", .goal = "principal"});
  EXPECT_EQ(principal.centres(), "2: ");
  EXPECT_TRUE(principal.atlas().charts.empty());
}

TEST(DegenerateIdeals, OnlyComponentsThatAreNotReducedCountAsPrincipalized) {
  for (const char* ideal : {"x^2*y", "x^2, y", "x*(x-1)^2, y", "x^2*z, y*z"}) {
    EXPECT_TRUE(TracedRun(Text{.ideal = ideal}).outcome.principalized_components) << ideal;
  }
  for (const char* ideal : {"y^2-x^3", "x*y, x*z, y*z", "x^2, x*y", "x*(x-1), y"}) {
    EXPECT_FALSE(TracedRun(Text{.ideal = ideal}).outcome.principalized_components) << ideal;
  }
}

}  // namespace
}  // namespace hironaka::testing
