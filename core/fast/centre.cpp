// Makes a centre a coordinate subspace.

#include "algebra/ideal.hpp"
#include "fast/blow_up.hpp"
#include "fast/finite_support.hpp"
#include "fast/subvariety.hpp"

namespace hironaka::fast {
namespace {

// Gives the first `count` frames a new dependent variable, equal to the value.
void adjoin(Patch& patch, std::size_t count, int fresh, const Equation& value) {
  for (Level& level : std::span(patch.levels).first(count)) {
    level.frame.variables.push_back(fresh);
    level.frame.dependents.push_back(fresh);
    level.frame.equations.push_back({value.polynomial - patch.variable(fresh), value.id});
  }
  patch.record(Adjunction{fresh, value.polynomial});
}

// The first level whose frame has the equation, solved or not.
std::size_t origin_of(const Patch& patch, int id) {
  const auto has_it = [&](const Level& level) {
    return level.frame.equation(id) != nullptr ||
           std::ranges::count(level.frame.eliminated, id, &Elimination::id) > 0;
  };
  return std::ranges::find_if(patch.levels, has_it) - patch.levels.begin();
}

// Gives the chart the relation "new variable = equation", and the frames from `origin` on the
// equation "new variable = 0".
void adjoin_equation(Patch& patch, std::size_t origin, const Equation& equation) {
  const int fresh = patch.fresh_variable();
  adjoin(patch, origin, fresh, {equation.polynomial.in_ring(patch.ring), equation.id});
  patch.levels[origin].frame.eliminated.push_back({fresh, patch.variable(fresh)});
}

// The solved variables whose shift would expand high powers.
Variables swelling_variables(const Patch& patch) {
  Variables zero;
  Variables swelling;
  zero.reserve(patch.ring.variable_count());
  for (std::size_t k = patch.levels.size(); k-- > 1;) {
    const std::vector<Elimination>& eliminated = patch.levels[k].frame.eliminated;
    for (auto solved = eliminated.rbegin(); solved != eliminated.rend(); ++solved) {
      // The equations that it replaced vanish on the subspace only after all earlier shifts.
      if (solved->id == Elimination::of_subspace) return swelling;
      const Polynomial equation = solved->equation.at_zero(zero);
      const bool swells = solved->id >= 0 && equation.order_in(solved->variable) == 0 &&
                          patch.would_swell({solved->variable, equation});
      (swells ? swelling : zero).push_back(solved->variable);
    }
  }
  return swelling;
}

// Solved equations become relations too where a shift would swell. Returns their variables, which
// then need not vanish on the centre.
Variables adjoin_swelling_equations(Patch& patch) {
  const Variables swelling = swelling_variables(patch);
  Variables unshifted;
  for (std::size_t k = 1; !swelling.empty() && k < patch.levels.size(); ++k) {
    for (std::size_t i = 0; i < patch.levels[k].frame.eliminated.size(); ++i) {
      const Elimination solved = patch.levels[k].frame.eliminated[i];
      if (solved.id < 0) continue;
      const std::size_t origin = origin_of(patch, solved.id);
      // A frame above has the equation as it was before the unshifted variables were put in. No
      // shift would make that vanish on the centre's subspace.
      const bool depends = origin < k && !unshifted.empty();
      if (!depends && !contains(swelling, solved.variable)) continue;
      unshifted.push_back(solved.variable);
      if (origin == 0) continue;
      const Polynomial* source = patch.levels[origin].frame.equation(solved.id);
      adjoin_equation(patch, origin, {source != nullptr ? *source : solved.equation, solved.id});
    }
  }
  return unshifted;
}

// An equation that stays curved on the centre becomes a relation "new variable = equation".
void adjoin_curved_equations(Patch& patch) {
  const Frame& centre = patch.top().frame;
  for (std::size_t index = 0; index < centre.equations.size(); ++index) {
    const int id = centre.equations[index].id;
    const std::size_t origin = origin_of(patch, id);
    if (origin == 0) continue;
    const Frame& cut = patch.levels[origin].frame;
    // A frame that the blow-up ends can give way to the centre's shorter equation.
    const Frame& source = cut.dimension() == centre.dimension() ? centre : cut;
    adjoin_equation(patch, origin, {*source.equation(id), id});
  }
}

// Solving the centre's equations leads to shifts. They gain nothing if it has only a relation of
// the chart, and lengthen the chart's map for nothing if it is a long hypersurface.
bool is_worth_solving(const Patch& patch) {
  const Frame& centre = patch.top().frame;
  if (centre.is_flat()) return false;
  const Equation& last = centre.equations.back();
  if (centre.equations.size() == 1 && patch.frame().equation(last.id) != nullptr) return false;
  return centre.dimension() + 1 < patch.frame().dimension() || last.polynomial.term_count() <= 3;
}

// Is each factor of the input's ideal, at the centre, a unit, a variable or an equation of the
// centre? Then the blow-up leaves monomials, which no relation can slow down.
bool has_own_equations(const Patch& patch) {
  const Frame& centre = patch.top().frame;
  const auto is_plain = [&](const Factor& factor) {
    if (factor.base.term_count() == 1) return true;
    Polynomial f = factor.base;
    for (const Level& level : patch.levels) {
      f = level.frame.restrict(std::move(f));
      if (std::ranges::count(level.frame.equations, f, &Equation::polynomial) > 0) return true;
    }
    return !centre.points().has_zero_of(f);
  };
  return std::ranges::all_of(patch.levels.front().ideal, [&](const Generator& generator) {
    return std::ranges::all_of(generator.factors, is_plain);
  });
}

// Replaces several curved equations of a finite centre by a graph over one variable.
bool present_as_graph(Patch& patch, Splitter& splitter) {
  Frame& centre = patch.top().frame;
  if (centre.dimension() > 0 || centre.equations.size() < 2) return false;
  if (has_own_equations(patch)) return false;
  Locus points = centre.points();
  if (!move_to_origin(patch, points, splitter)) return false;
  const auto graph = as_graph(patch, points);
  if (!graph) return false;
  if (graph->minimal_polynomial) isolate_graph(patch, *graph, splitter);
  centre.equations.clear();
  if (graph->minimal_polynomial) centre.equations.push_back({*graph->minimal_polynomial, -1});
  for (const Elimination& coordinate : graph->coordinates) centre.eliminate(coordinate);
  return true;
}

// On the subspace, a line, every equation is a multiple of the centre's minimal polynomial. The
// blow-up needs all but one of them to vanish there, so that one is subtracted from the others.
// It is a relation of the chart, which is adjoined if none serves.
void reduce_equations_on_line(Patch& patch, Variables& subspace, Splitter& splitter) {
  const Frame& centre = patch.top().frame;
  const auto multiple = [&](const Polynomial& equation) {
    return exact_quotient(equation.at_zero(subspace), centre.equations.front().polynomial).value();
  };
  const auto& relations = patch.frame().equations;
  const auto serving = std::ranges::find_if(relations, [&](const Equation& relation) {
    return !centre.points().has_zero_of(multiple(relation.polynomial));
  });
  const int pivot = serving == relations.end() ? patch.equation_count++ : serving->id;
  if (serving == relations.end()) {
    const int fresh = patch.fresh_variable();
    adjoin(patch, patch.levels.size() - 1, fresh, {centre.equations.front().polynomial, pivot});
    subspace.insert(subspace.begin(), fresh);
  }
  const auto levels = std::span(patch.levels).first(patch.levels.size() - 1);
  for (const Level& level : levels) {
    const Polynomial scale = multiple(*level.frame.equation(pivot));
    if (!scale.is_constant()) splitter.keep_nonzero(patch, scale);
  }
  const Frame* above = nullptr;
  for (Level& level : levels) {
    const Polynomial& subtrahend = *level.frame.equation(pivot);
    for (auto& [equation, id] : level.frame.equations) {
      if (id == pivot || equation.at_zero(subspace).is_zero()) continue;
      const Polynomial* inherited = above == nullptr ? nullptr : above->equation(id);
      equation = inherited != nullptr
                     ? level.frame.restrict(*inherited)
                     : multiple(subtrahend) * equation - multiple(equation) * subtrahend;
    }
    level.frame.dependents.clear();
    above = &level.frame;
  }
}

// Leaves the points off the exceptional divisors behind, in the coordinates that they have, where
// the questions about them are smaller. The charts of the blow-up then lie on divisors.
void isolate_first_centre(Patch& patch, const Variables& subspace, Splitter& splitter) {
  std::size_t most_terms = 0;
  for (const Generator& generator : patch.levels.front().ideal) {
    for (const Factor& factor : generator.factors) {
      most_terms = std::max(most_terms, factor.base.term_count());
    }
  }
  if (most_terms < 3 || !patch.reaches_off_divisors) return;
  for (const int j : subspace) splitter.keep_zero(patch, patch.variable(j));
  patch.reaches_off_divisors = false;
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

// Pops the centre's frame, and cuts away the points of the subspace that its focus had left out.
// The focus takes for granted the equations that were solved for the unshifted variables. Each may
// be just one factor of what the chart's relation is on the subspace.
void confine_to_centre(Patch& patch, const Variables& subspace, const Variables& unshifted,
                       Splitter& splitter) {
  Polynomials equations;
  for (const Level& level : std::span(patch.levels).subspan(1)) {
    for (const Elimination& solved : level.frame.eliminated) {
      if (contains(unshifted, solved.variable)) equations.push_back(solved.equation);
    }
  }
  const Locus focus = std::move(patch.top().frame.focus);
  patch.levels.pop_back();
  const Locus& whole = patch.frame().focus;
  equations = joined(std::move(equations), focus.equations);
  for (const int j : focus.pinned) {
    if (!contains(whole.pinned, j)) equations.push_back(patch.variable(j));
  }
  for (const Polynomial& equation : equations) {
    if (std::ranges::count(whole.equations, equation) == 0 &&
        patch.frame().points(subspace).has_nonzero_of(equation)) {
      splitter.keep_zero(patch, equation);
    }
  }
  for (const Polynomial& unit : focus.units) {
    if (std::ranges::count(whole.units, unit) == 0 &&
        patch.frame().points(subspace).has_zero_of(unit)) {
      splitter.keep_nonzero(patch, unit);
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

StraightCentre straighten_centre(Patch& patch, const Variables& divisors, Splitter& splitter) {
  Frame frame = patch.top().frame.child();
  for (const int j : divisors) frame.eliminate({j, patch.variable(j)});
  patch.levels.push_back({std::move(frame), patch.top().first_divisor});
  if (is_worth_solving(patch)) simplify_top_frame(patch, splitter);
  present_as_subspace(patch, splitter);
  const bool is_graph = present_as_graph(patch, splitter);
  if (!is_graph) adjoin_curved_equations(patch);
  const Variables unshifted = is_graph ? Variables{} : adjoin_swelling_equations(patch);

  StraightCentre centre;
  centre.variables.reserve(patch.ring.variable_count());
  centre.dimension = patch.top().frame.dimension();
  centre.codimension = patch.frame().dimension() - centre.dimension;
  // Deeper frames' variables first: then a frame misses each chart whose variable it has solved
  // for.
  for (std::size_t k = patch.levels.size(); k-- > 1;) {
    Variables group;
    for (std::size_t i = patch.levels[k].frame.eliminated.size(); i-- > 0;) {
      const Elimination solved = patch.levels[k].frame.eliminated[i];
      if (contains(unshifted, solved.variable)) continue;
      if (solved.equation.term_count() > 1)
        straighten(patch, solved, united(centre.variables, group), splitter);
      group.push_back(solved.variable);
    }
    std::ranges::sort(group);
    patch.shuffle(group);
    move_to_front(group, patch.frame().focus.pinned);
    centre.variables = united(std::move(centre.variables), group);
  }
  if (is_graph && !patch.top().frame.is_flat())
    reduce_equations_on_line(patch, centre.variables, splitter);
  confine_to_centre(patch, centre.variables, unshifted, splitter);
  isolate_first_centre(patch, centre.variables, splitter);
  for (const Level& level : patch.levels) require_clean_intersection(level.frame, centre);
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
