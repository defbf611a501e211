#include "fast/smoothness.hpp"

#include "algebra/ideal.hpp"
#include "fast/derivations.hpp"
#include "fast/restriction.hpp"
#include "fast/sparse_coordinates.hpp"
#include "fast/subvariety.hpp"
#include "fast/support.hpp"
#include "hironaka/errors.hpp"

namespace hironaka::fast {
namespace {

struct Stratification {
  std::vector<Patch> smooth;  // the top frame of each is the zero scheme there
  std::optional<Patch> singular;
  Loci singular_points;
};

// A scheme is smooth and transversal to all divisors exactly if cutting by one such generator after
// another ends with the zero ideal.
Stratification stratify(Patch start) {
  Stratification result;
  std::vector<Patch> pending;
  pending.push_back(std::move(start));
  while (!pending.empty()) {
    Patch patch = std::move(pending.back());
    pending.pop_back();
    Level& level = patch.top();
    Loci points = support(patch.ring, level.frame, level.ideal);
    if (points.empty()) continue;
    if (level.ideal.empty()) {
      result.smooth.push_back(std::move(patch));
      continue;
    }
    level.companion = level.ideal;
    Splitter splitter(patch);
    if (!restrict_to_contact(patch, points, 0, splitter)) {
      return {{}, std::move(patch), std::move(points)};
    }
    std::ranges::move(splitter.rest, std::back_inserter(pending));
    pending.push_back(std::move(patch));
  }
  return result;
}

// The Jacobian criterion, with x·∂/∂x along each divisor.
StrictTransform examine_hypersurface(const Patch& patch) {
  const Level& level = patch.levels.front();
  const Polynomial f = level.ideal.front().product(patch.ring);
  Locus locus = level.frame.points();
  if (!locus.has_zero_of(f)) return {};
  locus.equations.push_back(f);
  Derivations derivations(level.frame);
  for (const int j : level.frame.parameters()) {
    const Polynomial derivative = derivations.first(f.truncated(locus.pinned, 2), j);
    locus.equations.push_back(patch.divisors[j] ? derivative * patch.variable(j) : derivative);
  }
  locus.tidy();
  return {locus.is_empty(), 1};
}

MarkedIdeal marked(const Polynomials& polynomials, std::int64_t marking) {
  MarkedIdeal ideal;
  for (const Polynomial& f : polynomials) {
    ideal.push_back({std::vector<Ratio>(f.ring().variable_count()), {{f, 1}}, marking});
  }
  return ideal;
}

std::string describe(const Patch& patch, const Locus& locus, const Problem& problem) {
  std::string text;
  const auto add = [&](const Polynomial& f, const char* relation) {
    text += (text.empty() ? "" : ", ") + f.to_string(problem.variables) + relation;
  };
  for (const Level& level : patch.levels) {
    for (const Elimination& solved : level.frame.eliminated) add(solved.equation, " = 0");
  }
  for (const int j : patch.frame().variables) {
    if (contains(locus.pinned, j)) add(patch.variable(j), " = 0");
  }
  for (const Polynomial& f : groebner_basis(locus.equations)) add(squarefree_part(f), " = 0");
  for (const Polynomial& f : locus.units) add(f, " != 0");
  return text;
}

Patch affine_space(const Problem& problem, const std::vector<int>& boundary) {
  const int count = problem.ring.variable_count();
  Patch patch{problem.ring, std::vector<Level>(1), std::vector<std::optional<Divisor>>(count)};
  patch.derived_variable_count = count;
  for (int j = 0; j < count; ++j) patch.top().frame.variables.push_back(j);
  for (std::int64_t id = 0; id < std::ssize(boundary); ++id) patch.divisors[boundary[id]] = {id};
  return patch;
}

Stratification stratify_ambient(const Problem& problem, const std::vector<int>& boundary) {
  Patch patch = affine_space(problem, boundary);
  patch.top().ideal = marked(problem.ambient, 1);
  Splitter unused(patch);  // affine space is irreducible
  normalize_top_ideal(patch, unused);
  return stratify(std::move(patch));
}

[[noreturn]] void refuse_ambient(const Problem& problem, const Stratification& failed) {
  const Stratification alone = stratify_ambient(problem, {});
  const Stratification& blamed = alone.singular ? alone : failed;
  throw BadInput(std::string(alone.singular ? "--ambient: the variety is singular where "
                                            : "--boundary: the divisors have no normal crossings "
                                              "on the ambient variety where ") +
                 describe(blamed.singular.value(), blamed.singular_points.front(), problem));
}

// Makes the top frame the chart itself.
void flatten(Patch& patch) {
  Frame frame = patch.top().frame.child();

  for (const Level& level : patch.levels) {
    for (const Elimination& solved : level.frame.eliminated) frame.eliminated.push_back(solved);
  }
  patch.levels = {Level{std::move(frame)}};
}

}  // namespace

StrictTransform examine_strict_transform(const Patch& patch) {
  const Level& level = patch.levels.front();
  if (level.ideal.empty()) return {true, 0};
  if (level.ideal.size() == 1) return examine_hypersurface(patch);
  Patch copy{patch.ring, {{level.frame, 0, companion(level.ideal, 1)}}, patch.divisors};
  copy.equation_count = patch.equation_count;
  const Stratification strata = stratify(std::move(copy));
  StrictTransform result{!strata.singular};
  for (const Patch& part : strata.smooth) {
    const int codimension = part.frame().dimension() - part.top().frame.dimension();
    result.least_codimension =
        std::min(codimension, result.least_codimension.value_or(codimension));
  }
  return result;
}

std::vector<Patch> initial_patches(const Problem& problem, std::optional<std::uint64_t> seed) {
  Stratification ambient = stratify_ambient(problem, problem.boundary);
  if (ambient.singular) refuse_ambient(problem, ambient);
  std::vector<Patch> pending = std::move(ambient.smooth);
  for (Patch& patch : pending) {
    flatten(patch);
    patch.random_state = seed;
    patch.top().ideal = marked(problem.generators, problem.marking);
    absorb_eliminations(patch);
    choose_sparse_coordinates(patch);
  }
  std::vector<Patch> patches;
  while (!pending.empty()) {
    Patch patch = std::move(pending.back());
    pending.pop_back();
    Splitter splitter(patch);
    normalize_top_ideal(patch, splitter);
    std::ranges::move(splitter.rest, std::back_inserter(pending));
    for (const int j : problem.boundary) {
      if (patch.frame().points({j}).is_empty()) patch.forget_divisor(j);
    }
    patches.push_back(std::move(patch));
  }
  return patches;
}

}  // namespace hironaka::fast
