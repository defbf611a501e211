// Makes a centre a coordinate subspace.

#include "algebra/ideal.hpp"
#include "fast/blow_up.hpp"
#include "fast/subvariety.hpp"

namespace hironaka::fast {
namespace {

// An equation that stays curved on the centre becomes a relation "new variable = equation".
void adjoin_curved_equations(Patch& patch) {
  for (std::size_t index = 0; index < patch.top().frame.equations.size(); ++index) {
    const int origin = patch.top().frame.equations[index].level;
    if (origin == 0) continue;
    const int fresh = patch.fresh_variable();
    Frame& cut = patch.levels[origin].frame;
    const Polynomial value = std::ranges::find(cut.equations, origin, &Equation::level)->polynomial;
    for (Level& above : std::span(patch.levels).first(origin)) {
      above.frame.variables.push_back(fresh);
      above.frame.dependents.push_back(fresh);
      above.frame.equations.push_back({value - patch.variable(fresh), 0});
    }
    cut.eliminated.push_back({fresh, patch.variable(fresh)});
    for (Level& level : patch.levels) {
      for (Equation& equation : level.frame.equations) {
        if (equation.level == origin) equation.level = 0;
      }
    }
    patch.record(Adjunction{fresh, value});
  }
}

// Shifts an eliminated variable so that it vanishes on the centre, as those in `straight` do.
void straighten(Patch& patch, const Elimination& solved, const Variables& straight,
                Splitter& splitter) {
  const int variable = solved.variable;
  const Polynomial equation = solved.equation.at_zero(straight);
  const Polynomial offset = -equation.coefficient(variable, 0);
  if (offset.is_zero()) return;
  if (patch.divisors[variable]) {  // the centre misses it
    splitter.keep_nonzero(patch, patch.variable(variable));
    patch.forget_divisor(variable);
  }
  const Polynomial slope = equation.coefficient(variable, 1);
  const Polynomial common = slope.is_constant() ? slope : gcd(offset, slope);
  const Shift shift{variable, exact_quotient(offset, common).value(),
                    exact_quotient(slope, common).value()};
  if (!shift.scale.is_constant()) splitter.keep_nonzero(patch, shift.scale);
  patch.shift(shift);
}

// Cuts away the points of the subspace that the frames' smaller foci had left out.
void confine_to_centre(Patch& patch, const Variables& subspace, Splitter& splitter) {
  const Locus focus = patch.top().frame.focus;
  Polynomials equations = focus.equations;
  for (const int j : focus.pinned) equations.push_back(patch.variable(j));
  for (const Polynomial& equation : equations) {
    if (patch.frame().points(subspace).has_nonzero_of(equation))
      splitter.keep_zero(patch, equation);
  }
  for (const Polynomial& unit : focus.units) {
    if (patch.frame().points(subspace).has_zero_of(unit)) splitter.keep_nonzero(patch, unit);
  }
}

}  // namespace

StraightCentre straighten_centre(Patch& patch, const Variables& divisors, Splitter& splitter) {
  Frame frame = patch.top().frame.child();
  for (const int j : divisors) frame.eliminate({j, patch.variable(j)});
  patch.levels.push_back({std::move(frame), patch.top().first_divisor});
  simplify_top_frame(patch, splitter);
  adjoin_curved_equations(patch);

  StraightCentre centre;
  centre.dimension = patch.top().frame.dimension();
  centre.codimension = patch.frame().dimension() - centre.dimension;
  // Deeper frames' variables first: then a frame misses each chart whose variable it has solved
  // for.
  for (std::size_t k = patch.levels.size(); k-- > 1;) {
    Variables group;
    for (std::size_t i = patch.levels[k].frame.eliminated.size(); i-- > 0;) {
      const Elimination solved = patch.levels[k].frame.eliminated[i];
      straighten(patch, solved, joined(centre.variables, group), splitter);
      group.push_back(solved.variable);
    }
    std::ranges::sort(group);
    patch.shuffle(group);
    std::ranges::stable_partition(group,
                                  [&](int j) { return contains(patch.frame().focus.pinned, j); });
    centre.variables = joined(std::move(centre.variables), group);
  }
  confine_to_centre(patch, centre.variables, splitter);
  patch.levels.pop_back();
  return centre;
}

bool is_component(const Patch& patch, const StraightCentre& centre) {
  const MarkedIdeal& input = patch.levels.front().ideal;
  const auto is_divisor = [&](int j) { return patch.divisors[j].has_value(); };
  if (std::ranges::any_of(centre.variables, is_divisor) || std::ssize(input) < centre.codimension) {
    return false;
  }
  if (centre.codimension <= 1) return true;
  Polynomials ideal;
  for (const Generator& generator : input) ideal.push_back(generator.product(patch.ring));
  for (const Equation& relation : patch.frame().equations) ideal.push_back(relation.polynomial);
  // The centre's points that lie in the closure of no other part of the zero set.
  Loci alone{patch.frame().points(centre.variables)};
  for (const int divisor : weighted_divisors(input))
    alone.front().add_unit(patch.variable(divisor));
  if (alone.front().is_empty()) return false;
  for (const int j : centre.variables) {
    Loci remaining;
    for (const Polynomial& f : saturate(ideal, patch.variable(j))) {
      for (const Locus& part : alone) {
        if (part.has_nonzero_of(f)) remaining.emplace_back(part).add_unit(f);
      }
    }
    alone = std::move(remaining);
    if (alone.empty()) return false;
  }
  return true;
}

}  // namespace hironaka::fast
