#include "geometry/centre_equations.hpp"

#include "geometry/finite_support.hpp"

namespace hironaka::geometry {
namespace {

// The first level whose frame has the equation, solved or not.
std::size_t origin_of(const Chart& chart, EquationId id) {
  const auto has_it = [&](const Level& level) {
    return level.frame.equation(id) != nullptr ||
           std::ranges::count(level.frame.eliminated, id, &Elimination::solved_equation) > 0;
  };
  return std::ranges::find_if(chart.levels, has_it) - chart.levels.begin();
}

// Gives the chart the relation "new variable = equation", and the frames from `origin` on the
// equation "new variable = 0". Around a finite centre, the points off the equation stay without it.
void adjoin_equation(Chart& chart, std::size_t origin, const Equation& equation,
                     Splitter& splitter) {
  if (chart.top().frame.dimension() == 0) splitter.keep_zero(chart, equation.polynomial);
  const int fresh = chart.adjoin(origin, equation);
  chart.levels[origin].frame.eliminated.push_back({fresh, chart.variable(fresh)});
}

// The solved variables whose shift would expand high powers.
Variables swelling_variables(const Chart& chart) {
  Variables zero;
  Variables swelling;
  zero.reserve(chart.ring.variable_count());
  for (std::size_t k = chart.levels.size(); k-- > 1;) {
    const std::vector<Elimination>& eliminated = chart.levels[k].frame.eliminated;
    for (auto solved = eliminated.rbegin(); solved != eliminated.rend(); ++solved) {
      // The equations that it replaced vanish on the subspace only after all earlier shifts.
      if (std::holds_alternative<Elimination::Subspace>(solved->source)) return swelling;
      const Polynomial equation = solved->equation.at_zero(zero);
      const bool swells = solved->solved_equation() && equation.order_in(solved->variable) == 0 &&
                          chart.would_swell({solved->variable, equation});
      (swells ? swelling : zero).push_back(solved->variable);
    }
  }
  return swelling;
}

// Is each factor of the input's ideal, at the centre, a unit, a variable or an equation of the
// centre? Then the blow-up leaves monomials, which no relation can slow down.
bool has_own_equations(const Chart& chart) {
  const Frame& centre = chart.top().frame;
  const auto is_plain = [&](const Factor& factor) {
    if (factor.base.term_count() == 1) return true;
    Polynomial f = factor.base;
    for (const Level& level : chart.levels) {
      f = level.frame.restrict(std::move(f));
      if (std::ranges::count(level.frame.equations, f, &Equation::polynomial) > 0) return true;
    }
    return !centre.points().has_zero_of(f);
  };
  return std::ranges::all_of(chart.levels.front().ideal, [&](const Generator& generator) {
    return std::ranges::all_of(generator.factors, is_plain);
  });
}

// Gives every frame above the centre the relation "new variable = minimal polynomial".
EquationId adjoin_minimal_polynomial(Chart& chart, Variables& subspace) {
  const Equation value = chart.new_equation(chart.top().frame.equations.front().polynomial);
  subspace.insert(subspace.begin(), chart.adjoin(chart.levels.size() - 1, value));
  return value.id;
}

}  // namespace

Variables adjoin_swelling_equations(Chart& chart, Splitter& splitter) {
  const Variables swelling = swelling_variables(chart);
  Variables unshifted;
  for (std::size_t k = 1; !swelling.empty() && k < chart.levels.size(); ++k) {
    for (std::size_t i = 0; i < chart.levels[k].frame.eliminated.size(); ++i) {
      const Elimination solved = chart.levels[k].frame.eliminated[i];
      const std::optional<EquationId> id = solved.solved_equation();
      if (!id) continue;
      const std::size_t origin = origin_of(chart, *id);
      // A frame above has the equation as it was before the unshifted variables were put in. No
      // shift would make that vanish on the centre's subspace.
      const bool depends = origin < k && !unshifted.empty();
      if (!depends && !contains(swelling, solved.variable)) continue;
      unshifted.push_back(solved.variable);
      if (origin == 0) continue;
      const Polynomial* source = chart.levels[origin].frame.equation(*id);
      adjoin_equation(chart, origin, {source != nullptr ? *source : solved.equation, *id},
                      splitter);
    }
  }
  return unshifted;
}

void adjoin_curved_equations(Chart& chart, Splitter& splitter) {
  const Frame& centre = chart.top().frame;
  for (std::size_t index = 0; index < centre.equations.size(); ++index) {
    const EquationId id = centre.equations[index].id;
    const std::size_t origin = origin_of(chart, id);
    if (origin == 0) continue;
    const Frame& cut = chart.levels[origin].frame;
    // A frame that the blow-up ends can give way to the centre's shorter equation.
    const Frame& source = cut.dimension() == centre.dimension() ? centre : cut;
    adjoin_equation(chart, origin, {*source.equation(id), id}, splitter);
  }
}

bool present_as_graph(Chart& chart, Splitter& splitter) {
  Frame& centre = chart.top().frame;
  if (centre.dimension() > 0 || centre.equations.size() < 2) return false;
  if (has_own_equations(chart)) return false;
  Locus points = centre.points();
  if (!move_to_origin(chart, points, splitter)) return false;
  const auto graph = as_graph(chart, points);
  if (!graph) return false;
  if (graph->minimal_polynomial) isolate_graph(chart, *graph, splitter);
  centre.equations.clear();
  if (graph->minimal_polynomial) {
    centre.add_equation(chart.new_equation(*graph->minimal_polynomial), std::nullopt);
  }
  for (const Elimination& coordinate : graph->coordinates) centre.eliminate(coordinate);
  return true;
}

void reduce_equations_on_line(Chart& chart, Variables& subspace, Splitter& splitter) {
  const Frame& centre = chart.top().frame;
  const auto multiple = [&](const Polynomial& equation) {
    return exact_quotient(equation.at_zero(subspace), centre.equations.front().polynomial).value();
  };
  const auto& relations = chart.frame().equations;
  const auto serving = std::ranges::find_if(relations, [&](const Equation& relation) {
    return !centre.points().has_zero_of(multiple(relation.polynomial));
  });
  const EquationId pivot =
      serving != relations.end() ? serving->id : adjoin_minimal_polynomial(chart, subspace);
  const auto levels = std::span(chart.levels).first(chart.levels.size() - 1);
  for (const Level& level : levels) {
    const Polynomial scale = multiple(*level.frame.equation(pivot));
    if (!scale.is_constant()) splitter.keep_nonzero(chart, scale);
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
    level.frame.forget_dependents();
    above = &level.frame;
  }
}

}  // namespace hironaka::geometry
