#include "check/smoothness.hpp"

#include <algorithm>
#include <iterator>
#include <set>
#include <tuple>
#include <utility>

#include "algebra/work.hpp"
#include "check/calculus.hpp"

namespace hironaka::check {
namespace {

// Gaussian elimination on the Jacobian of the generators, which splits the points by where a pivot
// vanishes. Where no pivot is left, the generators chosen so far must generate the others.
struct Elimination {
  Polynomials chosen;
  Polynomials rest;
  Matrix rows;  // one for each of the rest
  Polynomial last_pivot;

  // Bareiss's step.
  [[nodiscard]] Elimination after_pivot(std::size_t row, std::size_t column) const {
    Elimination next{joined(chosen, {rest[row]}), {}, {}, rows[row][column]};
    for (std::size_t i = 0; i < rows.size(); ++i) {
      if (i == row) continue;
      next.rest.push_back(rest[i]);
      Polynomials& reduced = next.rows.emplace_back();
      for (std::size_t j = 0; j < rows[i].size(); ++j) {
        const Polynomial entry = next.last_pivot * rows[i][j] - rows[i][column] * rows[row][j];
        reduced.push_back(divide(entry, {&last_pivot, 1}).quotients.front());
      }
    }
    return next;
  }

  // The places of the non-zero entries, the simplest first.
  [[nodiscard]] std::vector<std::pair<std::size_t, std::size_t>> pivots() const {
    std::vector<std::pair<std::size_t, std::size_t>> places;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      for (std::size_t j = 0; j < rows[i].size(); ++j) {
        if (!rows[i][j].is_zero()) places.emplace_back(i, j);
      }
    }
    std::ranges::sort(places, {}, [&](const auto& place) {
      const Polynomial& entry = rows[place.first][place.second];
      return std::tuple(entry.order_at_origin(), entry.term_count(), entry.degree(), place);
    });
    return places;
  }
};

// Calls `visit` with the points of each final case, and stops with false as soon as that does.
template <typename Visit>
bool for_each_rank(Locus locus, const Elimination& state, const Visit& visit) {
  poll_stop();
  if (state.rest.size() == 1 && !locus.meets(state.rows[0])) {
    return visit(locus, joined(state.chosen, state.rest), Polynomials{});
  }
  for (const auto& [row, column] : state.pivots()) {
    const Polynomial& pivot = state.rows[row][column];
    if (!locus.meets({pivot})) return for_each_rank(locus, state.after_pivot(row, column), visit);
    const Locus piece = locus.where_nonzero(pivot);
    if (piece.is_empty()) continue;
    if (!for_each_rank(piece, state.after_pivot(row, column), visit)) return false;
    locus.equations.push_back(pivot);
  }
  return visit(locus, state.chosen, state.rest);
}

// From generators of the locus of order at least k to those for k + 1. With no relations the
// derivatives are Hasse's, which is right in any characteristic.
Polynomials raise_order(const Chart& chart, const Polynomials& ideal, std::int64_t order) {
  std::set<Polynomial> generators;
  const auto add = [&](const Polynomial& generator) {
    if (!generator.is_zero()) generators.insert(generator.normalized());
  };
  for (const Polynomial& generator : ideal) {
    add(generator);
    for (const Polynomial& derivative : gradient(chart, generator)) add(derivative);
  }
  const std::uint64_t characteristic = chart.ring.characteristic();
  if (characteristic != 0 && chart.relations.empty() && order % characteristic == 0) {
    // ∂^α with |α| = order is a product of first derivatives unless p divides every α_j.
    std::vector<std::pair<Polynomial, Exponent>> partial;
    for (const Polynomial& generator : chart.strict_transform)
      partial.emplace_back(generator, order);
    for (const int variable : parameters_of(chart)) {
      for (const auto& [function, left] : std::exchange(partial, {})) {
        for (Exponent step = 0; step <= left; step += characteristic) {
          partial.emplace_back(function.hasse_derivative(variable, step), left - step);
        }
      }
    }
    for (const auto& entry : partial) add(entry.first);
  }
  return {generators.begin(), generators.end()};
}

// Do divisors from `first` on, through one point of the locus, have exponents that sum to `needed`?
bool divisors_reach(const Locus& locus, Ring ring, std::span<const ChartDivisor> divisors,
                    std::int64_t needed) {
  std::int64_t total = 0;
  for (const ChartDivisor& divisor : divisors) total += std::min(divisor.controlled, needed);
  if (needed > 0 && total < needed) return false;
  if (locus.is_empty()) return false;
  if (needed <= 0) return true;
  const Locus on = locus.where_zero({Polynomial::variable(ring, divisors[0].variable)});
  return divisors_reach(on, ring, divisors.subspan(1), needed - divisors[0].controlled) ||
         divisors_reach(locus, ring, divisors.subspan(1), needed);
}

// With v·∂/∂v for a divisor v, the rank at a point ignores the divisors through it.
Polynomials logarithmic_gradient(const Chart& chart, const std::vector<ChartDivisor>& divisors,
                                 const Polynomial& function) {
  const std::vector<int> parameters = parameters_of(chart);
  Polynomials row = gradient(chart, function);
  for (const ChartDivisor& divisor : divisors) {
    const auto column = std::ranges::find(parameters, divisor.variable) - parameters.begin();
    row[column] *= Polynomial::variable(chart.ring, divisor.variable);
  }
  return row;
}

}  // namespace

