#include "algebra/polynomial.hpp"

#include <gtest/gtest.h>
#include <rapidcheck.h>
#include <rapidcheck/detail/TestListenerAdapter.h>

#include <array>
#include <numeric>

#include "algebra/irreducibility.hpp"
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

// Long polynomials of high degree have an irreducibility test of their own.
TEST(Polynomial, LongProductsAreNotTakenForIrreducible) {
  int proved = 0;
  for (int seed = 0; seed < 20; ++seed) {
    Dice dice(seed);
    const Ring ring(2, seed % 4 == 0 ? 101 : 0);
    const Polynomial x = Polynomial::variable(ring, 0);
    const Polynomial y = Polynomial::variable(ring, 1);
    // Irreducible by Eisenstein's criterion at y.
    const auto irreducible = [&](int degree) {
      return x.pow(degree) + y + y * y * dice.polynomial(ring, 40, 0, degree - 1);
    };
    const Polynomial f = irreducible(dice.between(13, 20));
    proved += has_irreducible_image(f) ? 1 : 0;
    EXPECT_FALSE(has_irreducible_image(f * irreducible(dice.between(1, 15)))) << seed;
    EXPECT_FALSE(has_irreducible_image(f * f)) << seed;
  }
  EXPECT_GT(proved, 10);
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

void expect_summary_of_terms(const Polynomial& f) {
  const std::vector<Term> terms = f.terms();
  const auto degree_of = [](const Term& term) {
    return static_cast<std::int64_t>(std::reduce(term.exponents.begin(), term.exponents.end()));
  };
  ASSERT_EQ(f.is_zero(), terms.empty());
  if (terms.empty()) return;
  EXPECT_EQ(f.degree(), degree_of(std::ranges::max(terms, {}, degree_of)));
  EXPECT_EQ(f.order_at_origin(), degree_of(std::ranges::min(terms, {}, degree_of)));
  for (int j = 0; j < f.ring().variable_count(); ++j) {
    const auto power = [&](const Term& term) { return term.exponents[j]; };
    EXPECT_EQ(f.has_variable(j), power(std::ranges::max(terms, {}, power)) > 0);
    EXPECT_EQ(f.order_in(j), power(std::ranges::min(terms, {}, power)));
  }
  // FLINT sorts the terms and takes out their content anew.
  const Polynomial rebuilt(f.ring(), terms);
  EXPECT_TRUE(f == rebuilt);
  EXPECT_EQ(f.hash(), rebuilt.hash());
}

// One word of exponents or many, variables that share a bit, and coefficients of any size.
TEST(Polynomial, MapsOfTermsKeepFlintsFormAndTheSummary) {
  for (int seed = 0; seed < 240; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const int count = std::array{3, 7, 8, 63, 66}[seed % 5];
    const Ring ring(count, seed % 4 == 0 ? 3 : 0);
    const int last = count - 1;
    const Polynomial z = Polynomial::variable(ring, last);
    const Polynomial f =
        dice.polynomial(ring, dice.between(1, 20), 0, 5, count - 3) *
            z.pow(std::array<Exponent, 3>{0, 120, 1UL << 33}[seed % 3]) +
        dice.polynomial(ring, 2, 1, 2, count - 3) * mpq_class(mpz_class(1) << (seed % 100), 7);
    const std::vector<int> some{last - 2, last - 1};
    const auto [strict, order] = f.strict_image(some, last);
    EXPECT_TRUE(strict * z.pow(order) == f.scale_variables(some, last).normalized());
    EXPECT_EQ(strict.order_in(last), 0);
    const Polynomial rest = f.modulo_monomial((z * z).degrees());
    EXPECT_TRUE(rest == f.coefficient(last, 0) + f.coefficient(last, 1) * z);
    for (const Polynomial& image : {f, -f, strict, rest, f.truncated(some, 2), f.derivative(last),
                                    f.hasse_derivative(last - 1, 2), f.coefficient(last - 1, 1)}) {
      expect_summary_of_terms(image);
    }
  }
}

TEST(Polynomial, NoProductIsCertifiedIrreducible) {
  int certified = 0;
  for (int seed = 0; seed < 1500; ++seed) {
    Dice dice(seed);
    const Ring ring(1 + seed % 3, std::array{0, 0, 2, 101}[seed % 4]);
    const auto draw = [&] {
      const Polynomial f = dice.polynomial(ring, dice.between(2, 3), 0, 3);
      return f.divide_by_monomial(f.monomial_content());
    };
    const Polynomial f = draw();
    const Polynomial g = draw();
    if (f.is_constant() || g.is_constant()) continue;
    for (const Polynomial& product : {f * g, f * f}) {
      EXPECT_FALSE(is_plainly_irreducible(product) || has_irreducible_image(product))
          << product.to_string();
    }
    certified += is_plainly_irreducible(f) || has_irreducible_image(f) ? 1 : 0;
  }
  EXPECT_GT(certified, 500);
}

TEST(Polynomial, AFermatCurveIsAPowerInItsOwnCharacteristicOnly) {
  for (const int degree : {2, 3, 5}) {
    for (const int prime : {0, 2, 3, 5, 7}) {
      const Ring ring(2, prime);
      const auto factors =
          factorize(Polynomial::variable(ring, 0).pow(degree) +
                    Polynomial::variable(ring, 1).pow(degree) + Polynomial::one(ring));
      ASSERT_EQ(factors.size(), 1U);
      EXPECT_EQ(factors[0].multiplicity, degree == prime ? degree : 1);
    }
  }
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
