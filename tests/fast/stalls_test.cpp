// Inputs on which expanding a power or a product, or telling points apart, would never end.
#include "fast/traced_run.hpp"
#include "helpers/random_polynomials.hpp"

namespace hironaka::testing {
namespace {

// A shift at the end would expand a power near 8,000. The count is the engine's over F_32003.
TEST(Stalls, BrieskornSurfacesFinish) {
  const TracedRun run(problem_from("x^2+y^5+z^26"), {.keep_charts = false});
  EXPECT_EQ(run.outcome.centres.size(), 1407);
  EXPECT_EQ(run.threshold(), "48/65");
  // These end at irrational points, where the hypersurface becomes a variable.
  EXPECT_EQ(checked_threshold(problem_from("x^5+y^8+z^20")), "3/8");
  EXPECT_EQ(checked_threshold(problem_from("x^3+y^6+z^9")), "11/18");
  EXPECT_EQ(TracedRun(problem_from("x^2+y^12+z^21"), {.keep_charts = false}).threshold(), "53/84");
}

// The curves have ab transversal crossings, and then meet the old divisor above each.
TEST(Stalls, CurvesThatCrossOftenTakeTwoBlowUps) {
  for (int seed = 0; seed < 12; ++seed) {
    Dice dice(seed);
    const std::string ideal = "(x+" + std::to_string(dice.between(1, 3)) + "*y^" +
                              std::to_string(dice.between(2, 9)) + ")*(y-x^" +
                              std::to_string(dice.between(17, 60)) + ")";
    EXPECT_EQ(TracedRun(problem_from(ideal)).centres(), "0:(2,2) 0:(3,3) ") << ideal;
    EXPECT_EQ(checked_threshold(problem_from(ideal)), "1") << ideal;
  }
}

// Some crossings are tangent, lie on the boundary, or have a double branch. With a third variable
// they are lines, which the engine treats by other means.
TEST(Stalls, CrossingsAgreeWithTheirCylinders) {
  for (const char* ideal : {"(y-x^7)*(y^5-x^2*y)", "(x-y^2)^2*(y-x^17)", "(x^6-1)*(y^6-x)*x"}) {
    for (const char* boundary : {"", "y"}) {
      const TracedRun plane({.ideal = ideal, .variables = "x,y", .boundary = boundary});
      const TracedRun space({.ideal = ideal, .variables = "x,y,z", .boundary = boundary});
      EXPECT_EQ(plane.tree, space.tree) << ideal;
      EXPECT_EQ(plane.centres(1, 1), space.centres()) << ideal;
      EXPECT_EQ(checked_threshold(plane.problem), space.threshold()) << ideal;
    }
  }
}

// The Newton polygon meets the diagonal on the edge from (2, 3) to (k + 2, 0).
TEST(Stalls, SparseProductsFinish) {
  for (const int k : {51, 102, 301}) {
    const std::string ideal = "(x^2+y^103)*(x^" + std::to_string(k) + "+y^3)";
    const mpq_class threshold = mpq_class(k + 3) / (3 * (k + 2));
    EXPECT_EQ(TracedRun(problem_from(ideal), {.keep_charts = false}).threshold(),
              threshold.get_str());
  }
}

TEST(Stalls, BracketsChangeNoCounter) {
  for (const char* ideal : {"(x^2-y^2)^2*(x-y)*(y^2-x^3)*x", "(x+y)*(x-y)+y^3",
                            "(x-1)*(y-x^2), (y-1)^2", "(x-y)*(x+y)-(x+y)*(x-y)"}) {
    const Problem typed = problem_from(ideal);
    Problem expanded = typed;
    expanded.brackets.clear();
    EXPECT_FALSE(typed.brackets.empty());
    EXPECT_EQ(TracedRun(typed).counters, TracedRun(expanded).counters) << ideal;
  }
}

}  // namespace
}  // namespace hironaka::testing