std::optional<std::vector<SmoothPiece>> smooth_pieces(const Chart& chart,
                                                      const std::vector<ChartDivisor>& divisors) {
  std::vector<SmoothPiece> pieces;
  if (!points_of(chart).meets(chart.strict_transform)) return pieces;

  const Polynomials ideal = points_of(chart).without_units(chart.strict_transform);
  Elimination start{{}, ideal, {}, Polynomial(chart.ring, 1)};
  for (const Polynomial& generator : ideal) {
    start.rows.push_back(logarithmic_gradient(chart, divisors, generator));
  }
  const Locus locus = points_of(chart).where_zero(ideal);
  const auto keep = [&](const Locus& points, const Polynomials& chosen, const Polynomials& rest) {
    pieces.push_back({points, static_cast<int>(chosen.size())});
    return contains_near(points, joined(chosen, chart.relations), rest);
  };
  if (!for_each_rank(locus, start, keep)) return std::nullopt;
  return pieces;
}

std::vector<SmoothPiece> strict_pieces(const Chart& chart) {
  const Polynomials ideal = points_of(chart).without_units(chart.strict_transform);
  const Locus locus = points_of(chart).where_zero(ideal);
  if (locus.is_empty()) return {};
  // One equation cuts out a hypersurface, unless it is zero on a component of X.
  const bool is_in_affine_space = std::cmp_equal(chart.map.size(), chart.dimension());
  if (ideal.size() == 1 && is_in_affine_space) return {{locus, 1}};
  return smooth_pieces(chart, {}).value_or(std::vector<SmoothPiece>{});
}

bool is_smooth_and_transversal(const Chart& chart, const std::vector<ChartDivisor>& divisors,
                               const RationalMap& map, const RationalMap& singular_locus) {
  Locus off = points_of(chart);
  const Polynomials ideal = off.without_units(chart.strict_transform);
  if (ideal.size() != 1) return false;
  for (const ChartDivisor& divisor : divisors) {
    const Polynomial equation = Polynomial::variable(chart.ring, divisor.variable);
    // The derivatives that count here commute with the restriction to the divisor.
    const Polynomial restriction = ideal[0].at_zero({&divisor.variable, 1});
    const Locus on = off.where_zero({equation, restriction});
    if (!on.is_empty()) {
      Chart restricted{.ring = chart.ring, .dependents = chart.dependents};
      for (const Polynomial& relation : chart.relations)
        restricted.relations.push_back(relation.at_zero({&divisor.variable, 1}));
      if (on.meets(logarithmic_gradient(restricted, divisors, restriction))) return false;
    }
    off.units.push_back(equation);
  }
  if (off.is_empty()) return true;
  Polynomials singular;
  for (Product& equation : compose(singular_locus, map)) {
    std::erase_if(equation.powers, [&](const auto& power) { return !off.meets({power.first}); });
    for (auto& power : equation.powers) power.second = 1;
    singular.push_back(equation.expanded().numerator);
  }
  return !off.meets(singular);
}

std::vector<Locus> smooth_locus(Ring ring, const Polynomials& ideal) {
  std::vector<Locus> pieces;
  const auto keep = [&](const Locus& points, const Polynomials& chosen, const Polynomials& rest) {
    std::ranges::move(where_contained(points, chosen, rest), std::back_inserter(pieces));
    return true;
  };
  for_each_rank({ideal, {}}, {{}, ideal, jacobian_matrix(ideal), Polynomial(ring, 1)}, keep);
  return pieces;
}

bool has_empty_support(const Chart& chart, const std::vector<ChartDivisor>& divisors,
                       std::int64_t marking) {
  Locus locus = points_of(chart);  // where the nonmonomial part has at least `order`
  Polynomials ideal = chart.strict_transform;
  for (std::int64_t order = 0;; ++order) {
    poll_stop();
    if (divisors_reach(locus, chart.ring, divisors, marking - order)) return false;
    if (order > 0) ideal = raise_order(chart, ideal, order);
    if (ideal.empty()) return false;
    locus = points_of(chart).where_zero(ideal);
    if (locus.is_empty()) return true;
  }
}

}  // namespace hironaka::check
