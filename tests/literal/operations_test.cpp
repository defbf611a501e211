#include <gtest/gtest.h>

#include <set>

#include "literal/affine_engine.hpp"
#include "literal/order.hpp"
#include "trace.hpp"

namespace hironaka::testing {
namespace {

using literal::MarkedIdeal;
using literal::Operations;

// The operations on the first neighbourhood of an input.
struct Bench {
  explicit Bench(const Example& example, Operations::Repeats repeats = Operations::Repeats::drop)
      : problem(example.problem()),
        engine(problem, {}),
        order(mpq_class(engine.max_order().value_or(MaxOrder{}).value * example.marking)
                  .get_num()
                  .get_si()),
        neighbourhood(engine.cover().neighbourhoods().front()),
        operations(neighbourhood, neighbourhood.levels.front(), limits, log, repeats) {}

  [[nodiscard]] std::set<std::string> texts(const MarkedIdeal& ideal) const {
    std::set<std::string> result;
    for (const auto& one : ideal.generators)
      result.insert(one.ambient.to_string(problem.variables));
    return result;
  }

  Problem problem;
  LiteralLimits limits{.products = 1'000'000};
  literal::AffineEngine engine;
  literal::StepLog log;
  std::int64_t order;
  const literal::Neighbourhood& neighbourhood;
  Operations operations;
};

using Texts = std::set<std::string>;

TEST(LiteralOperations, TheCompanionIsTheSumAsPrinted) {
  Bench bench({"x^3*y^2", "x,y", 5, "x"});  // (y^2, 2) + (x^3, 3)
  const MarkedIdeal companion = bench.operations.companion(bench.order);
  EXPECT_EQ(bench.texts(companion), (Texts{"x^6", "y^6"}));
  EXPECT_EQ(companion.marking, 6);
}

// The counterexample to `degree-J`: the bound is 2!·1·2 = 4.
TEST(LiteralOperations, JOfASquareHasDegreeEight) {
  Bench bench({"x^2", "x"});
  const MarkedIdeal homogenized = bench.operations.homogenized(bench.operations.companion(2));
  EXPECT_EQ(bench.texts(homogenized), (Texts{"x^2", "x^3", "x^4"}));
  EXPECT_EQ(bench.texts(bench.operations.coefficient(homogenized)),
            (Texts{"x^2", "x^3", "x^4", "x^5", "x^6", "x^7", "x^8"}));
}

TEST(LiteralOperations, TheCountsAreTheLengthsOfTheListsWithRepeats) {
  for (const Example& example : std::vector<Example>{{"x^3", "x"},
                                                     {"x^3+y^3", "x,y"},
                                                     {"x*y, z^2", "x,y,z"},
                                                     {"x^2*y, x^2*z", "x,y,z", 3, "x"},
                                                     {"x^2, y", "x,y", 1, "", "", "y-x^2"}}) {
    SCOPED_TRACE(example.text());
    Bench bench(example, Operations::Repeats::keep);
    const MarkedIdeal companion = bench.operations.companion(bench.order);
    bench.operations.homogenized(companion);
    bench.operations.coefficient(companion);
    if (example.ideal == "x^2, y") bench.operations.coefficient_of_companion(bench.order, true);
    EXPECT_GE(bench.log.steps().size(), 4U);
    for (const LiteralStep& step : bench.log.steps()) {
      EXPECT_EQ(step.sizes.at("count"), step.sizes.at("kept")) << step.operation;
    }
  }
}

TEST(LiteralOperations, DroppingRepeatsKeepsEveryGenerator) {
  for (const char* ideal : {"x^3+x*y^2", "x*y, x^2+y^3", "x^2*y+y^3"}) {
    Bench dropping({ideal, "x,y"});
    Bench keeping({ideal, "x,y"}, Operations::Repeats::keep);
    const auto coefficient = [](Bench& bench) {
      return bench.texts(bench.operations.coefficient(bench.operations.companion(bench.order)));
    };
    Texts all = coefficient(keeping);
    all.erase("0");
    EXPECT_EQ(coefficient(dropping), all) << ideal;
  }
}

// `count-C` fails without repeats too. The 21 derivatives of order up to 2 are distinct primes, so
// their products of six are distinct, and these are more than L_C(1, 3, 5) = 3·6^6.
TEST(LiteralOperations, CountCFailsByUniqueFactorisation) {
  const Problem problem =
      Example{"(v+2*w+3*x+4*y+5*z)^3+(v-w+2*x-3*y+z)^4+(v+w+x+y+z)^5", "v,w,x,y,z"}.problem();
  literal::Cover cover(problem, {});
  const literal::Neighbourhood& whole = cover.neighbourhoods().front();
  const LiteralLimits limits;
  literal::StepLog log;
  const auto derivatives = Operations(whole, whole.levels.front(), limits, log)
                               .derivatives(*whole.levels.front().generators, 2)
                               .back();
  ASSERT_EQ(derivatives.size(), 21U);
  for (const auto& derivative : derivatives) {
    const auto factors = factorize(derivative.ambient);
    EXPECT_TRUE(factors.size() == 1 && factors[0].multiplicity == 1);
  }
  EXPECT_EQ(literal::count_power(21, 6), 230230);
}

}  // namespace
}  // namespace hironaka::testing
