#include <gtest/gtest.h>

#include <random>

#include "literal/affine_engine.hpp"
#include "literal/order.hpp"
#include "trace.hpp"

namespace hironaka::testing {
namespace {

using literal::AffineEngine;
using literal::Neighbourhood;

// Points and curves in random position, on flat and on curved surfaces.
std::vector<Example> random_small_runs(int count) {
  std::mt19937_64 generator(1);
  const auto number = [&] { return std::to_string(1 + generator() % 5); };
  std::vector<Example> examples;
  for (int i = 0; i < count; ++i) {
    std::string curve = "y-" + number();
    curve += "*x^2-" + number() + "*x";
    const std::vector<Example> shapes{{curve + ", x", "x,y"},
                                      {curve + ", x^2", "x,y"},
                                      {curve, "x,y", 1, "y"},
                                      {curve + ", x^2-" + number(), "x,y"}};
    Example example = shapes[i % shapes.size()];
    example.goal = "principal";
    if (i / shapes.size() % 2 == 1) {
      example.variables = "x,y,z";
      example.ambient = "z-x*y-" + number() + "*x^2";
    }
    examples.push_back(example);
  }
  return examples;
}

template <typename Check>
void check_final_covers(int count, Check check) {
  for (const Example& example : random_small_runs(count)) {
    SCOPED_TRACE(example.text());
    const Problem problem = example.problem();
    AffineEngine engine(problem, {.homogenize = false});
    ASSERT_TRUE(trace_of(problem, engine).finished());
    check(engine.cover().neighbourhoods());
  }
}

void expect_round_trip(const Neighbourhood& from, const Neighbourhood& to) {
  const literal::Variety variety(from, from.levels.front());
  const auto vanishes = [&](const Polynomial& function) {
    return !variety.meets({}, {variety.presentation().restrict(function)});
  };
  const auto there = gluing_map(*from.space, *to.space);
  const auto back = gluing_map(*to.space, *from.space);
  const Polynomial one(to.frame->ring(), 1);
  for (const Polynomial& equation : to.frame->parameters(to.levels.front().equations)) {
    EXPECT_TRUE(vanishes(literal::compose({equation, one}, there).numerator));
  }
  ASSERT_EQ(std::ssize(back), from.frame->size());
  for (int i = 0; i < from.frame->size(); ++i) {
    const auto [numerator, denominator] = literal::compose(back[i], there);
    EXPECT_FALSE(vanishes(denominator));
    EXPECT_TRUE(vanishes(numerator - denominator * Polynomial::variable(from.frame->ring(), i)));
  }
}

TEST(LiteralStructure, GluingMapsComposeToTheIdentity) {
  int between_spaces = 0;
  check_final_covers(16, [&](const literal::Neighbourhoods& cover) {
    const std::size_t stride = 1 + cover.size() / 5;
    for (std::size_t a = 0; a < cover.size(); a += stride) {
      for (std::size_t b = 0; b < cover.size(); b += stride) {
        expect_round_trip(cover[a], cover[b]);
        between_spaces += cover[a].space == cover[b].space ? 0 : 1;
      }
    }
  });
  EXPECT_GT(between_spaces, 100);
}

TEST(LiteralStructure, TheDegreeOfTheGluingIsThatOfAllPairs) {
  check_final_covers(8, [](const literal::Neighbourhoods& cover) {
    std::vector<const literal::Space*> spaces;
    std::int64_t degree = 1;
    for (const Neighbourhood& from : cover) {
      spaces.push_back(from.space.get());
      for (const Neighbourhood& to : cover) {
        for (const auto& [numerator, denominator] : gluing_map(*from.space, *to.space)) {
          degree = std::max({degree, numerator.degree(), denominator.degree()});
        }
      }
    }
    EXPECT_EQ(std::max<std::int64_t>(1, literal::gluing_extent(spaces).degree), degree);
  });
}

TEST(LiteralStructure, TheDerivationsAreTheAdjugateOfTheJacobian) {
  check_final_covers(8, [](const literal::Neighbourhoods& cover) {
    const literal::Frame& frame = *cover.back().frame;
    std::vector<Polynomials> jacobian(frame.size());
    for (int i = 0; i < frame.size(); ++i) {
      for (int j = 0; j < frame.size(); ++j) {
        jacobian[i].push_back(frame.parameter(i).derivative(j));
        EXPECT_EQ(frame.derive(j, frame.parameter(i)),
                  i == j ? frame.jacobian() : Polynomial(frame.ring()));
      }
    }
    if (frame.size() > 12) return;
    const Polynomial expected = determinant(frame.ring(), jacobian);
    EXPECT_TRUE(frame.jacobian() == expected || frame.jacobian() == -expected);
  });
}

}  // namespace
}  // namespace hironaka::testing
