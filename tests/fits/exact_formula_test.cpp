#include "fits/exact_formula.hpp"

#include <gtest/gtest.h>

#include <bit>
#include <random>

#include "fits/sequences.hpp"

namespace hironaka::fits {
namespace {

ExactFormula formula_of(const Points& points) {
  return find_exact_formula(points, "k").value_or(ExactFormula{.text = "none"});
}

TEST(ExactFormula, FindsPolynomials) {
  EXPECT_EQ(formula_of(tabulate(1, 5, [](long) { return 0; })).text, "0");
  EXPECT_EQ(formula_of(tabulate(1, 5, [](long k) { return k + 2; })).text, "k + 2");
  const auto pairs = formula_of(tabulate(1, 9, [](long k) { return k * (k - 1) / 2; }));
  EXPECT_EQ(pairs.text, "1/2*k^2 - 1/2*k");
  EXPECT_EQ(pairs.latex, "\\frac{1}{2}\\,k^{2} - \\frac{1}{2}\\,k");
  EXPECT_EQ(pairs.law, Law::polynomial);
  EXPECT_EQ(pairs.confirmations, 6);
}

TEST(ExactFormula, FindsPeriodicTerms) {
  const auto half = formula_of(tabulate(1, 12, [](long k) { return k / 2 + 3; }));
  EXPECT_EQ(half.text, "1/2*k + [3, 5/2]_(k mod 2)");
  EXPECT_EQ(half.law, Law::linear);
  EXPECT_EQ(half.period, 2);
  EXPECT_EQ(formula_of(tabulate(1, 14, [](long k) { return k % 2 == 0 ? k : 3 * k; })).text,
            "[1, 3]_(k mod 2)*k");
  EXPECT_EQ(formula_of(tabulate(-4, 9, [](long k) { return (k + 6) % 3; })).text,
            "[0, 1, 2]_(k mod 3)");
}

TEST(ExactFormula, CountsPeriodsAlongTheStepOfTheParameter) {
  const auto formula = formula_of(tabulate(
      1, 21, [](long k) { return k % 4; }, 2));
  EXPECT_EQ(formula.text, "[1, 3]_((k-1)/2 mod 2)");
  EXPECT_EQ(formula.period, 4);
}

TEST(ExactFormula, SaysFromWhereItHolds) {
  const auto formula = formula_of(tabulate(1, 12, [](long k) { return k < 3 ? 1 : 5 * k; }));
  EXPECT_EQ(formula.text, "5*k");
  EXPECT_EQ(formula.from, 3);
}

TEST(ExactFormula, FindsPowersLogarithmsAndRecurrences) {
  EXPECT_EQ(formula_of(tabulate(1, 8, [](long k) { return 3 * (1L << k) - k; })).text, "3*2^k - k");
  const auto bits = [](long k) { return std::bit_width(static_cast<unsigned long>(k)); };
  EXPECT_EQ(formula_of(tabulate(1, 31, bits)).text, "floor(log2 k) + 1");
  const auto rabbits = formula_of(tabulate(1, 12, fibonacci_number));
  EXPECT_EQ(rabbits.text, "f(k-1) + f(k-2)");
  EXPECT_EQ(rabbits.law, Law::exponential);
  const auto fermat = [](long k) { return mpz_class((mpz_class(1) << (1UL << k)) + 1); };
  EXPECT_EQ(formula_of(tabulate(0, 9, fermat)).text, "f(k-1)^2 - 2*f(k-1) + 2");
}

TEST(ExactFormula, OneWrongLatePointRefutesIt) {
  for (std::size_t wrong = 10; wrong < 20; ++wrong) {
    auto points = tabulate(1, 20, [](long k) { return k * k; });
    points[wrong].value += 1;
    EXPECT_EQ(formula_of(points).text, "none") << wrong;
  }
}

TEST(ExactFormula, IsNotFoundInRandomNumbers) {
  std::mt19937 random(1);
  for (int count = 5; count < 30; ++count) {
    EXPECT_EQ(formula_of(tabulate(1, count, [&](long) { return random() % 100; })).text, "none");
  }
}

TEST(ExactFormula, RecoversTheDegreeAndPeriodOfRandomFloorSums) {
  std::mt19937 random(2);
  for (int trial = 0; trial < 20; ++trial) {
    const long period = std::array{2, 3, 5, 7}[random() % 4];
    const long offset = random() % 9;
    const int degree = 1 + trial % 2;
    const auto formula = formula_of(tabulate(
        1, 40, [&](long k) { return (degree == 2 ? k + 1 : 1) * ((k + offset) / period); }));
    EXPECT_EQ(formula.degree, degree);
    EXPECT_EQ(formula.period, period);
    EXPECT_EQ(formula.from, 1);
  }
}

}  // namespace
}  // namespace hironaka::fits
