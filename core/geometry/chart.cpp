#include "geometry/chart.hpp"

namespace hironaka::geometry {
namespace {

void narrow(Chart& chart, Polynomial f, bool to_nonzero) {
  chart.provenance.record(step::Split{f, !to_nonzero});
  for (Level& level : chart.levels) {
    f = level.frame.restrict(std::move(f));
    if (to_nonzero) {
      level.frame.focus.add_unit(f);
    } else {
      level.frame.focus.add_equation(f);
    }
  }
}

// A variable that no frame has, in a larger ring if need be.
int fresh_variable(Chart& chart) {
  const int count = chart.ring.variable_count();
  for (int j = 0; j < count; ++j) {
    if (!contains(chart.frame().variables, j)) return j;
  }
  const Ring larger = chart.ring.with_variable_count(count + 1);
  chart.transform([&](const Polynomial& f) { return f.in_ring(larger); });
  chart.ring = larger;
  chart.divisors.emplace_back();
  chart.provenance.divisors.emplace_back();
  for (Level& level : chart.levels) {
    for_each_ideal(level, [](MarkedIdeal& ideal) {
      for (Generator& generator : ideal) generator.exponents.emplace_back();
    });
  }
  return count;
}

}  // namespace

Chart Chart::affine_space(Ring ring, const Variables& boundary) {
  const int count = ring.variable_count();
  Chart chart{.ring = ring, .levels = std::vector<Level>(1)};
  chart.divisors.resize(count);
  chart.provenance.divisors.resize(count);
  chart.provenance.derived_variable_count = std::make_shared<mpz_class>(count);
  for (int j = 0; j < count; ++j) chart.top().frame.variables.push_back(j);
  for (std::int64_t id = 0; id < std::ssize(boundary); ++id) chart.divisors[boundary[id]] = id;
  return chart;
}

Chart Chart::with_first_levels(std::size_t count) {
  std::vector<Level> all = std::exchange(levels, {});
  Chart copy = *this;
  levels = std::move(all);
  const auto first = std::span(levels).first(std::min(count, levels.size()));
  copy.levels.assign(first.begin(), first.end());
  return copy;
}

Variables Chart::boundary(const Level& level) const {
  Variables result = level.frame.variables;
  std::erase_if(result,
                [&](int j) { return !in_boundary(level, j) || level.frame.is_dependent(j); });
  return result;
}

DivisorData Chart::divisor_data(int variable) const {
  const DivisorOrigin& divisor = provenance.divisors[variable];
  const MarkedIdeal& input = levels.front().ideal;
  Ratio controlled = input.empty() ? 0 : input.front().exponents[variable];
  for (const Generator& generator : input) {
    controlled = std::min(controlled, generator.exponents[variable]);
  }
  return {checked_sum(divisor.removed, controlled.floor()), divisor.log_discrepancy};
}

void Chart::forget_divisor(int variable) {
  divisors[variable].reset();
  provenance.forget_divisor(variable);
  for (Level& level : levels) {
    for_each_ideal(level, [&](MarkedIdeal& ideal) {
      for (Generator& generator : ideal) generator.exponents[variable] = 0;
    });
  }
}

void Chart::shift(const step::Shift& shift) {
  const Polynomial numerator = variable(shift.variable) + shift.offset;
  if (!shift.scale.is_constant()) {
    // Clearing denominators brings in points where the scale vanishes.
    for (Level& level : levels) level.frame.focus.add_unit(shift.scale);
  }
  transform([&](const Polynomial& f) {
    if (f.degree_in(shift.variable) <= 0) return f;
    return without_factor(f.substitute(shift.variable, numerator, shift.scale), shift.scale);
  });
  provenance.record(shift);
  const auto occurs = [&](int j) {
    return shift.offset.degree_in(j) > 0 || shift.scale.degree_in(j) > 0;
  };
  for (Level& level : levels) {
    Frame& frame = level.frame;
    if (frame.dependents && std::ranges::any_of(*frame.dependents, occurs))
      frame.forget_dependents();
  }
}

std::int64_t Chart::degree_in(int variable) const {
  std::int64_t degree = 0;
  for (const Generator& generator : levels.front().ideal) {
    for (const Factor& factor : generator.factors) {
      degree = std::max(degree, factor.base.degree_in(variable));
    }
  }
  for (const Equation& relation : frame().equations) {
    degree = std::max(degree, relation.polynomial.degree_in(variable));
  }
  return degree;
}

bool Chart::has_monomial_ideal() const {
  const auto is_variable = [](const Factor& factor) { return factor.base.term_count() == 1; };
  return std::ranges::all_of(levels.front().ideal, [&](const Generator& generator) {
    return std::ranges::all_of(generator.factors, is_variable);
  });
}

bool Chart::would_swell(const Elimination& solved) const {
  constexpr double most_terms = 15;  // a relation costs about as much
  const auto power = static_cast<double>(degree_in(solved.variable));
  if (power < 2) return false;
  // A sum of k terms to the power n has up to C(n + k − 1, k − 1).
  double terms = 1;
  for (std::size_t k = 1; k < solved.equation.term_count() && terms <= most_terms; ++k) {
    terms *= 1 + power / static_cast<double>(k);
  }
  return terms > most_terms;
}

int Chart::adjoin(std::size_t count, const Equation& value) {
  const int fresh = fresh_variable(*this);
  const Polynomial f = value.polynomial.in_ring(ring);
  for (Level& level : std::span(levels).first(count)) {
    level.frame.variables.push_back(fresh);
    level.frame.add_equation({f - variable(fresh), value.id}, fresh);
  }
  provenance.record(step::Adjunction{fresh, f});
  return fresh;
}

void Splitter::split(Chart& chart, const Polynomial& f, bool keep_nonzero) {
  constexpr std::int64_t highest_degree = 32;  // from there on a square costs less than its gcd
  const Polynomial value = f.at_zero(chart.frame().focus.pinned);
  const bool is_high = value.divide_by_monomial(value.monomial_content()).degree() > highest_degree;
  const Polynomial reduced = is_high ? value.normalized() : squarefree_part(value);
  const Locus points = chart.frame().points();
  const bool is_proper =
      keep_nonzero ? points.has_zero_of(reduced) : points.has_nonzero_of(reduced);
  if (is_proper) {
    Chart& other = rest.emplace_back(chart.with_first_levels(level_count_));
    narrow(other, reduced, !keep_nonzero);
    narrow(chart, reduced, keep_nonzero);
  }
}

}  // namespace hironaka::geometry
