#include "geometry/finite_support.hpp"

#include "algebra/ideal.hpp"
#include "algebra/number_field.hpp"

namespace hironaka::geometry {
namespace {

// The number of monomials in these variables, times `monomial`, that no leading term divides.
std::int64_t count_multiples(const Polynomials& basis, std::span<const int> variables,
                             Exponents monomial, std::int64_t most) {
  const auto divides = [&](const Polynomial& f) {
    return std::ranges::equal(f.term(0).exponents, monomial, std::less_equal<>());
  };
  if (variables.empty()) return 1;
  std::int64_t count = 0;
  for (; count <= most && std::ranges::none_of(basis, divides); ++monomial[variables.front()]) {
    count += count_multiples(basis, variables.subspan(1), monomial, most);
  }
  return count;
}

Variables without(Variables variables, const Variables& removed) {
  std::erase_if(variables, [&](int j) { return contains(removed, j); });
  return variables;
}

bool is_finite(const Polynomials& basis, const Variables& variables) {
  return std::ranges::all_of(variables, [&](int j) {
    return std::ranges::any_of(basis, [&](const Polynomial& f) {
      return static_cast<std::int64_t>(f.term(0).exponents[j]) == f.degree();
    });
  });
}

// Narrows the locus, and the chart with it, to one irreducible factor of the variable's eliminant.
Polynomial keep_one_minimal_polynomial(Chart& chart, Locus& locus, const Variables& free,
                                       int variable, Splitter& splitter) {
  std::vector<Factor> factors =
      factorize(eliminate(locus.equations, without(free, {variable})).front());
  if (factors.size() > 1 && !locus.units.empty()) {
    std::erase_if(factors, [&](const Factor& factor) { return !locus.has_zero_of(factor.base); });
  }
  Polynomial others = Polynomial::one(chart.ring);
  for (const Factor& factor : std::span(factors).subspan(1)) others *= factor.base;
  if (!others.is_constant()) splitter.keep_nonzero(chart, others);
  locus.equations.push_back(factors.front().base);
  locus.equations = groebner_basis(locus.equations);
  return factors.front().base;
}

void shift_to_zero(Chart& chart, Locus& locus, const Polynomial& linear, int variable,
                   Splitter& splitter) {
  const Polynomial offset =
      exact_quotient(-linear.coefficient(variable, 0), linear.coefficient(variable, 1)).value();
  if (!offset.is_zero()) {
    if (chart.divisors[variable]) {
      splitter.keep_nonzero(chart, chart.variable(variable));
      chart.forget_divisor(variable);
    }
    chart.shift({variable, offset, Polynomial::one(chart.ring)});
    const Polynomial old = chart.variable(variable) + offset;
    locus.transform(chart.ring, [&](const Polynomial& f) { return f.substitute(variable, old); });
  }
  locus.pin({variable});
}

std::optional<PointGraph> graph_over(const Locus& points, const Variables& others) {
  const Polynomials basis = groebner_basis(points.equations, others);
  if (basis.size() != others.size() + 1) return std::nullopt;
  PointGraph graph{{}, basis.front()};
  for (const int j : others) {
    const auto linear = std::ranges::find_if(basis, [&](const Polynomial& f) {
      const auto is_another = [&](int k) { return k != j && f.has_variable(k); };
      return f.degree_in(j) == 1 && f.coefficient(j, 1).is_constant() &&
             std::ranges::none_of(others, is_another);
    });
    if (linear == basis.end()) return std::nullopt;
    graph.coordinates.push_back({j, *linear});
  }
  return graph;
}

}  // namespace

std::int64_t count_points(const Polynomials& basis, std::span<const int> variables,
                          std::int64_t most) {
  return count_multiples(basis, variables, Exponents(basis.front().ring().variable_count()), most);
}

bool is_worth_moving(const Chart& chart, const Locus& locus) {
  const Frame& frame = chart.top().frame;
  constexpr std::int64_t budget = 10'000;
  constexpr std::int64_t added_bits = 12;
  if (locus.equations.size() + locus.pinned.size() < frame.variables.size()) return false;
  constexpr std::int64_t highest_power = 64;  // that a shift may expand
  for (const int j : without(frame.variables, locus.pinned)) {
    if (chart.degree_in(j) > highest_power) return false;
  }
  const auto basis = groebner_basis_within(locus.equations, budget);
  const auto most_bits = [](const Polynomials& list) {
    std::int64_t bits = 0;
    for (const Polynomial& f : list) bits = std::max(bits, f.coefficient_bits());
    return bits;
  };
  return basis && most_bits(*basis) <= most_bits(locus.equations) + added_bits;
}

bool move_to_origin(Chart& chart, Locus& locus, Splitter& splitter) {
  const Variables free = without(chart.top().frame.variables, locus.pinned);
  if (locus.equations.size() < free.size()) return false;
  if (free.empty()) return true;
  Polynomials basis = groebner_basis(locus.equations);
  for (const Polynomial& unit : locus.units) {
    if (!is_finite(basis, free)) basis = saturate(basis, unit);
  }
  if (!is_finite(basis, free)) return false;
  locus.equations = std::move(basis);

  // With a squarefree polynomial in each variable the ideal is radical (Seidenberg).
  Polynomials minimal;
  for (const int j : free) {
    minimal.push_back(keep_one_minimal_polynomial(chart, locus, free, j, splitter));
  }
  for (std::size_t i = 0; i < free.size(); ++i) {
    if (minimal[i].degree() == 1) shift_to_zero(chart, locus, minimal[i], free[i], splitter);
  }
  return true;
}

std::optional<PointGraph> as_graph(const Chart& chart, const Locus& points) {
  Variables free = without(chart.top().frame.variables, points.pinned);
  std::optional<PointGraph> graph;
  if (free.empty()) graph.emplace();
  // A divisor that is solved for has to be inverted first.
  std::stable_partition(free.begin(), free.end(),
                        [&](int j) { return chart.divisors[j].has_value(); });
  for (std::size_t i = 0; i < free.size() && !graph; ++i) {
    graph = graph_over(points, without(free, {free[i]}));
  }
  if (!graph) return std::nullopt;
  for (const int j : chart.top().frame.variables) {
    if (contains(points.pinned, j)) graph->coordinates.push_back({j, chart.variable(j)});
  }
  return graph;
}

void isolate_graph(Chart& chart, const PointGraph& graph, Splitter& splitter) {
  const Polynomial& minimal = graph.minimal_polynomial.value();
  const int t = *std::ranges::find_if(chart.top().frame.variables,
                                      [&](int j) { return minimal.has_variable(j); });
  Polynomials equations{minimal};
  for (const Elimination& coordinate : graph.coordinates) equations.push_back(coordinate.equation);
  for (const Polynomial& equation : equations) splitter.keep_zero(chart, equation);

  const NumberField field(minimal, t);
  const auto on_graph = [&](Polynomial f) {
    f = field.reduce(f);
    for (const auto& [variable, equation, id] : graph.coordinates) {
      if (f.has_variable(variable)) f = field.substitute(f, variable, equation);
    }
    return f;
  };
  const auto is_nonzero_scalar = [&](const Polynomial& value) {
    return !value.is_zero() && value.degree_in(t) == value.degree() &&
           std::ranges::count(value.degrees(), 0) + 1 >= chart.ring.variable_count();
  };
  for (Level& level : chart.levels) {
    Locus& focus = level.frame.focus;
    for (Polynomial& f : focus.equations) f = on_graph(f.at_zero(focus.pinned));
    for (Polynomial& f : focus.units) f = on_graph(f);
    std::erase_if(focus.units, is_nonzero_scalar);
    focus.equations = joined(std::move(focus.equations), equations);
    focus.tidy();
    for_each_ideal(level, [&](MarkedIdeal& ideal) {
      for (Generator& generator : ideal) {
        std::erase_if(generator.factors, [&](const Factor& factor) {
          return is_nonzero_scalar(on_graph(factor.base.at_zero(focus.pinned)));
        });
      }
    });
  }
}

}  // namespace hironaka::geometry
