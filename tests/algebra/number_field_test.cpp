#include "algebra/number_field.hpp"

#include <gtest/gtest.h>

#include "algebra/ideal.hpp"
#include "helpers/random_polynomials.hpp"

namespace hironaka::testing {
namespace {

// In the first variable, and irreducible by Eisenstein's criterion at 5.
NumberField random_field(Ring ring, Dice& dice) {
  const Polynomial t = Polynomial::variable(ring, 0);
  return {t.pow(dice.between(2, 4)) * mpq_class(dice.nonzero(3)) +
              t * mpq_class(5 * dice.between(-1, 1)) + Polynomial(ring, 5 * dice.nonzero(3)),
          0};
}

TEST(NumberField, AGcdGeneratesTheIdealOfItsArguments) {
  const Ring ring(2);
  int nontrivial = 0;
  for (int seed = 0; seed < 100; ++seed) {
    Dice dice(seed);
    const NumberField field = random_field(ring, dice);
    // Long coefficients need several primes.
    const Polynomial common = dice.polynomial(ring, 2, 0, 3) * mpq_class(mpz_class(1) << seed) +
                              dice.polynomial(ring, 2, 0, 2);
    const Polynomial left = field.reduce(common * dice.polynomial(ring, 3, 0, 3));
    const Polynomial right = field.reduce(common * dice.polynomial(ring, 3, 0, 2));
    if (left.is_zero() || right.is_zero()) continue;
    const Polynomial found = field.gcd(left, right, 1);
    EXPECT_TRUE(groebner_basis({field.minimal_polynomial(), found}) ==
                groebner_basis({field.minimal_polynomial(), left, right}))
        << "seed " << seed;
    nontrivial += found.is_constant() ? 0 : 1;
  }
  EXPECT_GT(nontrivial, 50);
}

TEST(NumberField, EmptinessAtConjugatePointsAgreesWithRabinowitsch) {
  const Ring ring(3);
  const int trials = 300;
  int solvable = 0;
  for (int seed = 0; seed < trials; ++seed) {
    Dice dice(seed);
    const NumberField field = random_field(ring, dice);
    // Reducing hides the shared factors from every method that works over Q.
    const auto in_plane = [&] { return dice.polynomial(Ring(2), 4, 0, 3).in_ring(ring); };
    const Polynomial shared = in_plane();
    const Polynomial other = in_plane();
    Polynomials equations{field.minimal_polynomial(), field.reduce(shared * other),
                          field.reduce((seed % 5 == 0 ? in_plane() : shared) * in_plane())};
    if (seed % 2 == 0) equations.push_back(dice.polynomial(ring, 3, 0, 2));
    const Polynomial unit =
        seed % 3 == 0 ? field.reduce(shared * in_plane()) : dice.polynomial(ring, 3, 0, 2);
    const bool expected = !groebner_basis(with_inverse(equations, unit))[0].is_constant();
    ASSERT_EQ(has_point(equations, {unit}), expected) << "seed " << seed;
    solvable += expected ? 1 : 0;
  }
  EXPECT_GT(solvable, trials / 5);
  EXPECT_LT(solvable, trials * 4 / 5);
}

}  // namespace
}  // namespace hironaka::testing
