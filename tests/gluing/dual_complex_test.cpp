#include "gluing/dual_complex.hpp"

#include <gtest/gtest.h>

#include <set>

#include "helpers/finished_run.hpp"

namespace hironaka::gluing {
namespace {

DualComplex complex_of(const input::ProblemText& text, std::optional<std::uint64_t> seed = {}) {
  const testing::FinishedRun run(text, seed);
  return dual_complex(run.problem, run.atlas);
}

// Each cell as the N of its vertices, "s" for the strict transform, and its conjugates.
std::multiset<std::string> cell_labels(const DualComplex& complex) {
  std::multiset<std::string> labels;
  for (const Cell& cell : complex.cells) {
    std::string label;
    for (const std::size_t index : cell.vertices) {
      const Vertex& vertex = complex.vertices[index];
      label += (vertex.divisor ? std::to_string(vertex.data.multiplicity) : "s") + " ";
    }
    labels.insert(label + "x" + std::to_string(cell.conjugates.value_or(0)));
  }
  return labels;
}

// Of the complex of the divisors alone, over the algebraic closure.
std::int64_t euler_characteristic(const DualComplex& complex) {
  std::int64_t sum = 0;
  for (const Vertex& vertex : complex.vertices)
    sum += vertex.divisor ? vertex.conjugates.value_or(0) : 0;
  for (const Cell& cell : complex.cells) {
    if (!complex.vertices[cell.vertices.back()].divisor) continue;
    sum += (cell.vertices.size() % 2 == 0 ? -1 : 1) * cell.conjugates.value_or(0);
  }
  return sum;
}

TEST(DualComplex, OfTheCuspAndItsConjugates) {
  using Labels = std::multiset<std::string>;
  EXPECT_EQ(cell_labels(complex_of({.ideal = "y^2-x^3"})), (Labels{"2 6 x1", "3 6 x1", "6 s x1"}));
  EXPECT_EQ(cell_labels(complex_of({.ideal = "y^2-(x^3-2)^3"})),
            (Labels{"2 6 x3", "3 6 x3", "6 s x3"}));
}

// An exceptional curve E has N·E² + Σ N' = 0 over its neighbours, so N divides that sum. This fails
// if an edge joins the wrong one of several components with equal data.
TEST(DualComplex, EachExceptionalCurveBalancesItsNeighbours) {
  const std::vector<std::pair<std::string, int>> curves_and_singular_points{
      {"y^2-(x^2-1)^3", 2},
      {"y^3-(x^2-2)^5*(x^2-3)^5", 4},
      {"y^2-x^5*(x-1)^5*(x^2+1)^3", 4},
      {"(y^2-x^3)*(x^2-y^3)", 6},
      {"(y^2-x^3)^2-4*x^5*y-x^7", 2},
      {"(x^2+y^2)^2+x^5", 1},
      {"(x^2-2)^2+(y^2-2)^3", 4},
      {"x*y*(x+y-1)", 3},
      {"(x^3-x^2-1)*(1+y^3+x^4)", 9},
      {"(x^2-2)*(x^2-3)*(y^3-x)*(y^2-5)", 22}};
  for (const auto& [curve, singular_points] : curves_and_singular_points) {
    SCOPED_TRACE(curve);
    const DualComplex complex = complex_of({.ideal = curve});
    std::vector<std::int64_t> neighbours(complex.vertices.size());
    for (const Cell& cell : complex.cells) {
      for (const int end : {0, 1}) {
        neighbours[cell.vertices[end]] +=
            cell.conjugates.value_or(0) *
            complex.vertices[cell.vertices[1 - end]].data.multiplicity;
      }
    }
    for (std::size_t index = 0; index < neighbours.size(); ++index) {
      const Vertex& vertex = complex.vertices[index];
      if (!vertex.divisor) continue;
      EXPECT_GT(neighbours[index], 0);
      EXPECT_EQ(neighbours[index] % (vertex.data.multiplicity * vertex.conjugates.value_or(-1)), 0);
    }
    // One tree for each singular point.
    EXPECT_EQ(euler_characteristic(complex), singular_points);
    EXPECT_EQ(cell_labels(complex_of({.ideal = curve}, 5)), cell_labels(complex));
  }
}

TEST(DualComplex, EachLineOfATriangleMeetsTwoDivisors) {
  const DualComplex complex = complex_of({.ideal = "x*y*(x+y-1)"});
  ASSERT_EQ(complex.vertices.size(), 3U * 3U + 3U);
  std::vector<int> degrees(complex.vertices.size());
  for (const Cell& cell : complex.cells) ++degrees[cell.vertices[1]];
  EXPECT_EQ(std::vector(degrees.end() - 3, degrees.end()), (std::vector{2, 2, 2}));
}

// The divisors over a connected, contractible singular locus form a contractible complex.
TEST(DualComplex, OfSurfacesIsContractibleOverEachSingularPoint) {
  const std::vector<std::pair<std::string, int>> surfaces{
      {"x^2+y^2+z^2", 1}, {"x^2+y^2+z^3", 1},       {"x^2-y^2*z", 1},     {"x^2+y^3+z^4", 1},
      {"x*y*z", 1},       {"x^2+y^2+(z^2-1)^3", 2}, {"x*y-(z^2-2)^2", 2}, {"x*y, x*z, y*z", 1}};
  for (const auto& [surface, points] : surfaces) {
    EXPECT_EQ(euler_characteristic(complex_of({.ideal = surface})), points) << surface;
  }
}

}  // namespace
}  // namespace hironaka::gluing
