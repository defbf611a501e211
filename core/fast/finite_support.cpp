#include "fast/finite_support.hpp"

#include "algebra/ideal.hpp"

namespace hironaka::fast {
namespace {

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

// Narrows the locus, and the patch with it, to one irreducible factor of the variable's eliminant.
Polynomial keep_one_minimal_polynomial(Patch& patch, Locus& locus, const Variables& free,
                                       int variable, Splitter& splitter) {
  std::vector<Factor> factors =
      factorize(eliminate(locus.equations, without(free, {variable})).front());
  if (factors.size() > 1 && !locus.units.empty()) {
    std::erase_if(factors, [&](const Factor& factor) { return !locus.has_zero_of(factor.base); });
  }
  Polynomial others = Polynomial::one(patch.ring);
  for (const Factor& factor : std::span(factors).subspan(1)) others *= factor.base;
  if (!others.is_constant()) splitter.keep_nonzero(patch, others);
  locus.equations.push_back(factors.front().base);
  locus.equations = groebner_basis(locus.equations);
  return factors.front().base;
}

void shift_to_zero(Patch& patch, Locus& locus, const Polynomial& linear, int variable,
                   Splitter& splitter) {
  const Polynomial offset =
      exact_quotient(-linear.coefficient(variable, 0), linear.coefficient(variable, 1)).value();
  if (!offset.is_zero()) {
    if (patch.divisors[variable]) {
      splitter.keep_nonzero(patch, patch.variable(variable));
      patch.forget_divisor(variable);
    }
    patch.shift({variable, offset, Polynomial::one(patch.ring)});
    const Polynomial old = patch.variable(variable) + offset;
    locus.transform(patch.ring, [&](const Polynomial& f) { return f.substitute(variable, old); });
  }
  locus.pin({variable});
}

std::optional<PointGraph> graph_over(const Locus& points, const Variables& others) {
  const Polynomials basis = groebner_basis(points.equations, others);
  if (basis.size() != others.size() + 1) return std::nullopt;
  PointGraph graph{{}, basis.front()};
  for (const int j : others) {
    const auto linear = std::ranges::find_if(basis, [&](const Polynomial& f) {
      return f.degree_in(j) == 1 && f.coefficient(j, 1).is_constant();
    });
    if (linear == basis.end()) return std::nullopt;
    graph.coordinates.push_back({j, *linear});
  }
  return graph;
}

}  // namespace

bool move_to_origin(Patch& patch, Locus& locus, Splitter& splitter) {
  const Variables free = without(patch.top().frame.variables, locus.pinned);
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
    minimal.push_back(keep_one_minimal_polynomial(patch, locus, free, j, splitter));
  }
  for (std::size_t i = 0; i < free.size(); ++i) {
    if (minimal[i].degree() == 1) shift_to_zero(patch, locus, minimal[i], free[i], splitter);
  }
  return true;
}

std::optional<PointGraph> as_graph(const Patch& patch, const Locus& points) {
  Variables free = without(patch.top().frame.variables, points.pinned);
  std::optional<PointGraph> graph;
  if (free.empty()) graph.emplace();
  // A divisor that is solved for has to be inverted first.
  std::stable_partition(free.begin(), free.end(),
                        [&](int j) { return patch.divisors[j].has_value(); });
  for (std::size_t i = 0; i < free.size() && !graph; ++i) {
    graph = graph_over(points, without(free, {free[i]}));
  }
  if (!graph) return std::nullopt;
  for (const int j : patch.top().frame.variables) {
    if (contains(points.pinned, j)) graph->coordinates.push_back({j, patch.variable(j)});
  }
  return graph;
}

}  // namespace hironaka::fast
