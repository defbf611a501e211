#include "gluing/components.hpp"

#include <gtest/gtest.h>

#include <set>

#include "helpers/finished_run.hpp"

namespace hironaka::gluing {
namespace {

using Counts = std::multiset<std::int64_t>;

Counts conjugates_of(Ring ring, const std::vector<std::string>& equations, int dimension,
                     const std::vector<std::string>& units = {}) {
  Counts counts;
  const check::Locus locus{testing::parsed(ring, equations), testing::parsed(ring, units)};
  for (const Component& found : components(ring, locus, dimension))
    counts.insert(found.conjugates.value_or(0));
  return counts;
}

TEST(Components, PointsAreGroupedInGaloisOrbits) {
  EXPECT_EQ(conjugates_of(Ring(2), {"x^2-2", "y^2-3"}, 0), Counts{4});
  EXPECT_EQ(conjugates_of(Ring(2), {"x^2-2", "y^2-8"}, 0), (Counts{2, 2}));
  EXPECT_EQ(conjugates_of(Ring(2), {"x^3-2", "y^3-2"}, 0), (Counts{3, 6}));
  EXPECT_EQ(conjugates_of(Ring(2), {"x^3-2", "y^3-2"}, 0, {"x-y"}), Counts{6});
  EXPECT_EQ(conjugates_of(Ring(2), {"(x^2+1)^2", "y^3"}, 0), Counts{2});
  EXPECT_EQ(conjugates_of(Ring(2, 7), {"x^2-2", "y"}, 0), (Counts{1, 1}));
}

TEST(Components, LowerDimensionsAreIgnored) {
  EXPECT_EQ(conjugates_of(Ring(3), {"z*x", "z*y"}, 2), Counts{1});
  EXPECT_EQ(conjugates_of(Ring(3), {"z*x", "z*y"}, 1, {"z"}), Counts{1});
  EXPECT_EQ(conjugates_of(Ring(3), {"x*y", "x*z", "y*z"}, 1), (Counts{1, 1, 1}));
  EXPECT_EQ(conjugates_of(Ring(3), {"x", "y"}, 2), Counts{});
}

TEST(Components, AbsoluteFactorsAreCounted) {
  EXPECT_EQ(conjugates_of(Ring(2), {"x^2+y^2+1"}, 1), Counts{1});
  EXPECT_EQ(conjugates_of(Ring(2), {"x^2+y^2"}, 1), Counts{2});
  EXPECT_EQ(conjugates_of(Ring(2), {"(y^2-x^3)^3-2"}, 1), Counts{3});
  EXPECT_EQ(conjugates_of(Ring(3), {"x^2-2", "y^2-z^3-x"}, 1), Counts{2});
}

}  // namespace
}  // namespace hironaka::gluing
