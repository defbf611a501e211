// True trees of charts pass, and each kind of change to one is refuted.
#include "check/tree_check.hpp"

#include <gtest/gtest.h>

#include "algebra/lists.hpp"
#include "check/atlas_check.hpp"
#include "fast/fast_engine.hpp"
#include "helpers/random_polynomials.hpp"
#include "input/input.hpp"
#include "resolution/resolution.hpp"

namespace hironaka::check {
namespace {

struct TreeRun {
  Problem problem;
  Claims claims;
  ChartTree tree;
  Atlas atlas;

  TreeRun(Problem given, std::optional<std::uint64_t> seed, std::int64_t most_blowups)
      : problem(std::move(given)) {
    const auto engine = make_fast_engine(problem, {.seed = seed});
    Observer observer;
    const Outcome outcome = resolve(problem, *engine, observer, most_blowups);
    claims = {outcome.centres, outcome.status == Status::resolved, outcome.threshold};
    claims.chain = outcome.centres.empty() ? 0 : outcome.centres.back().chain;
    tree = engine->tree();
    atlas = engine->atlas(false);
  }
  explicit TreeRun(const input::ProblemText& text)
      : TreeRun(input::read_problem(text).problem, {}, 1000) {}

  [[nodiscard]] TreeFindings findings() const { return check_tree(problem, claims, tree); }
  [[nodiscard]] std::string failed_test() const {
    const Failures failures = findings().failures;
    return failures.empty() ? "" : failures.front().test;
  }
};

const std::vector<TreeRun>& tree_runs() {
  static const std::vector<TreeRun> runs{
      TreeRun({.ideal = "y^2-x^3"}),
      TreeRun({.ideal = "y^2-(x^2-41)^3"}),
      TreeRun({.ideal = "x^2+y^2+z^3"}),
      TreeRun({.ideal = "x*y, x*z, y*z", .goal = "principal"}),
      TreeRun({.ideal = "x^2*y^3", .boundary = "x,y", .marking = "2"}),
      TreeRun({.ideal = "z^2-(x-1)^3", .ambient = "x*y-1"}),
      TreeRun({.ideal = "y^3-x^5", .characteristic = "7"})};
  return runs;
}

// Calls `change` with a copy of each run and each node. If it says that it changed the copy, that
// must fail.
template <typename Change>
void expect_refuted(const Change& change) {
  int count = 0;
  for (const TreeRun& run : tree_runs()) {
    for (std::size_t node = 0; node < run.tree.size(); ++node) {
      TreeRun copy = run;
      if (!change(copy, node)) continue;
      ++count;
      EXPECT_NE(copy.failed_test(), "") << run.problem.generators[0].to_string() << ", " << node;
    }
  }
  EXPECT_GT(count, 5);
}

void remove_branch(ChartTree& tree, std::size_t top) {
  std::vector<std::optional<std::size_t>> places;
  for (ChartNode& node : std::exchange(tree, {})) {
    const bool stays = places.size() != top && (!node.parent || places[*node.parent]);
    places.push_back(stays ? std::optional(tree.size()) : std::nullopt);
    if (node.parent) node.parent = places[*node.parent];
    if (stays) tree.push_back(std::move(node));
  }
}

Problem random_problem(testing::Dice& dice, int most_terms) {
  const Ring ring(dice.between(2, 3));
  Problem problem{.ring = ring, .variables = {"x", "y", "z"}};
  problem.variables.resize(ring.variable_count());
  for (int count = dice.between(1, 2); count > 0; --count) {
    problem.generators.push_back(dice.polynomial(ring, dice.between(1, most_terms), 1, 4));
  }
  problem.goal = std::array{Goal::embedded, Goal::principal, Goal::snc}[dice.between(0, 2)];
  if (problem.goal == Goal::principal) problem.marking = dice.between(1, 3);
  for (int j = dice.between(-2, ring.variable_count()); j-- > 0;) problem.boundary.push_back(j);
  return problem;
}

TEST(TreeCheck, TrueRunsPass) {
  for (const TreeRun& run : tree_runs()) {
    EXPECT_EQ(to_string(run.findings().failures), "");
    EXPECT_EQ(to_string(check_atlas(run.problem, run.tree, run.atlas)), "");
  }
}

TEST(TreeCheck, AFactorThatIsListedTwiceIsRefuted) {
  expect_refuted([](TreeRun& run, std::size_t index) {
    ChartNode& node = run.tree[index];
    if (!std::holds_alternative<step::Centre>(node.step) || run.problem.goal != Goal::embedded) {
      return false;
    }
    std::vector<Factor>& factors = node.state.value().ideal.at(0).factors;
    factors = joined(factors, factors);
    return true;
  });
}

TEST(TreeCheck, RandomRunsPassAsFarAsTheyGet) {
  testing::Dice dice(13);
  for (std::uint64_t round = 0; round < 60; ++round) {
    const TreeRun run(random_problem(dice, 2), round, 10);
    EXPECT_EQ(to_string(run.findings().failures), "") << round;
    EXPECT_EQ(to_string(check_atlas(run.problem, run.tree, run.atlas)), "") << round;
  }
}

TEST(TreeCheck, TheCentresOfRandomMonomialIdealsAreCanonical) {
  testing::Dice dice(14);
  for (std::uint64_t round = 0; round < 100; ++round) {
    const TreeFindings found = TreeRun(random_problem(dice, 1), round, 25).findings();
    EXPECT_EQ(to_string(found.failures), "") << round;
    EXPECT_TRUE(found.is_canonical) << round;
  }
}

TEST(TreeCheck, NoBranchCanBeLost) {
  expect_refuted([](TreeRun& run, std::size_t node) {
    const Step& step = run.tree[node].step;
    if (!std::holds_alternative<step::Split>(step) && !std::holds_alternative<step::BlowUp>(step))
      return false;
    remove_branch(run.tree, node);
    return true;
  });
}

TEST(TreeCheck, NoLeafCanBeDoubled) {
  expect_refuted([](TreeRun& run, std::size_t node) {
    if (!children_of(run.tree)[node].empty()) return false;
    run.tree.push_back(ChartNode(run.tree[node]));
    return true;
  });
}

TEST(TreeCheck, NoFinalChartCanClaimMorePointsOrAnotherIdeal) {
  const auto final_chart = [](TreeRun& run, std::size_t node) {
    auto& state = run.tree[node].state;
    return state && children_of(run.tree)[node].empty() ? &*state : nullptr;
  };
  expect_refuted([&](TreeRun& run, std::size_t node) {
    ChartState* state = final_chart(run, node);
    if (state == nullptr || state->focus.empty()) return false;
    state->focus.clear();
    return true;
  });
  expect_refuted([&](TreeRun& run, std::size_t node) {
    ChartState* state = final_chart(run, node);
    if (state != nullptr) state->ideal.clear();
    return state != nullptr;
  });
}

TEST(TreeCheck, EveryNumberOfACentreIsTested) {
  const auto change_centre = [](auto change) {
    expect_refuted([&](TreeRun& run, std::size_t index) {
      return index < run.claims.centres.size() && change(run.claims.centres[index]);
    });
  };
  change_centre([](Centre& centre) { return ++centre.dimension > 0; });
  change_centre([](Centre& centre) { return ++centre.divisors[0].multiplicity > 0; });
  change_centre([](Centre& centre) { return ++centre.divisors[0].log_discrepancy > 0; });
  for (const std::size_t entry : {0, 1}) {
    change_centre([&](Centre& centre) {
      return entry < centre.invariant.entries.size() && ++centre.invariant.entries[entry] > 0;
    });
  }
}

TEST(TreeCheck, TheChainAndTheThresholdAreTested) {
  for (TreeRun run : tree_runs()) {
    run.claims.chain = run.claims.chain.value_or(0) - 1;
    EXPECT_EQ(run.failed_test(), "chain");
    run.claims.threshold = mpq_class(1, 97);
    EXPECT_EQ(run.failed_test(), "threshold");
  }
}

TEST(TreeCheck, AStoppedRunIsNoResolution) {
  TreeRun run(input::read_problem({.ideal = "y^2-x^3"}).problem, {}, 1);
  EXPECT_EQ(run.failed_test(), "");
  run.claims.is_finished = true;
  EXPECT_EQ(run.failed_test(), "transversality");
}

// With the boundary in the other order, ρ takes the other divisor first.
TEST(TreeCheck, AnAdmissibleCentreNeedNotBeCanonical) {
  TreeRun run({.ideal = "x^2*y^3", .boundary = "y,x", .goal = "principal"});
  std::ranges::reverse(run.problem.boundary);
  for (ChartNode& node : run.tree) {
    if (!node.state) continue;
    for (ChartDivisor& divisor : node.state->divisors) {
      if (divisor.id < 2) divisor.id = 1 - divisor.id;
    }
  }
  EXPECT_EQ(run.failed_test(), "canonical");
}

TEST(TreeCheck, ADeepEntryOfAMonomialInvariantIsDerivedAgain) {
  TreeRun run({.ideal = "x^2, y^3"});
  ASSERT_EQ(run.claims.centres[0].invariant.entries[2], mpq_class(3, 2));
  run.claims.centres[0].invariant.entries[2] = 2;
  EXPECT_EQ(run.failed_test(), "canonical");
}

TEST(TreeCheck, EveryComposedMapIsTested) {
  for (const TreeRun& run : tree_runs()) {
    for (std::size_t index = 0; index < run.atlas.charts.size(); ++index) {
      Atlas atlas = run.atlas;
      atlas.charts[index].map[0].numerator *= mpq_class(2);
      const Failures failures = check_atlas(run.problem, run.tree, atlas);
      ASSERT_FALSE(failures.empty());
      EXPECT_EQ(failures[0].chart, index);
    }
  }
}

}  // namespace
}  // namespace hironaka::check
