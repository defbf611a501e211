#include "geometry/subvariety.hpp"

#include <tuple>

#include "geometry/derivations.hpp"
#include "hironaka/errors.hpp"

namespace hironaka::geometry {
namespace {

// The frame is smooth on its points, so exactly one factor vanishes at each, and simply.
void keep_one_factor(Chart& chart, std::size_t index, Splitter& splitter) {
  Frame& frame = chart.top().frame;
  std::vector<Factor> factors = factorize(frame.equations[index].polynomial);
  if (factors.size() < 2) return;
  const Locus points = frame.points();
  std::erase_if(factors, [&](const Factor& factor) { return !points.has_zero_of(factor.base); });
  if (factors.empty()) throw BrokenInvariant("an equation has no zero on its frame");
  Polynomial others = Polynomial::one(chart.ring);
  for (std::size_t i = 1; i < factors.size(); ++i) others *= factors[i].base;
  if (!others.is_constant()) splitter.keep_nonzero(chart, others);
  frame.equations[index].polynomial = factors.front().base;
}

// Does a variable of high degree depend on this one, through an equation that a frame has solved?
// A quotient for this one would then be raised to that degree in the shift to a centre.
bool feeds_high_power(const Chart& chart, int variable) {
  constexpr std::int64_t high_degree = 16;
  for (const Level& level : chart.levels) {
    for (const Elimination& solved : level.frame.eliminated) {
      if (solved.equation.has_variable(variable) && chart.degree_in(solved.variable) >= high_degree)
        return true;
    }
  }
  return false;
}

// Beside a monomial ideal, a relation of the chart only says which points there are.
bool is_idle(const Chart& chart, const Equation& equation) {
  return chart.frame().equation(equation.id) != nullptr && chart.has_monomial_ideal();
}

bool is_factor(const Chart& chart, int variable) {
  return std::ranges::any_of(chart.levels.front().ideal, [&](const Generator& generator) {
    return std::ranges::count(generator.factors, chart.variable(variable), &Factor::base) > 0;
  });
}

// Solves one equation, preferring a constant slope, then a variable that is no divisor.
bool solve_one_equation(Chart& chart) {
  Level& level = chart.top();
  Frame& frame = level.frame;
  std::vector<std::tuple<std::int64_t, bool, bool, std::size_t, std::size_t, int>> choices;
  for (std::size_t i = 0; i < frame.equations.size(); ++i) {
    const Polynomial& equation = frame.equations[i].polynomial;
    const Exponents degrees = equation.degrees();
    for (const int j : frame.variables) {
      if (degrees[j] != 1) continue;
      const std::int64_t slope_degree = equation.coefficient(j, 1).degree();
      choices.emplace_back(slope_degree, chart.divisors[j].has_value(),
                           slope_degree > 0 && feeds_high_power(chart, j), equation.term_count(), i,
                           j);
    }
  }
  if (choices.empty()) return false;
  std::ranges::sort(choices);
  const Locus points = frame.points();
  for (const auto& [degree, is_divisor, swells, size, i, j] : choices) {
    const Polynomial equation = frame.equations[i].polynomial;
    const Elimination solved{j, equation, frame.equations[i].id};
    const bool idle = is_idle(chart, frame.equations[i]);
    if (idle && is_factor(chart, j)) continue;
    if ((idle || chart.levels.size() == 1) && chart.would_swell(solved)) continue;
    if (points.has_zero_of(equation.coefficient(j, 1))) continue;
    if (chart.in_boundary(level, j) && points.has_zero_of(chart.variable(j))) continue;
    frame.equations.erase(frame.equations.begin() + static_cast<std::ptrdiff_t>(i));
    frame.eliminate(solved);
    return true;
  }
  return false;
}

// The minors of the logarithmic Jacobian on the pinned subspace that are not 0, each with its
// columns. Where one has no zero, those can serve as dependents.
std::vector<std::pair<Polynomial, Variables>> logarithmic_minors(const Chart& chart,
                                                                 const Level& level,
                                                                 const Variables& pinned) {
  const std::vector<Equation>& equations = level.frame.equations;
  Polynomials jets;
  jets.reserve(equations.size());
  for (const Equation& equation : equations)
    jets.push_back(equation.polynomial.truncated(pinned, 2));
  Variables variables;
  std::vector<Polynomials> columns;
  for (const int j : level.frame.variables) {
    const bool is_boundary = chart.in_boundary(level, j);
    if (is_boundary && contains(pinned, j)) continue;
    Polynomials column;
    column.reserve(equations.size());
    for (const Polynomial& jet : jets) {
      column.push_back(jet.derivative(j).at_zero(pinned));
      if (is_boundary) column.back() *= chart.variable(j);
    }
    if (std::ranges::all_of(column, &Polynomial::is_zero)) continue;
    variables.push_back(j);
    columns.push_back(std::move(column));
  }
  std::vector<std::pair<Polynomial, Variables>> minors;
  for_each_subset(static_cast<int>(columns.size()), static_cast<int>(equations.size()),
                  [&](Variables chosen) {
                    std::vector<Polynomials> square;
                    square.reserve(chosen.size());
                    for (int& index : chosen) {
                      square.push_back(columns[index]);
                      index = variables[index];
                    }
                    Polynomial minor = determinant(chart.ring, std::move(square));
                    if (!minor.is_zero()) minors.emplace_back(std::move(minor), std::move(chosen));
                  });
  return minors;
}

}  // namespace

void simplify_top_frame(Chart& chart, Splitter& splitter) {
  const Frame& frame = chart.top().frame;
  while (!frame.is_flat()) {
    if (solve_one_equation(chart)) continue;
    for (std::size_t i = 0; i < frame.equations.size(); ++i) {
      if (!is_idle(chart, frame.equations[i])) keep_one_factor(chart, i, splitter);
    }
    if (!solve_one_equation(chart)) return;
  }
}

void present_as_subspace(Chart& chart, Splitter& splitter) {
  Frame& frame = chart.top().frame;
  if (frame.equations.size() < 2) return;
  for (const Variables& zero : frame.possible_dependents()) {
    const auto vanishes = [&](const Equation& e) { return e.polynomial.at_zero(zero).is_zero(); };
    if (!std::ranges::all_of(frame.equations, vanishes) || frame.points(zero).is_empty()) continue;
    for (const int j : zero) splitter.keep_zero(chart, chart.variable(j));
    frame.equations.clear();
    for (const int j : zero) frame.eliminate({j, chart.variable(j), Elimination::Subspace{}});
    return;
  }
}

void choose_dependents(Chart& chart, Level& level, Splitter& splitter) {
  Frame& frame = level.frame;
  if (frame.dependents) return;
  const Locus points = frame.points();
  auto minors = logarithmic_minors(chart, level, points.pinned);
  std::ranges::stable_sort(minors, {}, [](const auto& minor) {
    return std::pair(minor.first.term_count(), minor.first.degree());
  });
  for (const auto& [minor, columns] : minors) {
    if (points.has_zero_of(minor)) continue;
    frame.dependents = columns;
    return;
  }
  for (const auto& [minor, columns] : minors) {
    if (!points.has_nonzero_of(minor)) continue;
    splitter.keep_nonzero(chart, minor);
    frame.dependents = columns;
    return;
  }
  throw BrokenInvariant("a frame is singular or not transversal to its boundary");
}

void choose_all_dependents(Chart& chart, Splitter& splitter) {
  for (std::size_t k = 0; k < chart.levels.size(); ++k) {
    Level& level = chart.levels[k];
    if (level.frame.dependents) continue;
    if (k > 0 && level.frame.points().is_empty()) {
      chart.levels.resize(k);
    } else {
      choose_dependents(chart, level, splitter);
    }
  }
}

bool solve_relations(Chart& chart) {
  if (is_monomial(chart.top().ideal)) return false;
  bool solved = false;
  for (; solve_one_equation(chart); solved = true) absorb_eliminations(chart);
  return solved;
}

void absorb_eliminations(Chart& chart) {
  Level& level = chart.levels.front();
  for_each_ideal(level, [&](MarkedIdeal& ideal) {
    for (Generator& generator : ideal) {
      for (Factor& factor : generator.factors) {
        factor.base = level.frame.restrict(std::move(factor.base));
      }
    }
  });
  for (Elimination& solved : level.frame.eliminated) {
    chart.forget_divisor(solved.variable);
    chart.provenance.record(step::Elimination{solved.variable, std::move(solved.equation)});
  }
  level.frame.eliminated.clear();
}

}  // namespace hironaka::geometry
