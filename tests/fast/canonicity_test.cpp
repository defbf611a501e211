// The centres, the divisors' data and the tree depend on the marked ideal alone.
#include "fast/traced_run.hpp"
#include "helpers/random_polynomials.hpp"

namespace hironaka::testing {
namespace {

// Plane curves, ideals in the plane, surfaces and space curves, singular at the origin.
template <typename Property>
void for_random_ideals(int count, Property property) {
  int blown_up = 0;
  for (int seed = 0; seed < count; ++seed) {
    Dice dice(seed);
    const Ring ring(2 + seed % 2);
    const int degree = ring.variable_count() == 2 ? 5 : 3;
    Polynomials ideal{dice.polynomial(ring, 3, 2, degree)};
    if (seed % 4 >= 2) ideal.push_back(dice.polynomial(ring, 2, 1, degree));
    SCOPED_TRACE(ideal.front().to_string() + ", " + ideal.back().to_string());
    const TracedRun plain(problem_of(ideal));
    blown_up += plain.outcome.centres.empty() ? 0 : 1;
    property(plain, dice);
  }
  EXPECT_GT(blown_up, count * 3 / 4);
}

TEST(Canonicity, FreeChoices) {
  int varied = 0;
  for_random_ideals(40, [&](const TracedRun& plain, Dice& dice) {
    const TracedRun seeded(plain.problem, {.seed = dice.between(1, 1000)});
    EXPECT_EQ(seeded.canonical(), plain.canonical());
    EXPECT_EQ(seeded.faults(), "");
    varied += seeded.counters == plain.counters ? 0 : 1;
  });
  EXPECT_GT(varied, 10);
}

TEST(Canonicity, ThreadsChangeNoCounter) {
  for_random_ideals(16, [](const TracedRun& plain, Dice& /*dice*/) {
    const TracedRun threaded(plain.problem, {.threads = 3});
    EXPECT_EQ(threaded.canonical(), plain.canonical());
    EXPECT_EQ(threaded.counters, plain.counters);
  });
}

TEST(Canonicity, Automorphisms) {
  for_random_ideals(32, [](const TracedRun& plain, Dice& dice) {
    const Ring ring = plain.problem.ring;
    for (const Polynomials& images : {dice.triangular_map(ring, 0, 0),
                                      dice.triangular_map(ring, 1, 2), dice.linear_map(ring)}) {
      const TracedRun moved(problem_of(composed(plain.problem.generators, images)));
      EXPECT_EQ(moved.canonical(), plain.canonical());
    }
  });
}

// By finite determinacy the high power changes nothing. Shifts would expand it, so these centres
// become relations of their charts.
TEST(Canonicity, HighPowers) {
  for (const auto& [plain, power] : {std::pair("(y-x)^2-x^5", "+y^60"),
                                     {"x^2+y^3+z^4", "+y^30*z^3"},
                                     {"z^2+x^3+y^3", "+y^35"}}) {
    const TracedRun perturbed(input::ProblemText{.ideal = std::string(plain) + power});
    EXPECT_EQ(perturbed.canonical(), TracedRun(input::ProblemText{.ideal = plain}).canonical());
    EXPECT_EQ(perturbed.faults(), "") << plain;
  }
}

// One relation is solved on a frame after another whose variable is not shifted.
TEST(Canonicity, HighPowersOnAChartWithRelations) {
  const TracedRun perturbed(input::ProblemText{.ideal = "z^2+(y^2-x^3)^2+x^7+x^18"});
  EXPECT_EQ(perturbed.canonical(),
            TracedRun(input::ProblemText{.ideal = "z^2+(y^2-x^3)^2+x^7"}).canonical());
}

// The generators share a factor with the ambient's relation, and a high power keeps a variable of
// the centre from being shifted.
TEST(Canonicity, HighPowersOnACurvedAmbient) {
  for (const auto& [ideal, ambient] :
       {std::pair("z*(x*y-y^2-1), z^2+(x*y-y^2-1)*x^6, x*y-y^2-1", "x*(x*y-y^2-1)-z-z^2"),
        {"x-y^2-y-1, w^2+(x-y^2-y-1)*x^16", "x*(x-y^2-y-1)-z-z^2"},
        {"z^2, (x-y^2-y-1)*(x^6+w)", "x*(x-y^2-y-1)-z-z^2"}}) {
    const TracedRun plain(input::ProblemText{
        .ideal = ideal, .variables = "x,y,z,w", .ambient = ambient, .goal = "principal"});
    EXPECT_EQ(plain.outcome.status, Status::resolved) << ideal;
    EXPECT_EQ(plain.faults(), "") << ideal;
    EXPECT_EQ(TracedRun(plain.problem, {.seed = 1}).canonical(), plain.canonical()) << ideal;
  }
}

// Modulo a prime the points have other fields, and the engine takes other paths to them.
TEST(Canonicity, ManyConjugatePointsAgreeWithALargePrime) {
  for (const char* ideal :
       {"(x+y^2*x^2+y^3)*(x^4+y^3+2*y*x^2)*(-3+2*x^2*y)", "(1-x^3*y)*(y-y^4)*(-6*y^3-x)",
        "(y*x^3-3*x*y^2+1)*(-x+x^3*y+y^2*x^2)*(y^2+2)", "2*y^4*z+2*y^2-3*x*z^3-z^3*x*y",
        "-x^2+z^3+y*x, -x^4-z^2-y^2*x*z", "2*z^4*x-z^4+x^4*z-3*x^2*y^2",
        "2*x^3+2*x*y^3-3*x^4*y, 2*x+2*x*y^2-x^2*y^3"}) {
    const TracedRun rational(input::ProblemText{.ideal = ideal});
    Polynomials reduced = rational.problem.generators;
    for (Polynomial& f : reduced) f = f.in_ring(Ring(f.ring().variable_count(), 1'000'003));
    EXPECT_EQ(rational.outcome.status, Status::resolved) << ideal;
    EXPECT_EQ(rational.canonical(), TracedRun(problem_of(reduced)).canonical()) << ideal;
  }
}

TEST(Canonicity, OtherGenerators) {
  for_random_ideals(32, [](const TracedRun& plain, Dice& dice) {
    Polynomials ideal = plain.problem.generators;
    const Polynomial multiplier = dice.polynomial(plain.problem.ring, 2, 0, 1);
    if (ideal.size() == 2) {
      ideal[0] += multiplier * ideal[1];
    } else {
      ideal = {ideal[0] * multiplier, ideal[0] * (multiplier + Polynomial(multiplier.ring(), 1))};
    }
    EXPECT_EQ(TracedRun(problem_of(ideal)).canonical(), plain.canonical());
  });
}

TEST(Canonicity, PowersScaleTheMultiplicities) {
  for_random_ideals(24, [](const TracedRun& plain, Dice& dice) {
    Problem problem = problem_of(plain.problem.generators, Goal::principal);
    problem.marking = dice.between(1, 2);
    const TracedRun once(problem);
    problem.generators.clear();
    for (const Polynomial& f : plain.problem.generators) {
      for (const Polynomial& g : plain.problem.generators) problem.generators.push_back(f * g);
    }
    problem.marking *= 2;
    const TracedRun squared(problem);
    EXPECT_EQ(squared.tree, once.tree);
    EXPECT_EQ(squared.centres(), once.centres(2));
    if (problem.ring.variable_count() == 2) {
      EXPECT_EQ(once.faults(), "");
    }
  });
}

Polynomials with_one_more_variable(Polynomials polynomials) {
  for (Polynomial& f : polynomials) {
    f = f.in_ring(f.ring().with_variable_count(f.ring().variable_count() + 1));
  }
  return polynomials;
}

TEST(Canonicity, ProductWithALine) {
  for_random_ideals(24, [](const TracedRun& plain, Dice& /*dice*/) {
    const TracedRun product(problem_of(with_one_more_variable(plain.problem.generators)));
    EXPECT_EQ(product.tree, plain.tree);
    EXPECT_EQ(product.centres(), plain.centres(1, 1));
  });
}

TEST(Canonicity, EmbeddingInAGraph) {
  for_random_ideals(24, [](const TracedRun& plain, Dice& dice) {
    Problem problem = problem_of(with_one_more_variable(plain.problem.generators));
    const Polynomial graph =
        Polynomial::variable(problem.ring, plain.problem.ring.variable_count()) -
        dice.polynomial(plain.problem.ring, 3, 0, 3).in_ring(problem.ring);
    problem.ambient = {graph};
    problem.generators[0] += graph * dice.polynomial(problem.ring, 2, 0, 1);
    const TracedRun embedded(problem);
    EXPECT_EQ(embedded.canonical(), plain.canonical());
    EXPECT_EQ(embedded.faults(), "");
  });
}

}  // namespace
}  // namespace hironaka::testing
