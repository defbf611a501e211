#include "fast/subvariety.hpp"

#include <tuple>

#include "fast/derivations.hpp"
#include "hironaka/errors.hpp"

namespace hironaka::fast {
namespace {

// The frame is smooth on its points, so exactly one factor vanishes at each, and simply.
void keep_one_factor(Patch& patch, std::size_t index, Splitter& splitter) {
  Frame& frame = patch.top().frame;
  std::vector<Factor> factors = factorize(frame.equations[index].polynomial);
  if (factors.size() < 2) return;
  const Locus points = frame.points();
  std::erase_if(factors, [&](const Factor& factor) { return !points.has_zero_of(factor.base); });
  if (factors.empty()) throw BrokenInvariant("an equation has no zero on its frame");
  Polynomial others = Polynomial::one(patch.ring);
  for (std::size_t i = 1; i < factors.size(); ++i) others *= factors[i].base;
  if (!others.is_constant()) splitter.keep_nonzero(patch, others);
  frame.equations[index].polynomial = factors.front().base;
}

// Solves one equation, preferring a constant slope, then a variable that is no divisor.
bool solve_one_equation(Patch& patch) {
  Level& level = patch.top();
  Frame& frame = level.frame;
  std::vector<std::tuple<std::int64_t, bool, std::size_t, std::size_t, int>> choices;
  for (std::size_t i = 0; i < frame.equations.size(); ++i) {
    const Polynomial& equation = frame.equations[i].polynomial;
    const Exponents degrees = equation.degrees();
    for (const int j : frame.variables) {
      if (degrees[j] != 1) continue;
      choices.emplace_back(equation.coefficient(j, 1).degree(), patch.divisors[j].has_value(),
                           equation.term_count(), i, j);
    }
  }
  if (choices.empty()) return false;
  std::ranges::sort(choices);
  const Locus points = frame.points();
  for (const auto& [degree, is_divisor, size, i, j] : choices) {
    const Polynomial equation = frame.equations[i].polynomial;
    if (points.has_zero_of(equation.coefficient(j, 1))) continue;
    if (patch.in_boundary(level, j) && points.has_zero_of(patch.variable(j))) continue;
    const Elimination solved{j, equation, frame.equations[i].id};
    if (patch.levels.size() == 1 && patch.would_swell(solved)) continue;
    frame.equations.erase(frame.equations.begin() + static_cast<std::ptrdiff_t>(i));
    frame.eliminate(solved);
    return true;
  }
  return false;
}

// Where this has no zero, the columns can serve as dependents.
Polynomial logarithmic_minor(const Patch& patch, const Level& level, const Variables& columns,
                             const Variables& pinned) {
  std::vector<Polynomials> rows;
  for (const Equation& equation : level.frame.equations) {
    Polynomials& row = rows.emplace_back();
    for (const int j : columns) {
      Polynomial entry = equation.polynomial.derivative(j);
      if (patch.in_boundary(level, j)) entry *= patch.variable(j);
      row.push_back(entry.at_zero(pinned));
    }
  }
  return determinant(patch.ring, std::move(rows));
}

}  // namespace

void simplify_top_frame(Patch& patch, Splitter& splitter) {
  const Frame& frame = patch.top().frame;
  while (!frame.is_flat()) {
    if (solve_one_equation(patch)) continue;
    for (std::size_t i = 0; i < frame.equations.size(); ++i) keep_one_factor(patch, i, splitter);
    if (!solve_one_equation(patch)) return;
  }
}

void present_as_subspace(Patch& patch, Splitter& splitter) {
  Frame& frame = patch.top().frame;
  if (frame.equations.size() < 2) return;
  for (const Variables& zero : frame.possible_dependents()) {
    const auto vanishes = [&](const Equation& e) { return e.polynomial.at_zero(zero).is_zero(); };
    if (!std::ranges::all_of(frame.equations, vanishes) || frame.points(zero).is_empty()) continue;
    for (const int j : zero) splitter.keep_zero(patch, patch.variable(j));
    frame.equations.clear();
    for (const int j : zero) frame.eliminate({j, patch.variable(j), Elimination::of_subspace});
    return;
  }
}

void choose_dependents(Patch& patch, Level& level, Splitter& splitter) {
  Frame& frame = level.frame;
  if (frame.is_flat()) frame.dependents.clear();
  if (frame.has_dependents()) return;
  const Locus points = frame.points();

  std::vector<std::pair<Polynomial, Variables>> minors;
  for (const Variables& columns : frame.possible_dependents()) {
    Polynomial minor = logarithmic_minor(patch, level, columns, points.pinned);
    if (!minor.is_zero()) minors.emplace_back(std::move(minor), columns);
  }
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
    splitter.keep_nonzero(patch, minor);
    frame.dependents = columns;
    return;
  }
  throw BrokenInvariant("a frame is singular or not transversal to its boundary");
}

std::vector<Patch> with_valid_dependents(Patch patch) {
  std::vector<Patch> parts;
  parts.push_back(std::move(patch));
  for (std::size_t i = 0; i < parts.size(); ++i) {
    Patch& part = parts[i];
    Splitter splitter(part);
    for (std::size_t k = 0; k < part.levels.size(); ++k) {
      Level& level = part.levels[k];
      if (level.frame.has_dependents()) continue;
      if (k > 0 && level.frame.points().is_empty()) {
        part.levels.resize(k);
      } else {
        choose_dependents(part, level, splitter);
      }
    }

    std::ranges::move(splitter.rest, std::back_inserter(parts));
  }
  return parts;
}

bool solve_relations(Patch& patch) {
  if (is_monomial(patch.top().ideal)) return false;
  bool solved = false;
  for (; solve_one_equation(patch); solved = true) absorb_eliminations(patch);
  return solved;
}

void absorb_eliminations(Patch& patch) {
  Level& level = patch.levels.front();
  for_each_ideal(level, [&](MarkedIdeal& ideal) {
    for (Generator& generator : ideal) {
      for (Factor& factor : generator.factors) {
        factor.base = level.frame.restrict(std::move(factor.base));
      }
    }
  });
  for (Elimination& solved : level.frame.eliminated) {
    patch.forget_divisor(solved.variable);
    patch.record(std::move(solved));
  }
  level.frame.eliminated.clear();
}

}  // namespace hironaka::fast
