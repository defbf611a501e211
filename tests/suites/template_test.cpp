#include "suites/template.hpp"

#include <gmpxx.h>
#include <gtest/gtest.h>

#include "hironaka/errors.hpp"
#include "input/input.hpp"
#include "suites/expression.hpp"
#include "suites/random.hpp"

namespace hironaka::suites {
namespace {

const Parameters template_parameters{{"k", 7}, {"a", -2}, {"f", "y^3"}};

std::string filled(std::string_view text) {
  return TemplateExpander().expand(text, template_parameters, true);
}

TEST(Expression, FollowsTheUsualPrecedence) {
  const std::vector<std::pair<std::string, std::int64_t>> examples{
      {"2*k + 1", 15},  {"2^3^2", 512},       {"-2^2", -4},
      {"k - 2 - 1", 4}, {"(k+1)/3", 2},       {"-k/2", -4},
      {"-k % 2", 1},    {"fib(10)", 55},      {"gcd(12, 18)", 6},
      {"a**3", -8},     {"max(1, k, 3)", 7},  {"k > 3 && k <= 6 || a == -2", 1},
      {"k != 7", 0},    {"(-1)^1000001", -1}, {"fib(92)", 7540113804746346429}};
  for (const auto& [text, value] : examples) {
    EXPECT_EQ(evaluate_integer(text, template_parameters), value) << text;
  }
}

TEST(Expression, AgreesWithGmpOrRefusesToOverflow) {
  Random random(1);
  const auto draw = [&] {
    const auto bits = static_cast<std::int64_t>(random.next());
    return bits >> random.between(1, 62);
  };
  for (int round = 0; round < 500; ++round) {
    const Parameters values{{"a", draw()}, {"b", draw()}};
    const mpz_class left = std::get<std::int64_t>(values[0].second);
    const mpz_class right = std::get<std::int64_t>(values[1].second);
    if (const mpz_class product = left * right; abs(product) <= INT64_MAX) {
      EXPECT_EQ(evaluate_integer("a*b", values), product.get_si());
    } else {
      EXPECT_THROW(evaluate_integer("a*b", values), BadInput);
    }
    if (right == 0) continue;
    mpz_class quotient;
    mpz_fdiv_q(quotient.get_mpz_t(), left.get_mpz_t(), right.get_mpz_t());
    EXPECT_EQ(evaluate_integer("a/b", values), quotient.get_si());
  }
}

TEST(Template, FillsFieldsAndLoops) {
  EXPECT_EQ(filled("x^{k+1} + { f } + {a}^2"), "x^8 + y^3 + (-2)^2");
  EXPECT_EQ(filled("{sum i=1..2: x{i}^2}"), "((x1^2)+(x2^2))");
  EXPECT_EQ(filled("{product k=1..2: x - {k}} + {k}"), "((x - 1)*(x - 2)) + 7");
  EXPECT_EQ(filled("{list j=2..3: {list i=1..j-1: x{i}*x{j}}}"), "x1*x2, x1*x3, x2*x3");
  EXPECT_EQ(filled("{sum i=1..0: x} {product i=1..0: x}"), "0 1");
}

TEST(Template, RefusesWhatItCannotFill) {
  for (const char* text : {"{k", "k}", "{}", "{j}", "{f+1}", "{1/0}", "{2^-1}", "{10^30}",
                           "{fib(93)}", "{1, 2}", "{k k}", "{sin(k)}", "{sum i: x}", "{random(2)}",
                           "{random(30, 900, 2, 0, 1)}", "{sum i=1..10^12: x}"}) {
    EXPECT_THROW(filled(text), BadInput) << text;
  }
  EXPECT_THROW(filled("{" + std::string(100'000, '(') + "}"), BadInput);
}

TEST(RandomPolynomial, HasTheDegreeOrderAndTermsAskedFor) {
  const std::vector<std::string> names{"x1", "x2", "x3"};
  const auto draw = [&](std::int64_t terms, std::int64_t seed) {
    return input::parse_polynomial(random_polynomial({3, 5, 2, terms, seed}), Ring(3), names);
  };
  for (int seed = 0; seed < 50; ++seed) {
    const auto sparse = draw(4, seed);
    EXPECT_EQ(sparse.degree(), 5);
    EXPECT_GE(sparse.order_at_origin(), 2);
    EXPECT_EQ(sparse.term_count(), 4);
    EXPECT_NE(sparse, draw(4, seed + 1));
  }
  EXPECT_EQ(draw(0, 1).term_count(), 56 - 4);  // binom(8, 3), less the constant and linear terms
}

TEST(RandomPolynomial, DrawsTheReferenceStreamOfSplitMix64) {
  EXPECT_EQ(Random(0).next(), 0xe220a8397b1dcdaf);
}

}  // namespace
}  // namespace hironaka::suites
