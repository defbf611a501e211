#include "algebra/polynomial.hpp"

#include <gtest/gtest.h>
#include <rapidcheck.h>
#include <rapidcheck/detail/TestListenerAdapter.h>

#include "helpers/random_polynomials.hpp"
#include "hironaka/errors.hpp"

namespace hironaka::testing {
namespace {

template <typename Property>
void for_random_polynomials(Property property) {
  rc::detail::TestParams params;
  params.seed = 1;
  params.maxSuccess = 150;
  rc::detail::TestListenerAdapter quiet;
  const auto result = rc::detail::checkTestable(
      [&](std::uint64_t seed, bool modular) {
        Dice dice(seed);
        const Ring ring(3, modular ? 101 : 0);
        property(dice.polynomial(ring, 4, 0, 4), dice.polynomial(ring, 3, 0, 3),
                 dice.polynomial(ring, 2, 1, 2));
      },
      rc::detail::TestMetadata{}, params, quiet);
  EXPECT_TRUE(result.template is<rc::detail::SuccessResult>()) << result;
}

using In = const Polynomial&;

TEST(Polynomial, FactorsMultiplyBackAndSplitProducts) {
  for_random_polynomials([](In f, In g, In h) {
    RC_PRE(!f.is_zero() && !g.is_zero() && !h.is_constant());
    const Polynomial whole = f * g * h * h;
    Polynomial product(f.ring(), 1);
    std::int64_t most = 0;
    for (const auto& [base, multiplicity] : factorize(whole)) {
      product *= base.pow(multiplicity);
      most = std::max(most, multiplicity);
    }
    RC_ASSERT(product == whole.normalized());
    RC_ASSERT(most >= 2);
    RC_ASSERT(gcd(f * h, g * h) == (gcd(f, g) * h).normalized());
  });
}

TEST(Polynomial, HasseDerivativesGiveTaylorsFormula) {
  for_random_polynomials([](In f, In /*unused*/, In step) {
    Polynomial series(f.ring());
    for (Exponent k = 0; k <= 4; ++k) series += f.hasse_derivative(1, k) * step.pow(k);
    RC_ASSERT(series == f.substitute(1, Polynomial::variable(f.ring(), 1) + step));
  });
}

TEST(Polynomial, SubstitutionsAgreeWithEvaluation) {
  for_random_polynomials([](In f, In g, In h) {
    const Ring ring = f.ring();
    const auto x = [&](int j) { return Polynomial::variable(ring, j); };
    const std::vector<mpq_class> point{2, -3, 5};
    const std::vector<mpq_class> image{g.evaluate(point), h.evaluate(point), 5};
    RC_ASSERT(f.compose(Polynomials{g, h, x(2)}).evaluate(point) == f.evaluate(image));
    RC_ASSERT(f.scale_variables(std::vector{0, 2}, 1) ==
              f.compose(Polynomials{x(0) * x(1), x(1), x(2) * x(1)}));
    RC_ASSERT(f.at_zero(std::vector{1}) == f.compose(Polynomials{x(0), Polynomial(ring), x(2)}));
    RC_ASSERT(f.in_ring(ring, std::vector{2, 0, 1}) == f.compose(Polynomials{x(2), x(0), x(1)}));
    RC_ASSERT(f.substitute(0, g * h, h) ==
              f.substitute(0, g) * h.pow(std::max<std::int64_t>(0, f.degree_in(0))));
  });
}

TEST(Polynomial, DeterminantOfVandermonde) {
  for_random_polynomials([](In f, In g, In h) {
    const Polynomial one(f.ring(), 1);
    RC_ASSERT(determinant(f.ring(), {{f, one, f * f}, {g, one, g * g}, {h, one, h * h}}) ==
              -((g - f) * (h - f) * (h - g)));
  });
}

TEST(Polynomial, PrintsAndMeasures) {
  const Ring ring(2);
  const Polynomial f(ring, std::vector<Term>{{mpq_class(-1, 2), {0, 1}}, {4, {2, 1}}});
  EXPECT_EQ(f.to_string(std::vector<std::string>{"x", "y"}), "4*x^2*y-1/2*y");
  EXPECT_EQ(f.degree(), 3);
  EXPECT_EQ(f.order_at_origin(), 1);
  EXPECT_EQ(f.coefficient_bits(), 4);
  EXPECT_EQ(f.monomial_content(), (Exponents{0, 1}));
  EXPECT_THROW((void)f.in_ring(Ring(2, 2)), BadInput);
}

}  // namespace
}  // namespace hironaka::testing
