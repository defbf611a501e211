// The leaves' points partition the variety, so each curve has its generic point in one leaf, and
// each crossing lies in one.
#include "invariants/curves.hpp"

#include <algorithm>
#include <functional>
#include <map>

#include "algebra/ideal.hpp"
#include "algebra/jacobian.hpp"
#include "algebra/lists.hpp"
#include "hironaka/errors.hpp"
#include "invariants/arcs.hpp"
#include "invariants/projection.hpp"

namespace hironaka::invariants {
namespace {

// Reduces the equations by those in one variable. False if that changes nothing.
bool reduce_by_univariate(Polynomials& equations) {
  bool changed = false;
  for (const Polynomial& divisor : equations) {
    if (variables_of({divisor}).size() != 1) continue;
    for (Polynomial& f : equations) {
      if (&f == &divisor) continue;
      Polynomial rest = divide(f, {&divisor, 1}).remainder;
      changed = changed || rest != f;
      f = std::move(rest);
    }
  }
  std::erase_if(equations, std::mem_fn(&Polynomial::is_zero));
  return changed;
}

// Splits along factors first, so that no effort goes to components on which a unit vanishes.
void decompose(Ring ring, PointSet set, int dimension, std::vector<gluing::Component>& found) {
  while (reduce_by_univariate(set.equations)) {
  }
  if (set.is_empty()) return;
  std::ranges::stable_sort(set.equations, {}, &Polynomial::term_count);
  for (std::size_t i = 0; i < set.equations.size(); ++i) {
    const std::vector<Factor> factors = factorize(set.equations[i]);
    if (factors.size() == 1 && factors[0].multiplicity == 1) continue;
    for (const Factor& factor : factors) {
      set.equations[i] = factor.base;
      decompose(ring, set, dimension, found);
      set.units.push_back(factor.base);
    }
    return;
  }
  found = joined(std::move(found), gluing::components(ring, {set.equations, set.units}, dimension));
}

// Variables that the chart does not use would count as dimensions.
std::vector<gluing::Component> components_of(const Leaf& leaf, PointSet set, int dimension) {
  for (int x = 0; x < leaf.state->ring.variable_count(); ++x) {
    if (!contains(leaf.state->variables, x)) set.equations.push_back(leaf.variable(x));
  }
  std::vector<gluing::Component> found;
  decompose(leaf.state->ring, std::move(set), dimension, found);
  return found;
}

class CurveFinder {
 public:
  CurveFinder(const ChartTree& tree, Surface surface) : surface_(surface), arcs_(tree) {}

  Configuration find(const std::vector<Leaf>& leaves) && {
    for (const Leaf& leaf : leaves) {
      for (const ChartDivisor& divisor : leaf.state->divisors) {
        if (!is_compact(divisor)) continue;
        for (auto& component : components_of(leaf, leaf.points.where_zero(cut(leaf, divisor)), 1)) {
          found_.homes.push_back({&leaf, divisor, std::move(component)});
        }
      }
    }
    std::ranges::stable_sort(found_.homes, {},
                             [](const CurveHome& home) { return home.divisor.id; });
    for (const CurveHome& home : found_.homes) {
      by_divisor_[{home.divisor.id, home.divisor.data}].push_back(found_.graph.curves.size());
      found_.graph.curves.push_back(
          {.conjugates = home.component.conjugates.value(), .data = home.divisor.data});
    }
    for (const Leaf& leaf : leaves) add_crossings(leaf);
    return std::move(found_);
  }

 private:
  // In the plane, a divisor with ν = 1 is a multiple component of the input.
  static bool is_compact(const ChartDivisor& divisor) { return divisor.data.log_discrepancy > 1; }

  // The equations of the divisor's curves, beside the chart's relations.
  [[nodiscard]] Polynomials cut(const Leaf& leaf, const ChartDivisor& divisor) const {
    return joined({leaf.variable(divisor.variable)},
                  surface_ == Surface::strict_transform ? leaf.strict_transform : Polynomials{});
  }

  void add_crossings(const Leaf& leaf) {
    for (const ChartDivisor& divisor : leaf.state->divisors) {
      if (!is_compact(divisor)) continue;
      const PointSet on = leaf.points.where_zero(cut(leaf, divisor));
      for (const ChartDivisor& other : leaf.state->divisors) {
        if (is_compact(other) && other.variable <= divisor.variable) continue;
        for (const auto& point :
             components_of(leaf, on.where_zero({leaf.variable(other.variable)}), 0)) {
          cross(curve_through(leaf, divisor, point),
                is_compact(other) ? curve_through(leaf, other, point) : arrow(other.data, point),
                point);
        }
      }
      if (surface_ == Surface::strict_transform) continue;
      for (const auto& point : components_of(leaf, on.where_zero(leaf.strict_transform), 0)) {
        cross(curve_through(leaf, divisor, point), arrow({1, 1}, point), point);
      }
    }
  }

  void cross(std::size_t first, std::size_t second, const gluing::Component& point) {
    found_.graph.crossings.push_back({first, second, point.conjugates.value()});
  }

  std::size_t arrow(const DivisorData& data, const gluing::Component& point) {
    found_.graph.curves.push_back(
        {.conjugates = point.conjugates.value(), .is_compact = false, .data = data});
    return found_.graph.curves.size() - 1;
  }

  std::size_t curve_through(const Leaf& leaf, const ChartDivisor& divisor,
                            const gluing::Component& point) {
    const std::vector<std::size_t>& candidates = by_divisor_[{divisor.id, divisor.data}];
    if (candidates.size() == 1) return candidates.front();
    const Polynomials equations = joined(leaf.state->relations, cut(leaf, divisor));
    const Polynomial smooth = minor_at(leaf, equations, point);
    for (const gluing::Component& germ : components_of(leaf, {equations, {smooth}}, 1)) {
      if (!point.annuls(germ.equations)) continue;
      const ChartState& state = *leaf.state;
      const Polynomial chart = jacobian(state.ring, state.relations, state.dependents.value());
      const Place home =
          arcs_.home_of(random_place(leaf.node, germ.equations, {smooth, chart}, random_), random_);
      for (const std::size_t index : candidates) {
        const CurveHome& candidate = found_.homes[index];
        if (candidate.leaf->node == home.node && home.is_on(candidate.component.equations))
          return index;
      }
    }
    throw BrokenInvariant("a crossing lies on no exceptional curve");
  }

  // Where it is not 0, the equations define a smooth curve.
  static Polynomial minor_at(const Leaf& leaf, const Polynomials& equations,
                             const gluing::Component& point) {
    const auto size = static_cast<int>(equations.size());
    for (const Polynomial& minor :
         jacobian_minors(leaf.state->ring, equations, leaf.state->variables, size)) {
      if (!point.annuls(minor)) return minor;
    }
    throw BrokenInvariant("an exceptional curve is singular");
  }

  Surface surface_;
  ArcTransport arcs_;
  std::mt19937_64 random_{1};
  Configuration found_;
  std::map<std::pair<std::int64_t, DivisorData>, std::vector<std::size_t>> by_divisor_;
};

}  // namespace

Configuration exceptional_curves(const ChartTree& tree, const std::vector<Leaf>& leaves,
                                 Surface surface) {
  return CurveFinder(tree, surface).find(leaves);
}

}  // namespace hironaka::invariants
