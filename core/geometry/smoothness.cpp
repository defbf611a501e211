#include "geometry/smoothness.hpp"

#include "algebra/ideal.hpp"
#include "geometry/restriction.hpp"
#include "geometry/sparse_coordinates.hpp"
#include "geometry/subvariety.hpp"
#include "geometry/support.hpp"
#include "hironaka/errors.hpp"

namespace hironaka::geometry {
namespace {

MarkedIdeal marked(const Polynomials& polynomials, std::int64_t marking) {
  MarkedIdeal ideal;
  for (const Polynomial& f : polynomials) {
    ideal.push_back({std::vector<Ratio>(f.ring().variable_count()), {{f, 1}}, marking});
  }
  return ideal;
}

std::string describe(const Chart& chart, const Locus& locus, const Problem& problem) {
  std::string text;
  const auto add = [&](const Polynomial& f, const char* relation) {
    text += (text.empty() ? "" : ", ") + f.to_string(problem.variables) + relation;
  };
  for (const Level& level : chart.levels) {
    for (const Elimination& solved : level.frame.eliminated) add(solved.equation, " = 0");
  }
  for (const int j : chart.frame().variables) {
    if (contains(locus.pinned, j)) add(chart.variable(j), " = 0");
  }
  for (const Polynomial& f : groebner_basis(locus.equations)) add(squarefree_part(f), " = 0");
  for (const Polynomial& f : locus.units) add(f, " != 0");
  return text;
}

Stratification stratify_ambient(const Problem& problem, const std::vector<int>& boundary) {
  Chart chart = Chart::affine_space(problem.ring, boundary);
  chart.provenance.history = std::make_shared<History>(step::Start{}, nullptr);
  for (const Polynomial& f : problem.focus) chart.top().frame.focus.add_equation(f);
  chart.top().ideal = marked(problem.ambient, 1);
  Splitter unused(chart);  // affine space is irreducible
  normalize_top_ideal(chart, unused);
  return stratify(std::move(chart));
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
void flatten(Chart& chart) {
  Frame frame = chart.top().frame.child();

  for (const Level& level : chart.levels) {
    for (const Elimination& solved : level.frame.eliminated) frame.eliminated.push_back(solved);
  }
  chart.levels = {Level{std::move(frame)}};
}

// Gives the generator the factors that `factorize` would, with less work if some brackets divide
// it.
void factor_with(const Polynomials& brackets, Generator& generator) {
  if (generator.factors.size() != 1 || generator.factors.front().base.is_constant()) return;
  Polynomial rest = generator.factors.front().base;
  std::vector<Factor> found;
  for (const Polynomial& bracket : brackets) {
    if (bracket.ring() != rest.ring() || !exact_quotient(rest, bracket)) continue;
    for (Factor& factor : factorize(bracket)) {
      factor.multiplicity = 0;
      while (auto quotient = exact_quotient(rest, factor.base)) {
        rest = std::move(*quotient);
        ++factor.multiplicity;
      }
      found.push_back(std::move(factor));
    }
  }
  if (found.empty()) return;
  generator.factors = joined(std::move(found), factorize(rest));
  std::ranges::sort(generator.factors, std::less<>(), &Factor::base);
}

}  // namespace

// A scheme is smooth and transversal to all divisors exactly if cutting by one such generator after
// another ends with the zero ideal.
Stratification stratify(Chart start) {
  Stratification result;
  for_each_part(std::move(start), [&](Chart& chart, Splitter& splitter) {
    if (result.singular) return;
    Level& level = chart.top();
    Loci points = support(chart.ring, level.frame, level.ideal);
    if (points.empty()) return;
    if (level.ideal.empty()) return result.smooth.push_back(std::move(chart));
    level.companion = level.ideal;
    if (restrict_to_contact(chart, points, 0, splitter)) {
      splitter.rest.push_back(std::move(chart));  // to be cut again
    } else {
      result = {{}, std::move(chart), std::move(points)};
    }
  });
  return result;
}

std::vector<Chart> initial_charts(const Problem& problem, std::optional<std::uint64_t> seed) {
  Stratification ambient = stratify_ambient(problem, problem.boundary);
  if (ambient.singular) refuse_ambient(problem, ambient);
  std::vector<Chart> pending = std::move(ambient.smooth);
  for (Chart& chart : pending) {
    flatten(chart);
    chart.provenance.random_state = seed;
    chart.top().ideal = marked(problem.generators, problem.marking);
    absorb_eliminations(chart);
    choose_sparse_coordinates(chart);
    if (!chart.frame().is_flat()) continue;
    for (Generator& generator : chart.top().ideal) factor_with(problem.brackets, generator);
  }
  std::vector<Chart> charts;
  for_each_part(std::move(pending), [&](Chart& chart, Splitter& splitter) {
    normalize_top_ideal(chart, splitter);
    for (const int j : problem.boundary) {
      if (chart.frame().points({j}).is_empty()) chart.forget_divisor(j);
    }
    charts.push_back(std::move(chart));
  });
  return charts;
}

}  // namespace hironaka::geometry
