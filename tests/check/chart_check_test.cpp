// Charts written by hand, so that each verdict follows from the definitions.
#include "check/chart_check.hpp"

#include <gtest/gtest.h>

#include "check/calculus.hpp"
#include "check/factorisation.hpp"
#include "check/smoothness.hpp"
#include "helpers/finished_run.hpp"

namespace hironaka::check {
namespace {

using testing::parsed;
using Texts = std::vector<std::string>;

// The input itself, near a focus, taken for its own resolution.
struct Unresolved {
  Problem problem;
  Chart chart;

  Unresolved(Ring ring, const Texts& ideal, const Texts& focus = {})
      : problem{.ring = ring, .generators = parsed(ring, ideal)},
        chart{.ring = ring,
              .focus = parsed(ring, focus),
              .map = expanded(identity_map(ring)),
              .strict_transform = problem.generators} {}

  Unresolved& with_boundary(int variable, std::int64_t order = 0) {
    chart.divisors.push_back({variable, std::ssize(problem.boundary), {order, 1}, order});
    problem.boundary.push_back(variable);
    return *this;
  }

  Unresolved& with_marking(std::int64_t marking) {
    problem.goal = Goal::principal;
    problem.marking = marking;
    return *this;
  }

  [[nodiscard]] std::string verdict() const {
    const Failures failures = check_chart(PreparedProblem(problem), chart).failures;
    return failures.empty() ? "passes" : failures.front().test;
  }
};

TEST(ChartCheck, FindsSingularPointsOnlyOnTheFocus) {
  EXPECT_EQ(Unresolved(Ring(2), {"y^2-x^3"}).verdict(), "smoothness");
  EXPECT_EQ(Unresolved(Ring(2), {"y^2-x^3"}, {"x-1"}).verdict(), "passes");
  EXPECT_EQ(Unresolved(Ring(2), {"y^2-x^3"}, {"x^2*(x-1)"}).verdict(), "smoothness");
  EXPECT_EQ(Unresolved(Ring(2), {"y^2-(x^2+1)^2"}).verdict(), "smoothness");
}

TEST(ChartCheck, SmoothMeansSmoothAsAScheme) {
  EXPECT_EQ(Unresolved(Ring(2), {"x^2"}).verdict(), "smoothness");
  EXPECT_EQ(Unresolved(Ring(2), {"x^2", "x*y"}).verdict(), "smoothness");
  EXPECT_EQ(Unresolved(Ring(2), {"x^2", "x*y"}, {"y-1"}).verdict(), "passes");
  EXPECT_EQ(Unresolved(Ring(2, 3), {"x^3+y^3+1"}).verdict(), "smoothness");
  EXPECT_EQ(Unresolved(Ring(2, 3), {"x^3+y"}).verdict(), "passes");
}

TEST(ChartCheck, AcceptsAnyCodimensionAndMixedDimensions) {
  const auto codimensions = [](const Texts& ideal) {
    const Unresolved input(Ring(3), ideal);
    EXPECT_EQ(input.verdict(), "passes");
    return check_chart(PreparedProblem(input.problem), input.chart).codimensions;
  };
  EXPECT_EQ(codimensions({"y-x^2", "z-x*y", "x*z-y^2"}), std::set{2});
  EXPECT_EQ(codimensions({"z*x", "z*y", "z*(z-1)"}), (std::set{1, 3}));
  EXPECT_EQ(codimensions({"0"}), std::set{0});
  EXPECT_TRUE(codimensions({"x", "x-1"}).empty());
}

TEST(ChartCheck, FindsWhatIsNotTransversal) {
  EXPECT_EQ(Unresolved(Ring(2), {"y-x^2"}).with_boundary(0).verdict(), "passes");
  EXPECT_EQ(Unresolved(Ring(2), {"y-x^2"}).with_boundary(1).verdict(), "transversality");
  EXPECT_EQ(Unresolved(Ring(2), {"y-x"}).with_boundary(0).with_boundary(1).verdict(),
            "transversality");
  EXPECT_EQ(Unresolved(Ring(2), {"y-x-1"}).with_boundary(0).with_boundary(1).verdict(), "passes");
  EXPECT_EQ(Unresolved(Ring(3), {"x", "y"}).with_boundary(0).verdict(), "transversality");
}

TEST(ChartCheck, FindsAForgottenBoundary) {
  Unresolved input(Ring(2), {"y-x^2"});
  input.problem.boundary = {1};
  EXPECT_EQ(input.verdict(), "boundary");
}

TEST(ChartCheck, SupportIsWhereTheOrderReachesTheMarking) {
  EXPECT_EQ(Unresolved(Ring(2), {"y^2-x^3"}).with_marking(3).verdict(), "passes");
  EXPECT_EQ(Unresolved(Ring(2), {"y^2-x^3"}).with_marking(2).verdict(), "support");
  EXPECT_EQ(Unresolved(Ring(2), {"y"}).with_marking(1).verdict(), "support");
  EXPECT_EQ(Unresolved(Ring(2), {"0"}).with_marking(5).verdict(), "support");
  // All ordinary derivatives of a square vanish over F_2, but its order is 2.
  EXPECT_EQ(Unresolved(Ring(2, 2), {"x^2+y^4"}).with_marking(3).verdict(), "passes");
  EXPECT_EQ(Unresolved(Ring(2, 2), {"x^2+y^4"}).with_marking(2).verdict(), "support");

  Unresolved input(Ring(2), {"x^2*(y^2-x^3)"});
  input.with_boundary(0, 2).chart.strict_transform = parsed(Ring(2), {"y^2-x^3"});
  EXPECT_EQ(input.with_marking(5).verdict(), "passes");
  EXPECT_EQ(input.with_marking(4).verdict(), "support");
}

TEST(Factorisation, HoldsNearThePointsAndModuloTheRelations) {
  // On x² − 2 = z·y, with x dependent, x² − 2 is divisible by z, but not as a polynomial.
  const Ring ring(3);
  Chart chart{.ring = ring,
              .dependents = {0},
              .relations = parsed(ring, {"x^2-2-z*y"}),
              .focus = parsed(ring, {"z"})};
  const std::vector ideal{Product(parsed(ring, {"(x^2-2)^2*(x-5)+z^2*(x-5)"})[0])};
  EXPECT_TRUE(factors_as(chart, ideal, {0, 0, 2}, parsed(ring, {"y^2+1"})));
  EXPECT_FALSE(factors_as(chart, ideal, {0, 0, 1}, parsed(ring, {"y^2+1"})));
  EXPECT_FALSE(factors_as(chart, ideal, {0, 0, 3}, parsed(ring, {"y^2+1"})));
  EXPECT_FALSE(factors_as(chart, ideal, {0, 0, 2}, parsed(ring, {"y^2+2"})));

  // Near x = 1 alone, x − 1 is z·y times a unit.
  chart.relations = parsed(ring, {"x^2-1-z*y"});
  EXPECT_FALSE(
      factors_as(chart, {Product(parsed(ring, {"x-1"})[0])}, {0, 0, 1}, parsed(ring, {"y"})));
  chart.units = parsed(ring, {"x+1"});
  EXPECT_TRUE(
      factors_as(chart, {Product(parsed(ring, {"x-1"})[0])}, {0, 0, 1}, parsed(ring, {"y"})));
}

TEST(Calculus, PullsBackAlongMapsWithDenominators) {
  const Ring ring(2);
  const Polynomials parts = parsed(ring, {"1-x^2", "2*x", "1+x^2", "x^2+y^2-1", "x*y+x"});
  const RationalMap onto_circle = factored({{parts[0], parts[2]}, {parts[1], parts[2]}});
  EXPECT_TRUE(pull_back(parts[3], onto_circle).is_zero());
  const Fraction image = pull_back(parts[4], onto_circle).expanded();
  EXPECT_EQ(image.numerator * parts[2].pow(2),
            parts[0] * (parts[1] + parts[2]) * image.denominator);
}

}  // namespace
}  // namespace hironaka::check
