#include "bounds/enclosures.hpp"
#include "bounds/plain_bounds.hpp"
#include "hironaka/errors.hpp"

namespace hironaka::bounds {
namespace {

void expect_exactly(const Value& value, const std::vector<mpz_class>& expected) {
  ASSERT_EQ(value.coordinates.size(), expected.size());
  for (std::size_t index = 0; index < expected.size(); ++index) {
    EXPECT_EQ(value.coordinates[index].exact(), expected[index]) << "coordinate " << index;
  }
}

TEST(Evaluate, GivesTheValuesWorkedOutOnPaper) {
  expect_exactly(evaluate("G", {{"n", 2}, {"d", 3}, {"mu", 1}}), {81});
  expect_exactly(evaluate("M", {{"d", 3}, {"n", 2}}), {81});
  expect_exactly(evaluate("A", {{"d", 2}, {"n", 1}, {"mu", 2}}), {48});
  expect_exactly(evaluate("A", {{"d", 2}, {"n", 2}, {"mu", 1}}), {83691159552000});
  expect_exactly(evaluate("B", {{"d", 3}, {"n", 2}}), {486});
  expect_exactly(evaluate("C", {{"d", 3}, {"n", 2}}), {3403});
  expect_exactly(evaluate("F", {{"d", 2}, {"n", 1}, {"mu", 1}, {"l", 1}}), {131072});
  expect_exactly(evaluate("Delta1", data_at({0, 1, 2, 1, 1, 1, 1})), {0, 0, 4, 1, 131072, 3, 2});
  expect_exactly(evaluate("Delta2a", data_at({0, 1, 2, 1, 1, 1, 1})), {0, 1, 4, 1, 131072, 1, 2});
  expect_exactly(evaluate("Gamma", data_at({0, 0, 3, 2, 2, 1, 1})), {1, 0, 6, 4, 72, 2, 1});
  const mpz_class degree = mpz_class(1) << 4096;
  const Arguments ones = data_at({0, 1, 1, 1, 1, 1, 1});
  expect_exactly(evaluate("Gamma", ones), {4, 1, degree, 16, 44, 128, 1});
  for (const auto& [name, value] : std::map<std::string, mpz_class>{
           {"R", 4}, {"D", degree}, {"N", 16}, {"L", 44}, {"Q", 128}}) {
    expect_exactly(evaluate(name, ones), {value});
  }
  // M(D, N) = (2^4096)^(16^2).
  EXPECT_TRUE(encloses(evaluate("Characteristic", ones).scalar(), mpz_class(1) << (4096 * 256)));
}

TEST(Evaluate, BlowUpsOfTheSmallestQuadraticInput) {
  const Magnitude blowups = evaluate("Gamma", data_at({0, 1, 2, 1, 1, 1, 1})).at("r");
  const Magnitude arrangements = factorial(pow(2, 48));
  EXPECT_TRUE(agree(blowups, 1024 * arrangements + 4));
  EXPECT_EQ(compare(blowups, 1023 * arrangements), Comparison::greater);
  EXPECT_EQ(compare(blowups, 1025 * arrangements), Comparison::less);
}

TEST(Evaluate, PrintedClosedFormFallsBelowTheRecursion) {
  for (long count = 1; count <= 80; ++count) {
    const Arguments arguments = data_at({0, 2, 3, 2, 1, 1, 1}, count);
    const Value printed = evaluate("BlBarPrinted", arguments), run = evaluate("BlBar", arguments);
    EXPECT_EQ(compare(printed.at("n"), run.at("n")), Comparison::equal);
    EXPECT_EQ(compare(printed.at("l"), run.at("l")) == Comparison::less, count >= 2);
    EXPECT_EQ(compare(printed.at("q"), run.at("q")) == Comparison::less, count >= 4);
  }
}

void expect_matches(const Value& value, const std::vector<mpz_class>& expected, bool is_exact) {
  ASSERT_EQ(value.coordinates.size(), expected.size());
  for (std::size_t index = 0; index < expected.size(); ++index) {
    ASSERT_TRUE(encloses(value.coordinates[index], expected[index])) << "coordinate " << index;
    if (is_exact && mpz_sizeinbase(expected[index].get_mpz_t(), 10) <= 10'000) {
      ASSERT_TRUE(value.coordinates[index].exact()) << "coordinate " << index;
    }
  }
}

TEST(Evaluate, MatchesPlainGmpWhereverThatFinishes) {
  Dice dice(4);
  for (const std::string name : {"G", "M", "A", "B", "C", "F", "Delta1", "BlBar", "Gamma1a",
                                 "Gamma2a", "Gamma2b", "Gamma"}) {
    int finished = 0;
    for (int trial = 0; trial < 400; ++trial) {
      PlainBounds::Vector data;
      for (auto& coordinate : data) coordinate = dice.one_of({0, 0, 1, 1, 1, 2, 3});
      if (name != "Gamma") data[1] += 1;
      const long count = dice.one_of({0, 1, 2, 3, 4, 5, 9, 70});
      const Settings settings = dice.settings();
      const Arguments arguments = data_at({data.begin(), data.end()}, count);
      SCOPED_TRACE(name + " " + describe(arguments, settings));
      try {
        const auto expected = PlainBounds(settings).evaluate(name, data, count);
        ASSERT_NO_FATAL_FAILURE(
            expect_matches(evaluate(name, arguments, settings), expected, true));
        const ScopedExactLimit limit(8);
        ASSERT_NO_FATAL_FAILURE(
            expect_matches(evaluate(name, arguments, settings), expected, false));
        ++finished;
      } catch (const PlainBounds::TooLarge&) {
        continue;
      }
    }
    EXPECT_GT(finished, 100) << name;
  }
}

TEST(Evaluate, IsMonotoneInEachPositiveArgument) {
  Dice dice(5);
  for (const std::string name : {"G", "A", "C", "F", "BlBar", "Gamma1a", "Gamma2a", "Gamma"}) {
    for (int trial = 0; trial < 60; ++trial) {
      Arguments arguments;
      for (const auto& letter : coordinate_names())
        arguments[letter] = dice.one_of({1, 1, 2, 3, 99});
      arguments["m"] = 1 + dice.up_to(3);
      arguments["t"] = dice.one_of({1, 2, 3, 4, 64, 65, 999'990});
      const Settings settings = dice.settings();
      const Value before = evaluate(name, arguments, settings);
      auto& [letter, value] = *std::next(arguments.begin(), dice.up_to(7));
      value = value + 1;
      const Value after = evaluate(name, arguments, settings);
      for (std::size_t index = 0; index < before.coordinates.size(); ++index) {
        ASSERT_NE(compare(before.coordinates[index], after.coordinates[index]), Comparison::greater)
            << name << " in " << letter << " at " << describe(arguments, settings);
      }
    }
  }
}

TEST(Evaluate, EachDimensionAddsAnArrow) {
  for (const int dimension : {2, 3, 4, 10, max_dimension}) {
    // M(3, 2) = 81 rounds, each of m + 1 resolutions in the dimension below.
    const int steps = 81 * (dimension + 1);
    const auto knuth = [&](int count) { return detail::repeat_arrow(dimension + 1, 1, count); };
    const Magnitude blowups = evaluate("R", data_at({0, dimension, 3, 2, 1, 1, 1})).scalar();
    EXPECT_EQ(compare(blowups, knuth(steps)), Comparison::greater) << blowups.text();
    EXPECT_EQ(compare(blowups, knuth(steps + 2)), Comparison::less) << blowups.text();
  }
}

TEST(Evaluate, CoordinatesThatShareBoundsAreNotCalledEqual) {
  const Value value = evaluate("Gamma2b", data_at({0, 2, 3, 2, 1, 1, 1}));
  EXPECT_NE(compare(value.at("r"), value.at("d")), Comparison::equal);
}

TEST(Evaluate, AnswersForEveryPatternOfZerosAndOnes) {
  for (const auto variant : {Variant::wlodarczyk, Variant::bierstone_milman}) {
    for (int pattern = 0; pattern < 3 * 3 * 2 * 2 * 3; ++pattern) {
      const int degree = pattern % 3, variables = pattern / 3 % 3, marking = pattern / 36;
      const int polynomials = pattern / 9 % 2, charts = pattern / 18 % 2;
      const Arguments arguments = data_at({0, 7, degree, variables, polynomials, charts, marking});
      const Value value = evaluate("Gamma", arguments, {.variant = variant});
      const bool runs_a_round = degree > 0 || variables == 0;
      const bool keeps_charts =
          charts > 0 && (!runs_a_round || variables * polynomials * marking > 0);
      EXPECT_EQ(value.at("q").exact() != 0, keeps_charts) << pattern;
      EXPECT_EQ(value.at("r").arrows().has_value(), degree * variables > 0) << pattern;
    }
  }
}

TEST(Evaluate, RefusesWhatItCannotAnswer) {
  const Arguments ones = data_at({0, 1, 1, 1, 1, 1, 1});
  EXPECT_THROW(evaluate("Round", ones), BadInput);
  EXPECT_THROW(evaluate("M", {{"d", 3}}), BadInput);
  EXPECT_THROW(evaluate("M", ones, {{{"c_X", 1}}}), BadInput);
  EXPECT_THROW(evaluate("M", ones, {{{"c_M", 0}}}), BadInput);
  EXPECT_THROW(evaluate("Delta1", data_at({0, 0, 1, 1, 1, 1, 1})), BadInput);
  EXPECT_THROW(evaluate("Gamma", data_at({0, max_dimension + 1, 1, 1, 1, 1, 1})), BadInput);
  EXPECT_THROW(evaluate("Characteristic", data_at({0, 1, 1, max_dimension + 1, 1})), BadInput);
}

}  // namespace
}  // namespace hironaka::bounds
