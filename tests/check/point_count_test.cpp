#include <gtest/gtest.h>

#include "check/count_points.hpp"
#include "check/denef.hpp"
#include "check/point_counter.hpp"
#include "helpers/finished_run.hpp"
#include "helpers/random_polynomials.hpp"
#include "hironaka/errors.hpp"

namespace hironaka::check {
namespace {

constexpr std::int64_t quick_steps = 1'000'000;

PointReport counted(const input::ProblemText& text, std::uint64_t prime) {
  const testing::FinishedRun run(text);
  return count_points(run.problem, run.outcome.centres, run.atlas, prime, quick_steps);
}

int count_by_trial(const Locus& locus, int prime) {
  int count = 0;
  for (int code = 0; code < prime * prime * prime; ++code) {
    const std::vector<mpq_class> point{code % prime, code / prime % prime, code / prime / prime};
    const auto vanishes = [&](const Polynomial& f) { return f.evaluate(point) == 0; };
    count += std::ranges::all_of(locus.equations, vanishes) &&
                     std::ranges::none_of(locus.units, vanishes)
                 ? 1
                 : 0;
  }
  return count;
}

TEST(PointCounter, AgreesWithTryingEveryPoint) {
  testing::Dice dice(1);
  for (int trial = 0; trial < 300; ++trial) {
    const int prime = std::array{2, 3, 5}[trial % 3];
    const Ring ring(3, prime);
    const Locus locus{dice.ideal(ring, dice.between(0, 2), 4, 5),
                      dice.ideal(ring, dice.between(0, 3), 3, 3)};
    EXPECT_EQ(PointCounter(prime, quick_steps).count(ring, locus), count_by_trial(locus, prime));
  }
}

TEST(PointCounter, CountsOverLargeFieldsWhatHasAFormula) {
  const std::uint64_t prime = 1'000'000'007;  // 3 mod 4, so −1 is no square
  const Ring ring(3, prime);
  const mpz_class p = prime;
  const auto count = [&](const std::string& equation) {
    return PointCounter(prime, quick_steps).count(ring, {testing::parsed(ring, {equation}), {}});
  };
  EXPECT_EQ(count("x*y-z^2"), p * p);
  EXPECT_EQ(count("x*y*z-1"), (p - 1) * (p - 1));
  EXPECT_EQ(count("x^4-1"), 2 * p * p);
  EXPECT_THROW(count("y^2-x^3-x-1"), OverBudget);
}

// xy ≡ 0 mod p^k has (k + 1)·p^k − k·p^(k−1) solutions.
TEST(PointCounts, BruteForceGivesTheKnownCountsOfANode) {
  const Ring ring(2);
  const Problem node{.ring = ring, .generators = testing::parsed(ring, {"x*y"})};
  EXPECT_EQ(count_solutions(node, 3, 4, quick_steps), (std::vector<mpz_class>{5, 21, 81, 297}));
}

TEST(PointCounts, ChartsAgreeWithCentresAndDenefWithBruteForce) {
  const std::vector<std::pair<input::ProblemText, std::uint64_t>> cases{
      {{.ideal = "y^2-x^3"}, 5},
      {{.ideal = "x^2, y^3", .goal = "principal"}, 2},
      {{.ideal = "x^2*y^3"}, 3},
      {{.ideal = "y^2-(x^2-2)^3"}, 7},
      {{.ideal = "y^2-(x^2-2)^3"}, 5},
      {{.ideal = "x^2-y^2*z"}, 3},
      {{.ideal = "x^2-y^2*z", .goal = "snc"}, 3},
      {{.ideal = "x*y, x*z, y*z"}, 3},
      {{.ideal = "z*x, z*y, z*(z-1)"}, 3},
      {{.ideal = "y-x^2", .boundary = "y"}, 3},
      {{.ideal = "0", .variables = "x,y"}, 3},
      {{.ideal = "x*y", .ambient = "x^2+y^2+z^2-1"}, 5}};
  for (const auto& [text, prime] : cases) {
    SCOPED_TRACE(text.ideal);
    const PointReport report = counted(text, prime);
    EXPECT_EQ(report.bad_reduction.value_or(""), "");
    EXPECT_EQ(to_string(report.failures), "");
    EXPECT_TRUE(report.points && report.points->agrees());
    EXPECT_GE(report.solutions.size(), 2U);
  }
}

// The plane blown up at three points has p² + 3p.
TEST(PointCounts, TheCuspGainsThreeLines) {
  EXPECT_EQ(counted({.ideal = "y^2-x^3"}, 7).points.value_or(Comparison{}).from_charts, 70);
}

TEST(PointCounts, DenefsFormulaSeesAChangedOrder) {
  testing::FinishedRun run({.ideal = "x*y"});
  for (Chart& chart : run.atlas.charts) {
    for (ChartDivisor& divisor : chart.divisors) ++divisor.data.multiplicity;
  }
  PointCounter counter(3, quick_steps);
  EXPECT_NE(denef_counts(count_strata(run.atlas, 3, true, counter), 2, 3, 4)[2], 81);
}

TEST(PointCounts, BadReductionIsNamedAndIsNoFailure) {
  for (const char* ideal : {"y^2-x^3-5", "y^2-x^3/5", "x*y*(x+5*y)", "x, x+5*y", "5*x*y"}) {
    const PointReport report = counted({.ideal = ideal}, 5);
    EXPECT_TRUE(report.bad_reduction) << ideal;
    EXPECT_TRUE(report.failures.empty()) << ideal;
  }
}

TEST(PointCounts, RefusesWhatItCannotCount) {
  EXPECT_THROW(counted({.ideal = "x*y"}, 9), BadInput);
  EXPECT_THROW(counted({.ideal = "x*y"}, 32003), BadInput);
  EXPECT_THROW(counted({.ideal = "x*y", .characteristic = "7"}, 5), BadInput);
}

}  // namespace
}  // namespace hironaka::check
