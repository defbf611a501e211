// Each operation on one chart, against identities and hand computations.
#include <gtest/gtest.h>

#include "geometry/blow_up.hpp"
#include "geometry/crossings.hpp"
#include "geometry/description.hpp"
#include "geometry/finite_support.hpp"
#include "geometry/maximal_contact.hpp"
#include "geometry/newton_centre.hpp"
#include "geometry/restriction.hpp"
#include "geometry/support.hpp"
#include "helpers/random_polynomials.hpp"
#include "input/input.hpp"

namespace hironaka::geometry {
namespace {

const Ring space(3);

Polynomial parsed(const std::string& text) {
  return input::parse_polynomial(text, space, std::vector<std::string>{"x", "y", "z"});
}

Chart chart_with(const Polynomial& f, const Variables& boundary = {}) {
  Chart chart = Chart::affine_space(f.ring(), boundary);
  chart.top().ideal = {{std::vector<Ratio>(f.ring().variable_count()), {{f, 1}}, 1}};
  Splitter splitter(chart);
  normalize_top_ideal(chart, splitter);
  return chart;
}

Polynomial controlled_transform(const Chart& chart) {
  const Generator& generator = chart.levels.front().ideal.front();
  Exponents powers;
  for (const Ratio exponent : generator.exponents) powers.push_back(exponent.floor());
  return (Polynomial::monomial(chart.ring, powers) * generator.product(chart.ring)).normalized();
}

bool has_the_point(const Chart& chart, const std::vector<mpq_class>& point) {
  Locus locus = chart.frame().points();
  for (int j = 0; j < std::ssize(point); ++j) {
    locus.add_equation(chart.variable(j) - Polynomial(chart.ring, point[j]));
  }
  return !locus.is_empty();
}

TEST(Split, PartsPartitionThePoints) {
  std::vector<Chart> parts;
  for_each_part(chart_with(parsed("x^2-y*z")), [&](Chart& chart, Splitter& splitter) {
    for (const char* text : {"x*y", "z-1", "x+y"}) {
      if (chart.frame().points().has_zero_of(parsed(text))) splitter.keep_zero(chart, parsed(text));
    }
    parts.push_back(std::move(chart));
  });
  EXPECT_EQ(parts.size(), 8);
  for (int i = 0; i < 27; ++i) {
    const std::vector<mpq_class> point{i % 3 - 1, i / 3 % 3 - 1, i / 9 - 1};
    const auto has_it = [&](const Chart& part) { return has_the_point(part, point); };
    EXPECT_EQ(std::ranges::count_if(parts, has_it), 1) << i;
  }
}

TEST(Shift, MovesTheIdealAndThePoints) {
  Chart chart = chart_with(parsed("(x-y^2)^2-z^3"));
  chart.top().frame.focus.add_equation(parsed("x-1"));
  chart.shift({0, parsed("y^2"), parsed("1")});
  EXPECT_EQ(controlled_transform(chart), parsed("x^2-z^3").normalized());
  EXPECT_TRUE(has_the_point(chart, {-3, 2, 5}));
  EXPECT_FALSE(has_the_point(chart, {1, 2, 5}));
}

// The total transform is the controlled one times the divisor, and ν_E is the sum of the weights.
TEST(BlowUp, ChartsCarryTheTotalTransform) {
  for (int seed = 0; seed < 20; ++seed) {
    testing::Dice dice(seed);
    const Polynomial f = dice.polynomial(space, 4, 2, 5);
    StraightCentre centre{.variables = {0, 1, 2}, .codimension = 3};
    if (seed % 2 == 1) centre.weights = {dice.between(1, 3), dice.between(1, 3), 2};
    const BlownUp result = blow_up(chart_with(f), centre, 0);
    ASSERT_EQ(result.charts.size(), 3);
    for (const Chart& chart : result.charts) {
      const int e = chart.boundary(chart.top()).at(0);
      Polynomials images;
      for (int j = 0; j < 3; ++j) {
        images.push_back(chart.variable(e).pow(centre.weight(j)));
        if (j != e) images.back() *= chart.variable(j);
      }
      const Polynomial total = f.compose(images);
      const Polynomial dropped =
          exact_quotient(total, controlled_transform(chart) * chart.variable(e)).value();
      EXPECT_FALSE(chart.frame().points().has_zero_of(dropped)) << seed;
      const DivisorData expected{static_cast<std::int64_t>(total.order_in(e)),
                                 centre.weight(0) + centre.weight(1) + centre.weight(2)};
      EXPECT_EQ(chart.divisor_data(e), expected) << seed;
      EXPECT_EQ(std::ssize(chart.frame().focus.pinned), e);  // what earlier charts lack
    }
  }
}

TEST(BlowUp, CountsOnlyTheCentresThroughAPoint) {
  const StraightCentre axis{.variables = {0, 1}, .dimension = 1, .codimension = 2};
  Chart chart = std::move(blow_up(chart_with(parsed("x^2*z^2+y^4")), axis, 0).charts.back());
  chart = std::move(blow_up(std::move(chart), {{2, 1}, 1, 2}, 1).charts.back());
  const auto on = [&](const Variables& zero, const char* unit) {
    return most_centres_through(chart, {.pinned = zero, .units = {parsed(unit)}});
  };
  EXPECT_EQ(on({}, "1"), 2);
  EXPECT_EQ(on({0}, "z"), 1);
  EXPECT_EQ(on({2}, "x"), 1);
  EXPECT_EQ(on({}, "x*z"), 0);
}

TEST(Order, IsTheLargestOnThePoints) {
  Chart chart = chart_with(parsed("(x-1)^3+y^4+z^5"));
  EXPECT_EQ(max_order(chart, std::nullopt), Ratio(3));
  chart.top().frame.focus.add_unit(parsed("x-1"));
  EXPECT_EQ(max_order(chart, std::nullopt), Ratio(1));
  EXPECT_EQ(max_order(chart_with(parsed("x^5*(y^2-z^3)"), {0}), std::nullopt), Ratio(2));
}

// The Whitney umbrella, bent: the contact is x + z², and the coefficient ideal (y²z, 2).
TEST(Order, OfFactorsIsThatOfTheirProduct) {
  for (int seed = 0; seed < 20; ++seed) {
    testing::Dice dice(seed);
    const Ring plane(2);
    const Polynomial f = dice.polynomial(plane, 2, 1, 3);
    const Polynomial g = dice.polynomial(plane, 3, 0, 2);
    Chart apart = Chart::affine_space(plane);
    apart.top().frame.focus.add_unit(apart.variable(seed % 2));
    Chart whole = apart;
    apart.top().ideal = {{std::vector<Ratio>(2), {{f, 2}, {g, 7}}, 1}};
    whole.top().ideal = {{std::vector<Ratio>(2), {{f.pow(2) * g.pow(7), 1}}, 1}};
    EXPECT_EQ(max_order(apart, std::nullopt), max_order(whole, std::nullopt)) << seed;
  }
}

// The last equation is linear in both y and z, but x = √2 lies below two points. Only z tells all
// four apart.
TEST(Graph, NeedsAnEquationForEachCoordinate) {
  const Locus points{.equations = {parsed("x^2-2"), parsed("y^2+1"), parsed("z+y+x")}};
  const PointGraph graph = as_graph(Chart::affine_space(space), points).value_or(PointGraph{});
  EXPECT_EQ(graph.minimal_polynomial, parsed("z^4-2*z^2+9"));
}

TEST(Restriction, GoesToAMaximalContact) {
  Chart chart = chart_with(parsed("(x+z^2)^2-y^2*z"));
  chart.top().companion = companion(chart.top().ideal, 2);
  const Loci points = support(space, chart.frame(), *chart.top().companion);
  EXPECT_EQ(find_contact(chart, points, 0).value().equation, parsed("x+z^2").normalized());
  Splitter splitter(chart);
  ASSERT_TRUE(restrict_to_contact(chart, points, 0, splitter));
  EXPECT_EQ(chart.top().frame.dimension(), 2);
  EXPECT_EQ(max_order(chart, std::nullopt), Ratio(3, 2));
}

TEST(Centre, ACircleBecomesASubspace) {
  Chart chart = chart_with(parsed("z^2-(x^2+y^2-1)^3"));
  Frame circle = chart.frame().child();
  circle.eliminate({2, parsed("z")});
  circle.add_equation(chart.new_equation(parsed("x^2+y^2-1")), std::nullopt);
  circle.focus.add_unit(parsed("x"));
  chart.levels.push_back({std::move(circle)});
  Splitter splitter(chart);
  const StraightCentre centre = straighten_centre(chart, {}, splitter);
  EXPECT_EQ(centre.dimension, 1);
  EXPECT_EQ(centre.codimension, 2);
  const Locus on_subspace = chart.frame().points(centre.variables);
  for (const char* equation : {"z", "x^2+y^2-1"}) {
    EXPECT_FALSE(on_subspace.has_nonzero_of(parsed(equation).in_ring(chart.ring)));
  }
  const BlownUp result = blow_up(std::move(chart), centre, 0);
  ASSERT_FALSE(result.divisors.empty());
  for (const DivisorData& divisor : result.divisors) EXPECT_EQ(divisor, (DivisorData{2, 2}));
}

TEST(Crossings, FailAtSingularAndTangentPoints) {
  EXPECT_EQ(examine_crossings(chart_with(parsed("x-y^2"))).least_codimension, 1);
  Chart chart = chart_with(parsed("x-(y-1)^2"), {0});
  Splitter splitter(chart);
  keep_failing_points(chart, examine_crossings(chart).failing.value(), splitter);
  EXPECT_TRUE(has_the_point(chart, {0, 1, 7}));
  EXPECT_FALSE(has_the_point(chart, {1, 2, 7}));
  for (const Chart& rest : splitter.rest) EXPECT_FALSE(examine_crossings(rest).failing);
}

TEST(NewtonCentre, LiesInTheSupport) {
  for (int seed = 0; seed < 40; ++seed) {
    NewtonPosition position{.coordinates = std::vector<NewtonPosition::Coordinate>(4)};
    const Polynomial f = testing::Dice(seed).polynomial(Ring(4), 4, 2, 5);
    for (const Term& term : f.terms()) position.terms.push_back(term.exponents);
    const Variables centre = newton_centre(position);
    EXPECT_FALSE(centre.empty()) << seed;
    EXPECT_TRUE(f.at_zero(centre).is_zero()) << seed;
  }
  EXPECT_EQ(newton_centre({.coordinates = {{}, {}}, .terms = {{0, 0}, {1, 2}}}), Variables{});
}

}  // namespace
}  // namespace hironaka::geometry
