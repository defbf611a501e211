#include <gtest/gtest.h>

#include <numeric>
#include <set>

#include "check/product.hpp"
#include "gluing/components.hpp"
#include "gluing/nonembedded.hpp"
#include "gluing/transitions.hpp"
#include "helpers/finished_run.hpp"
#include "helpers/random_polynomials.hpp"

namespace hironaka::gluing {
namespace {

using testing::FinishedRun;

Gluing glue_all(const FinishedRun& run) {
  std::vector<std::size_t> charts(run.atlas.charts.size());
  std::iota(charts.begin(), charts.end(), 0);
  return glue(run.problem, run.atlas, charts);
}

// Over the algebraic closure.
std::int64_t points_over(const std::string& curve, const std::vector<std::string>& point) {
  const FinishedRun run({.ideal = curve, .variables = "x,y", .goal = "nonembedded"});
  std::int64_t count = 0;
  for (const SmoothChart& part : smooth_model(run.atlas)) {
    const Chart& chart = run.atlas.charts[part.chart];
    const check::Locus fibre =
        check::points_of(chart)
            .where_zero(part.equations)
            .where_zero(check::pull_back(testing::parsed(run.problem.ring, point),
                                         check::factored(part.map)));
    for (const Component& found : components(chart.ring, fibre, 0))
      count += found.conjugates.value_or(0);
  }
  return count;
}

TEST(Transitions, AllPairsAreGluedAndCompose) {
  for (const input::ProblemText& text :
       std::vector<input::ProblemText>{{.ideal = "y^2-x^3"},
                                       {.ideal = "y^2-(x^2-2)^3"},
                                       {.ideal = "x*y-z^2"},
                                       {.ideal = "x*y", .ambient = "x^2+y^2+z^2-1"}}) {
    const FinishedRun run(text);
    const Gluing gluing = glue_all(run);
    const std::size_t count = run.atlas.charts.size();
    EXPECT_EQ(gluing.transitions.size(), count * (count - 1)) << text.ideal;
    EXPECT_EQ(to_string(check_gluing(run.problem, run.atlas, gluing)), "") << text.ideal;
  }
}

TEST(Transitions, ManyChartsAreGluedInAChain) {
  const FinishedRun run({.ideal = "y^2-x^121"});
  ASSERT_GT(run.atlas.charts.size(), most_charts_glued_pairwise);
  const Gluing gluing = glue_all(run);
  EXPECT_EQ(gluing.transitions.size(), 2 * (run.atlas.charts.size() - 1));
  EXPECT_EQ(to_string(check_gluing(run.problem, run.atlas, gluing)), "");
}

TEST(Transitions, ComponentsOfXAreGluedApart) {
  const FinishedRun run({.ideal = "y^2-x^2*z-x^3", .ambient = "z*(z-1)"});
  const Gluing gluing = glue_all(run);
  const std::size_t count = run.atlas.charts.size();
  EXPECT_LT(gluing.transitions.size(), count * (count - 1));
  EXPECT_EQ(to_string(check_gluing(run.problem, run.atlas, gluing)), "");
}

TEST(Transitions, AChangedOrMissingOneIsRejected) {
  const FinishedRun run({.ideal = "y^2-x^3"});
  const Gluing gluing = glue_all(run);
  for (std::size_t index = 0; index < gluing.transitions.size(); ++index) {
    Gluing changed = gluing;
    changed.transitions[index].map[0].numerator *= mpq_class(2);
    EXPECT_FALSE(check_gluing(run.problem, run.atlas, changed).empty());
    changed.transitions.erase(changed.transitions.begin() + static_cast<std::ptrdiff_t>(index));
    EXPECT_FALSE(check_gluing(run.problem, run.atlas, changed).empty());
  }
}

TEST(Nonembedded, PointsOverASingularPointAreItsBranches) {
  EXPECT_EQ(points_over("y^2-x^2*(x+1)", {"x", "y"}), 2);
  EXPECT_EQ(points_over("y^2+x^2+x^3", {"x", "y"}), 2);
  EXPECT_EQ(points_over("(y^2-x^3)^2-4*x^5*y-x^7", {"x", "y"}), 1);
  EXPECT_EQ(points_over("(y^2-x^3)*(y^2+x^3)*y", {"x", "y"}), 3);
  EXPECT_EQ(points_over("(x^2+y^2)^3-4*x^2*y^2", {"x", "y"}), 4);
  EXPECT_EQ(points_over("y^3-(x^2-2)^3", {"x^2-2", "y"}), 2 * 3);
  EXPECT_EQ(points_over("x^2*y", {"x", "y"}), 1);
}

// y^a = c·x^b has gcd(a, b) branches, wherever an affine map moves it.
TEST(Nonembedded, BinomialCurvesHaveGcdManyBranches) {
  testing::Dice dice(8);
  for (int trial = 0; trial < 25; ++trial) {
    const int a = dice.between(2, 6);
    const int b = dice.between(2, 9);
    const std::string x = "(x-" + std::to_string(dice.between(0, 3)) + ")";
    const std::string y =
        "(y-" + std::to_string(dice.between(0, 2)) + (trial % 2 == 0 ? "*x)" : "*x^2)");
    std::string curve = y + "^" + std::to_string(a) + "+";
    curve += std::to_string(dice.between(1, 5)) + "*" + x;
    curve += "^" + std::to_string(b);
    EXPECT_EQ(points_over(curve, {x, y}), std::gcd(a, b)) << curve;
  }
}

TEST(Nonembedded, KeepsTheReducedComponentsOfEachDimension) {
  const std::vector<std::pair<std::string, std::set<int>>> cases{
      {"z*x, z*y", {1, 2}}, {"x^2-y^2*z", {2}}, {"x^2", {}}, {"x^2*y", {2}}, {"x^2, x*y", {2}}};
  for (const auto& [ideal, expected] : cases) {
    const FinishedRun run({.ideal = ideal, .variables = "x,y,z", .goal = "nonembedded"});
    const std::vector<SmoothChart> model = smooth_model(run.atlas);
    std::set<int> dimensions;
    for (const SmoothChart& part : model)
      dimensions.insert(part.dimensions.begin(), part.dimensions.end());
    EXPECT_EQ(dimensions, expected) << ideal;
    EXPECT_EQ(to_string(check_smooth_model(run.problem, run.atlas, model)), "") << ideal;
  }
}

TEST(Nonembedded, ACentreInTheSmoothPartIsRejected) {
  // This run blows up the origin, and there the surface z = 0 is smooth.
  FinishedRun run({.ideal = "x, y, z", .goal = "principal"});
  run.problem.generators.erase(run.problem.generators.begin(), run.problem.generators.end() - 1);
  const check::Failures failures =
      check_smooth_model(run.problem, run.atlas, smooth_model(run.atlas));
  EXPECT_NE(to_string(failures).find("over a smooth point"), std::string::npos);
}

}  // namespace
}  // namespace hironaka::gluing
