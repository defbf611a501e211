// A centre is pushed as one more frame, in five steps:
//   1. its equations are solved as far as that is cheap;
//   2. each that is left becomes a new variable (centre_equations.hpp);
//   3. the solved variables are shifted until they vanish on the centre;
//   4. the frame is popped, and the chart is split until its points on the subspace are the
//   centre's;
//   5. at a first centre, the points off it are left behind.
#include "geometry/centre.hpp"

#include "algebra/ideal.hpp"
#include "geometry/centre_equations.hpp"
#include "geometry/own_factors.hpp"
#include "geometry/subvariety.hpp"
#include "hironaka/errors.hpp"

namespace hironaka::geometry {
namespace {

void push_centre_frame(Chart& chart, const Variables& divisors) {
  Frame frame = chart.top().frame.child();
  for (const int j : divisors) frame.eliminate({j, chart.variable(j)});
  chart.levels.push_back({std::move(frame), chart.top().first_divisor});
}

// Solving the centre's equations leads to shifts. They gain nothing if it has only a relation of
// the chart, and lengthen the chart's map for nothing if it is a long hypersurface.
bool is_worth_solving(const Chart& chart) {
  const Frame& centre = chart.top().frame;
  if (centre.is_flat()) return false;
  const Equation& last = centre.equations.back();
  if (centre.equations.size() == 1 && chart.frame().equation(last.id) != nullptr) return false;
  return centre.dimension() + 1 < chart.frame().dimension() || last.polynomial.term_count() <= 3;
}

// Leaves the points off the exceptional divisors behind, in the coordinates that they have, where
// the questions about them are smaller. The charts of the blow-up then lie on divisors.
void isolate_first_centre(Chart& chart, const Variables& subspace, Splitter& splitter) {
  std::size_t most_terms = 0;
  for (const Generator& generator : chart.levels.front().ideal) {
    for (const Factor& factor : generator.factors) {
      most_terms = std::max(most_terms, factor.base.term_count());
    }
  }
  if (most_terms < 3 || !chart.reaches_off_divisors) return;
  for (const int j : subspace) splitter.keep_zero(chart, chart.variable(j));
  chart.reaches_off_divisors = false;
}

// Shifts an eliminated variable so that it vanishes on the centre, as those in `straight` do.
void straighten(Chart& chart, const Elimination& solved, const Variables& straight,
                Splitter& splitter) {
  const int variable = solved.variable;
  const Polynomial equation = solved.equation.at_zero(straight);
  const Polynomial offset = -equation.coefficient(variable, 0);
  if (offset.is_zero()) return;
  if (chart.divisors[variable]) {  // the centre misses it
    splitter.keep_nonzero(chart, chart.variable(variable));
    chart.forget_divisor(variable);
  }
  const Polynomial slope = equation.coefficient(variable, 1);
  const Polynomial common = slope.is_constant() ? slope : gcd(offset, slope);
  const step::Shift shift{variable, exact_quotient(offset, common).value(),
                          exact_quotient(slope, common).value()};
  if (!shift.scale.is_constant()) splitter.keep_nonzero(chart, shift.scale);
  chart.shift(shift);
}

// Straightens all solved variables but the unshifted ones, and returns them. Those of deeper frames
// come first: then a frame misses each chart of the blow-up whose variable it has solved for.
Variables straighten_solved_variables(Chart& chart, const Variables& unshifted,
                                      Splitter& splitter) {
  Variables subspace;
  subspace.reserve(chart.ring.variable_count());
  for (std::size_t k = chart.levels.size(); k-- > 1;) {
    Variables group;
    for (std::size_t i = chart.levels[k].frame.eliminated.size(); i-- > 0;) {
      const Elimination solved = chart.levels[k].frame.eliminated[i];
      if (contains(unshifted, solved.variable)) continue;
      if (solved.equation.term_count() > 1) {
        straighten(chart, solved, united(subspace, group), splitter);
      }
      group.push_back(solved.variable);
    }
    std::ranges::sort(group);
    chart.provenance.shuffle(group);
    move_to_front(group, chart.frame().focus.pinned);
    subspace = united(std::move(subspace), group);
  }
  return subspace;
}

// Pops the centre's frame, and cuts away the points of the subspace that its focus had left out.
// The focus takes for granted the equations that were solved for the unshifted variables. Each may
// be just one factor of what the chart's relation is on the subspace.
void confine_to_centre(Chart& chart, const Variables& subspace, const Variables& unshifted,
                       Splitter& splitter) {
  Polynomials equations;
  for (const Level& level : std::span(chart.levels).subspan(1)) {
    for (const Elimination& solved : level.frame.eliminated) {
      if (contains(unshifted, solved.variable)) equations.push_back(solved.equation);
    }
  }
  const Locus focus = std::move(chart.top().frame.focus);
  chart.levels.pop_back();
  const Locus& whole = chart.frame().focus;
  equations = joined(std::move(equations), focus.equations);
  for (const int j : focus.pinned) {
    if (!contains(whole.pinned, j)) equations.push_back(chart.variable(j));
  }
  for (const Polynomial& equation : equations) {
    if (std::ranges::count(whole.equations, equation) == 0 &&
        chart.frame().points(subspace).has_nonzero_of(equation)) {
      splitter.keep_zero(chart, equation);
    }
  }
  for (const Polynomial& unit : focus.units) {
    if (std::ranges::count(whole.units, unit) == 0 &&
        chart.frame().points(subspace).has_zero_of(unit)) {
      splitter.keep_nonzero(chart, unit);
    }
  }
}

// The blow-up divides an equation by the exceptional divisor only if it contains the subspace. That
// gives a frame's strict transform if there is one such equation for each variable too many.
void require_clean_intersection(const Frame& frame, const StraightCentre& centre) {
  if (frame.is_flat()) return;
  const auto cutting =
      std::ranges::count_if(centre.variables, [&](int j) { return contains(frame.variables, j); });
  const auto containing = std::ranges::count_if(frame.equations, [&](const Equation& equation) {
    return equation.polynomial.at_zero(centre.variables).is_zero();
  });
  if (cutting - containing != frame.dimension() - centre.dimension) {
    throw BrokenInvariant("a frame does not meet the centre's subspace cleanly");
  }
}

}  // namespace

StraightCentre straighten_centre(Chart& chart, const Variables& divisors, Splitter& splitter) {
  if (Variables cut = adjoin_hypersurface(chart); !cut.empty()) {
    const int codimension = static_cast<int>(cut.size());
    return {std::move(cut), chart.frame().dimension() - codimension, codimension};
  }
  push_centre_frame(chart, divisors);
  if (is_worth_solving(chart)) simplify_top_frame(chart, splitter);
  present_as_subspace(chart, splitter);

  const bool is_graph = present_as_graph(chart, splitter);
  if (!is_graph) adjoin_curved_equations(chart, splitter);
  const Variables unshifted = is_graph ? Variables{} : adjoin_swelling_equations(chart, splitter);

  const int dimension = chart.top().frame.dimension();
  StraightCentre centre{.variables = straighten_solved_variables(chart, unshifted, splitter),
                        .dimension = dimension,
                        .codimension = chart.frame().dimension() - dimension};
  if (is_graph && !chart.top().frame.is_flat()) {
    reduce_equations_on_line(chart, centre.variables, splitter);
  }

  confine_to_centre(chart, centre.variables, unshifted, splitter);
  isolate_first_centre(chart, centre.variables, splitter);
  for (const Level& level : chart.levels) require_clean_intersection(level.frame, centre);
  return centre;
}

bool is_component(const Chart& chart, const StraightCentre& centre) {
  const MarkedIdeal& input = chart.levels.front().ideal;
  const auto is_divisor = [&](int j) { return chart.divisors[j].has_value(); };
  if (std::ranges::any_of(centre.variables, is_divisor) || std::ssize(input) < centre.codimension) {
    return false;
  }
  if (centre.codimension <= 1) return true;
  Polynomials ideal;
  for (const Generator& generator : input) ideal.push_back(generator.product(chart.ring));
  for (const Equation& relation : chart.frame().equations) ideal.push_back(relation.polynomial);
  // The centre's points that lie in the closure of no other part of the zero set.
  Loci alone{chart.frame().points(centre.variables)};
  for (const int divisor : weighted_divisors(input))
    alone.front().add_unit(chart.variable(divisor));
  if (alone.front().is_empty()) return false;
  for (const int j : centre.variables) {
    Loci remaining;
    for (const Polynomial& f : saturate(ideal, chart.variable(j))) {
      for (const Locus& part : alone) {
        if (part.has_nonzero_of(f)) remaining.emplace_back(part).add_unit(f);
      }
    }
    alone = std::move(remaining);
    if (alone.empty()) return false;
  }
  return true;
}

}  // namespace hironaka::geometry
