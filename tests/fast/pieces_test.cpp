// The goal piecewise, runs over one point, and what each centre tells of itself.
#include <map>

#include "fast/traced_run.hpp"
#include "helpers/random_polynomials.hpp"
#include "hironaka/errors.hpp"
#include "input/point.hpp"

namespace hironaka::testing {
namespace {

std::string threshold_at(const std::string& ideal, const std::string& point, Goal goal) {
  Problem problem = problem_from(ideal, goal);
  problem.focus = input::read_point(point, problem);
  return checked_threshold(problem);
}

// Monomial ideals, binomials, products, sums and pairs.
Polynomials random_ideal(int seed) {
  Dice dice(seed);
  const Ring ring(2 + seed / 5 % 2);
  const auto sum = [&](int terms, int least, int most) {
    return dice.polynomial(ring, terms, least, most);
  };
  if (seed % 5 == 0) return {sum(1, 2, 3), sum(1, 2, 3), sum(1, 2, 3)};
  if (seed % 5 == 1) return {sum(2, 2, 4)};
  if (seed % 5 == 2) return {sum(2, 1, 2) * sum(2, 1, 1).pow(dice.between(1, 2))};
  if (seed % 5 == 3) return {sum(3, 2, 3)};
  return {sum(2, 1, 2), sum(2, 2, 2)};
}

TEST(Piecewise, HasTheThresholdOfTheWholeRun) {
  for (int seed = 0; seed < 60; ++seed) {
    const Polynomials ideal = random_ideal(seed);
    EXPECT_EQ(checked_threshold(problem_of(ideal, Goal::piecewise)),
              TracedRun(problem_of(ideal, Goal::snc)).threshold())
        << seed;
  }
}

// The threshold of a sum of powers is min(1, Σ 1/a), and that of their ideal is Σ 1/a.
TEST(Piecewise, ReachesHigherDimensions) {
  for (int seed = 0; seed < 8; ++seed) {
    Dice dice(seed);
    const Ring ring(4);
    Polynomials powers;
    Polynomial sum(ring);
    mpq_class expected = 0;
    for (int j = 0; j < 4; ++j) {
      const int exponent = dice.between(2, 7);
      sum += powers.emplace_back(Polynomial::variable(ring, j).pow(exponent));
      expected += mpq_class(1) / exponent;
    }
    if (seed % 2 == 1) expected = std::min<mpq_class>(expected, 1);
    const Polynomials ideal = seed % 2 == 0 ? powers : Polynomials{sum};
    EXPECT_EQ(checked_threshold(problem_of(ideal, Goal::piecewise)), expected.get_str()) << seed;
  }
  const std::vector<std::pair<std::string, std::string>> known{
      {"x*y*z+u*v", "1"},
      {"x^4+y^3*z^3+y^3*w^3+z^3*w^3", "3/4"},
      {"y^2+a*x*y+c*w^2*y-x^3-b*w*x^2-d*w^3*x-e*w^5", "1"}};
  for (const auto& [ideal, threshold] : known) {
    EXPECT_EQ(checked_threshold(problem_from(ideal, Goal::piecewise)), threshold) << ideal;
  }
}

TEST(Piecewise, IsTheSameForAnyThreadsAndSeed) {
  const Problem problem = problem_from("z^3+x^2*y^2*(x-y)^2+x^7", Goal::piecewise);
  const TracedRun one(problem);
  EXPECT_EQ(TracedRun(problem, {.threads = 2}).counters, one.counters);
  EXPECT_EQ(TracedRun(problem, {.seed = 5}).canonical(), one.canonical());
}

// A cusp at the origin, and three lines through (1, 2).
TEST(Point, HasTheThresholdOfItsGerm) {
  const std::string curve = "(y^2-x^3)*((x-1)^3+(y-2)^3)";
  for (const Goal goal : {Goal::embedded, Goal::snc, Goal::piecewise}) {
    EXPECT_EQ(threshold_at(curve, "0", goal), "5/6");
    EXPECT_EQ(threshold_at(curve, "(1, 2)", goal), "2/3");
    EXPECT_EQ(threshold_at(curve, "1/4,1/8", goal), "1");
    EXPECT_EQ(threshold_at(curve, "5,0", goal), "none");
    // Along its axis the surface is three planes through a line.
    EXPECT_EQ(threshold_at("x^3+y^3*z", "0,0,-3", goal), "2/3");
  }
}

TEST(Point, NoWorkIsDoneElsewhere) {
  Problem problem = problem_from("(y^2-x^3)*((y-9)^2-(x-1)^41)", Goal::snc);
  problem.focus = input::read_point("0", problem);
  EXPECT_EQ(TracedRun(problem).centres(), "0:(2,2) 0:(3,3) 0:(6,5) ");
}

TEST(Point, BadOnesAreRefused) {
  const Problem sphere = input::read_problem({.ideal = "x", .ambient = "x^2+y^2+z^2-1"}).problem;
  EXPECT_EQ(input::read_point("[0, 3/5, -4/5]", sphere).size(), 3);
  for (const char* text : {"0", "0,1", "0,0,1,0", "0,,1", "0,0,x", "0,0,1/0", "", "(0,0,1"}) {
    EXPECT_THROW(input::read_point(text, sphere), BadInput) << text;
  }
}

TEST(Centres, SayOverWhichPointTheyLie) {
  // Cusps at (±√2, 0) and at (3, 0).
  const Problem problem = problem_from("y^2-(x^2-2)^3*(x-3)^5", Goal::snc);
  for (const bool keep_charts : {false, true}) {
    std::map<std::vector<std::string>, std::int64_t> largest;
    const TracedRun run(problem, {.keep_charts = keep_charts});
    for (const Centre& centre : run.outcome.centres) {
      EXPECT_FALSE(centre.over.empty());
      for (const BasePoint& point : centre.over) {
        std::int64_t& most = largest[point.equations];
        most = std::max(most, point.divisors.back().multiplicity);
      }
    }
    EXPECT_EQ(largest, (decltype(largest){{{"x^2-2", "y"}, 6}, {{"x-3", "y"}, 10}}));
  }
  const TracedRun cone(problem_from("(x-1)^2+(y+2)^2+(2*z-1)^3"));
  for (const Centre& centre : cone.outcome.centres) {
    EXPECT_EQ(centre.over.at(0).coordinates, (std::vector<mpq_class>{1, -2, mpq_class(1, 2)}));
  }
  EXPECT_TRUE(TracedRun(problem_from("x^2-y^3+0*z")).outcome.centres.at(0).over.empty());
}

TEST(Centres, HaveTheirInvariantAndChain) {
  const TracedRun umbrella(problem_from("x^2-y^2*z"));
  const std::vector<Centre>& centres = umbrella.outcome.centres;
  EXPECT_EQ(centres.at(0).invariant, (Invariant{{2, 0, mpq_class(3, 2), 0, 1, 0}, true}));
  EXPECT_EQ(centres.at(1).invariant, (Invariant{{2, 0, 1, 1, 1, 0}, true}));
  EXPECT_EQ(centres.at(2).invariant, (Invariant{{2, 0, 1, 0}, true}));
  // The node at (1, 0) and the cusp have different first centres, and no common point.
  const TracedRun apart(problem_from("y^2-x^3*(x-1)^2", Goal::snc));
  EXPECT_GT(apart.outcome.centres.size(), 3);
  EXPECT_EQ(apart.outcome.centres.back().chain, 3);
}

}  // namespace
}  // namespace hironaka::testing
