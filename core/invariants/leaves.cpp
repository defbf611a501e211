#include "invariants/leaves.hpp"

#include "algebra/lists.hpp"
#include "model/tree_atlas.hpp"

namespace hironaka::invariants {
namespace {

Polynomials nonmonomial_part(const ChartState& state) {
  Polynomials ideal;
  for (const FactoredFunction& generator : state.ideal) {
    Exponents powers = generator.monomial;
    for (const ChartDivisor& divisor : state.divisors)
      powers[divisor.variable] -= divisor.controlled;
    Polynomial product = Polynomial::monomial(state.ring, powers);
    for (const Factor& factor : generator.factors) product *= factor.base.pow(factor.multiplicity);
    ideal.push_back(std::move(product));
  }
  return ideal;
}

}  // namespace

std::vector<Leaf> final_charts(const ChartTree& tree) {
  std::vector<Leaf> leaves;
  for (const std::size_t i : leaves_of(tree)) {
    const auto& state = tree[i].state;
    leaves.push_back({i,
                      &*state,
                      {joined(state->relations, state->focus), state->units},
                      nonmonomial_part(*state)});
  }
  return leaves;
}

}  // namespace hironaka::invariants
