// Each rule of cases/thresholds.tsv, on random instances.

#include "fast/traced_run.hpp"
#include "helpers/random_polynomials.hpp"

namespace hironaka::testing {
namespace {

struct Instance {
  Polynomials ideal;
  mpq_class threshold;
};

Polynomial power_of(Ring ring, int variable, int exponent) {
  return Polynomial::variable(ring, variable).pow(exponent);
}
mpq_class over(int numerator, int denominator) { return mpq_class(numerator) / denominator; }
mpq_class up_to_one(const mpq_class& value) { return std::min<mpq_class>(value, 1); }

template <typename Rule>
void expect_rule(int count, Rule rule) {
  for (int seed = 0; seed < count; ++seed) {
    Dice dice(seed);
    const Instance instance = rule(dice);
    const TracedRun run(problem_of(instance.ideal, seed % 3 == 0 ? Goal::snc : Goal::embedded));
    EXPECT_EQ(run.threshold(), instance.threshold.get_str()) << instance.ideal[0].to_string();
  }
}

Instance pure_powers(Dice& dice, int count, int most) {
  const Ring ring(count);
  Instance instance{{Polynomial(ring)}, 0};
  for (int j = 0; j < count; ++j) {
    const int exponent = dice.between(2, most);
    instance.ideal[0] += power_of(ring, j, exponent) * mpq_class(dice.nonzero(3));
    instance.threshold += over(1, exponent);
  }
  instance.threshold = up_to_one(instance.threshold);
  return instance;
}

TEST(Threshold, SumOfPurePowers) {
  expect_rule(15, [](Dice& dice) { return pure_powers(dice, 2, 40); });
  expect_rule(8, [](Dice& dice) { return pure_powers(dice, 3, 6); });
}

// The branch (t^n, t^a + c·t^b), with a the first characteristic exponent.
TEST(Threshold, PlaneBranch) {
  expect_rule(10, [](Dice& dice) {
    const Ring ring(3);
    const int multiplicity = 2 * dice.between(1, 2);
    const int first = multiplicity + dice.between(1, multiplicity - 1);
    const int second = first + 1 + first % 2;
    const Polynomial curve = resultant(power_of(ring, 0, 1) - power_of(ring, 2, multiplicity),
                                       power_of(ring, 1, 1) - power_of(ring, 2, first) -
                                           power_of(ring, 2, second) * mpq_class(dice.nonzero(2)),
                                       2);
    // Its other singular points are nodes.
    return Instance{{curve.in_ring(Ring(2))}, over(1, multiplicity) + over(1, first)};
  });
}

TEST(Threshold, UnchangedByAnAutomorphism) {
  expect_rule(12, [](Dice& dice) {
    Instance instance = pure_powers(dice, 2, 7);
    instance.ideal = composed(instance.ideal, dice.triangular_map(Ring(2), 0, 2));
    return instance;
  });
}

TEST(Threshold, PointsThatAreNotRational) {
  expect_rule(12, [](Dice& dice) {
    Instance instance = pure_powers(dice, 2, 5);
    const Ring ring(2);
    const Polynomial roots =
        power_of(ring, 0, dice.between(2, 4)) - Polynomial(ring, dice.between(2, 3));
    // The map is étale at the roots, and the curve is smooth off y = 0.
    instance.ideal = composed(instance.ideal, {roots, power_of(ring, 1, 1)});
    return instance;
  });
}

TEST(Threshold, LinesThroughAPoint) {
  expect_rule(8, [](Dice& dice) {
    const Ring ring(2);
    const int count = dice.between(2, 9);
    Polynomial lines(ring, 1);
    for (int slope = dice.nonzero(5), k = 0; k < count; ++k, slope += dice.between(1, 3)) {
      lines *= power_of(ring, 1, 1) - power_of(ring, 0, 1) * mpq_class(slope);
    }
    return Instance{{lines}, over(2, count)};
  });
}

TEST(Threshold, ConeOverASmoothHypersurface) {
  expect_rule(8, [](Dice& dice) {
    const Ring ring(dice.between(2, 3));
    const int degree = dice.between(2, 5);
    Polynomial fermat(ring);
    for (int j = 0; j < ring.variable_count(); ++j) fermat += power_of(ring, j, degree);
    return Instance{composed({fermat}, dice.linear_map(ring)),
                    up_to_one(over(ring.variable_count(), degree))};
  });
}

// Howald: the least of (u + v) / min(u·a + v·b), over the axes and the normals of all segments.
TEST(Threshold, MonomialIdeal) {
  expect_rule(25, [](Dice& dice) {
    std::vector<std::pair<int, int>> points(dice.between(2, 4));
    Instance instance{{}, 100};
    std::vector<std::pair<int, int>> normals{{1, 0}, {0, 1}};
    for (auto& [a, b] : points) {
      a = dice.between(0, 8);
      b = dice.between(a == 0 ? 1 : 0, 8);
      instance.ideal.push_back(power_of(Ring(2), 0, a) * power_of(Ring(2), 1, b));
    }
    for (const auto& [a, b] : points) {
      for (const auto& [c, d] : points) {
        if (a < c && b > d) normals.emplace_back(b - d, c - a);
      }
    }
    for (const auto& [u, v] : normals) {
      int order = 1000;
      for (const auto& [a, b] : points) order = std::min(order, u * a + v * b);
      if (order > 0) instance.threshold = std::min(instance.threshold, over(u + v, order));
    }
    return instance;
  });
}

TEST(Threshold, APowerDividesIt) {
  expect_rule(10, [](Dice& dice) {
    const Instance base = pure_powers(dice, 2, 6);
    const int exponent = dice.between(2, 4);
    return Instance{{base.ideal[0].pow(exponent)}, base.threshold / exponent};
  });
}

TEST(Threshold, SeparateVariablesAdd) {
  expect_rule(5, [](Dice& dice) {
    const Instance base = pure_powers(dice, 2, 3);
    const int exponent = dice.between(2, 3);
    return Instance{{base.ideal[0].in_ring(Ring(3)).pow(2) + power_of(Ring(3), 2, exponent)},
                    up_to_one(base.threshold / 2 + over(1, exponent))};
  });
  // For a sum of ideals there is no cap. The divisor that gives the threshold of (z, f) appears
  // only after the strict transform is smooth.
  expect_rule(10, [](Dice& dice) {
    const Instance base = pure_powers(dice, 2, 7);
    return Instance{{base.ideal[0].in_ring(Ring(3)), power_of(Ring(3), 2, 1)}, base.threshold + 1};
  });
}

TEST(Threshold, SmoothSubvariety) {
  expect_rule(10, [](Dice& dice) {
    Polynomials ideal = dice.triangular_map(Ring(4), 0, 2);
    ideal.resize(dice.between(1, 4));
    return Instance{ideal, ideal.size()};
  });
}

}  // namespace
}  // namespace hironaka::testing
