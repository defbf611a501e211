#include <random>

#include "input/dialect.hpp"
#include "input/reading.hpp"

namespace hironaka::input {
namespace {

Polynomial random_polynomial(Ring ring, std::mt19937_64& random) {
  std::vector<Term> terms(random() % 7);
  for (auto& term : terms) {
    mpz_class numerator = static_cast<long>(random() % 19) - 9;
    if (random() % 5 == 0) numerator = numerator * random() * random();
    term.coefficient = mpq_class(numerator) / (1 + random() % 6);
    for (int i = 0; i < ring.variable_count(); ++i)
      term.exponents.push_back(random() % 2 * (random() % 13));
  }
  return {ring, terms};
}

std::vector<std::string> random_names(std::mt19937_64& random, std::size_t family_count) {
  const std::vector<std::vector<std::string>> families = {
      {"x", "y", "z", "w"},        {"e", "f", "i", "a"},
      {"x_1", "x_2", "x_10", "y"}, {"alpha", "t", "beta", "u_0"},
      {"x1", "x2", "x11", "x12"},  {"x(1)", "x(2)", "y(1)(2)", "long_name"}};
  auto names = families[random() % std::min(family_count, families.size())];
  std::shuffle(names.begin(), names.end(), random);
  names.resize(1 + random() % names.size());
  return names;
}

Ring random_ring(std::size_t variables, std::mt19937_64& random) {
  const std::array<std::uint64_t, 5> characteristics = {0, 0, 0, 7, 2305843009213693951};
  return Ring(static_cast<int>(variables), characteristics[random() % characteristics.size()]);
}

}  // namespace

TEST(RoundTrip, EveryDialectReadsWhatItPrints) {
  std::mt19937_64 random(1);
  for (int trial = 0; trial < 1800; ++trial) {
    const auto dialect = static_cast<Dialect>(trial % dialect_names.size());
    const auto names = random_names(random, dialect == Dialect::latex      ? 4
                                            : dialect == Dialect::singular ? 6
                                                                           : 5);
    const auto ring = random_ring(names.size(), random);
    Polynomials ideal(1 + random() % 3);
    for (auto& generator : ideal) generator = random_polynomial(ring, random);
    auto spelled = names;
    if (dialect == Dialect::latex) std::ranges::transform(names, spelled.begin(), latex_name);

    ProblemText text{print_ideal(ring, ideal, spelled, dialect)};
    SCOPED_TRACE(text.ideal);
    if (dialect == Dialect::plain || dialect == Dialect::maple || dialect == Dialect::mathematica) {
      text.variables = "";
      for (const auto& name : names) *text.variables += name + " ";
      text.characteristic = std::to_string(ring.characteristic());
    }
    const auto reading = read_problem(text);
    ASSERT_EQ(reading.dialect, name_of(dialect));
    ASSERT_EQ(reading.problem.variables, names);
    ASSERT_EQ(reading.problem.ring, ring);
    ASSERT_EQ(reading.problem.generators, ideal);
  }
}

TEST(RoundTrip, RecordTextAndItsArithmeticAreReadBack) {
  std::mt19937_64 random(2);
  for (int trial = 0; trial < 300; ++trial) {
    const auto names = random_names(random, 6);
    const auto ring = random_ring(names.size(), random);
    const auto left = random_polynomial(ring, random), right = random_polynomial(ring, random);
    const auto first = left.to_string(names), second = right.to_string(names);
    ASSERT_EQ(parse_polynomial(first, ring, names), left) << first;
    std::string formula = "(";
    formula.append(first)
        .append(")^2 - 3*(")
        .append(second)
        .append(")*(")
        .append(first)
        .append(")");
    ASSERT_EQ(parse_polynomial(formula, ring, names), left * left - right * left * 3) << formula;
  }
}

TEST(ParsePolynomial, TakesExpandedTextPastTheInputLimits) {
  const std::vector<std::string> names = {"x", "y"};
  const Ring ring(2);
  EXPECT_EQ(parse_polynomial("x^5000000000", ring, names),
            Polynomial::monomial(ring, {5000000000, 0}));
  EXPECT_GT(parse_polynomial(repeated("7", 200000) + "*x+y", ring, names).coefficient_bits(),
            600000);
}

TEST(ParsePolynomial, RefusesAnythingElse) {
  const std::vector<std::string> names = {"x", "y"};
  for (const auto* text :
       {"", "xy", "x2", "z", "x+", "x,y", "1/0", "x^", "x^99999999999999999999", "2*"}) {
    EXPECT_THROW(parse_polynomial(text, Ring(2), names), BadInput) << text;
  }
}

}  // namespace hironaka::input
