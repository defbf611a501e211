// The rules that make a set smaller without a projection.
#include "invariants/euler.hpp"

#include <algorithm>
#include <optional>

#include "algebra/ideal.hpp"
#include "algebra/lists.hpp"
#include "algebra/number_field.hpp"
#include "invariants/projection.hpp"

namespace hironaka::invariants {
namespace {

template <typename Change>
void change_all(PointSet& set, Change change) {
  for (Polynomial& f : set.equations) f = change(f);
  for (Polynomial& f : set.units) f = change(f);
}

void sort_distinct(Polynomials& list) {
  std::ranges::sort(list, std::less<>());
  list.erase(std::unique(list.begin(), list.end()), list.end());
}

// Solves an equation that has a constant slope in some variable, the shortest first.
bool solve_one(PointSet& set) {
  std::ranges::stable_sort(set.equations, {}, &Polynomial::term_count);
  for (const Polynomial& equation : set.equations) {
    for (const int x : variables_of({equation})) {
      if (equation.degree_in(x) != 1) continue;
      const Polynomial slope = equation.coefficient(x, 1);
      if (!slope.is_constant()) continue;
      const Polynomial value = -equation.coefficient(x, 0);
      change_all(set, [&](const Polynomial& f) { return f.substitute(x, value, slope); });
      return true;
    }
  }
  return false;
}

// Leaves irreducible units, and equations that cannot be solved. False if the set is plainly empty.
bool simplify(PointSet& set) {
  do {
    std::erase_if(set.equations, std::mem_fn(&Polynomial::is_zero));
    if (std::ranges::any_of(set.equations, &Polynomial::is_unit) ||
        std::ranges::any_of(set.units, &Polynomial::is_zero)) {
      return false;
    }
  } while (solve_one(set));
  Polynomials units;
  for (const Polynomial& unit : set.units) {
    for (const Factor& factor : factorize(unit)) units.push_back(factor.base);
  }
  set.units = std::move(units);
  for (Polynomial& equation : set.equations) equation = equation.normalized();
  sort_distinct(set.units);
  sort_distinct(set.equations);
  return true;
}

// The variables that a torus moves which leaves every polynomial homogeneous: those that are not
// determined by the differences of exponents.
std::vector<int> moved_by_torus(const Polynomials& polynomials) {
  using Row = std::vector<mpq_class>;
  std::vector<int> moved = variables_of(polynomials);
  std::map<int, Row> echelon;  // reduced, by pivot
  const auto subtract = [](Row& row, const Row& other, int pivot) {
    const mpq_class scale = row[pivot] / other[pivot];
    for (std::size_t j = 0; scale != 0 && j < row.size(); ++j) row[j] -= scale * other[j];
  };
  const auto is_nonzero = [](const mpq_class& entry) { return entry != 0; };
  for (const Polynomial& f : polynomials) {
    const Exponents first = f.term(0).exponents;
    for (std::size_t i = 1; i < f.term_count() && echelon.size() < moved.size(); ++i) {
      Row row;
      for (const Exponent power : f.term(i).exponents) {
        row.push_back(mpq_class(power) - first[row.size()]);
      }
      for (const auto& [pivot, other] : echelon) subtract(row, other, pivot);
      const int pivot = static_cast<int>(std::ranges::find_if(row, is_nonzero) - row.begin());
      if (pivot == std::ssize(row)) continue;
      for (auto& [earlier, other] : echelon) subtract(other, row, pivot);
      echelon[pivot] = std::move(row);
    }
  }
  std::erase_if(moved, [&](int x) {
    return echelon.contains(x) && std::ranges::count_if(echelon[x], is_nonzero) == 1;
  });
  return moved;
}

// Moves to the result the polynomials that are linked to the first by common variables.
PointSet take_direct_factor(PointSet& set) {
  VariableBits linked = (set.equations.empty() ? set.units : set.equations).front().occurring();
  PointSet taken;
  const auto take = [&](Polynomials& from, Polynomials& to) {
    return std::erase_if(from, [&](const Polynomial& f) {
      if ((f.occurring() & linked) == 0) return false;
      linked |= f.occurring();
      to.push_back(f);
      return true;
    });
  };
  while (take(set.equations, taken.equations) + take(set.units, taken.units) > 0) {
  }
  return taken;
}

// Reduces the others by an irreducible equation in one variable. False if that changes nothing.
bool reduce_over_number_field(PointSet& set) {
  for (const Polynomial& minimal : Polynomials(set.equations)) {
    const std::vector<int> variables = variables_of({minimal});
    if (variables.size() > 1) continue;
    const NumberField field(minimal, variables.front());
    bool changed = false;
    change_all(set, [&](const Polynomial& f) {
      if (f == minimal) return f;
      Polynomial rest = field.reduce(f);
      if (variables_of({rest}) == variables) rest = Polynomial::one(f.ring());
      changed = changed || rest != f;
      return rest;
    });
    if (changed) return true;
  }
  return false;
}

}  // namespace

std::int64_t EulerCharacteristic::operator()(PointSet set) {
  poll_stop();
  if (!simplify(set)) return 0;
  if (set.equations.empty() && set.units.empty()) return 1;
  auto& known = known_[(set.units.empty() ? set.equations : set.units)[0].ring().variable_count()];
  std::pair key(set.equations, set.units);
  if (const auto found = known.find(key); found != known.end()) return found->second;
  const std::int64_t value = of_simplified(set);
  return known[std::move(key)] = value;
}

std::int64_t EulerCharacteristic::of_simplified(const PointSet& set) {
  EulerCharacteristic& chi = *this;
  const Polynomials all = joined(set.equations, set.units);
  PointSet rest = set;
  // A torus orbit has χ = 0 unless it is a point.
  if (const std::vector<int> moved = moved_by_torus(all); !moved.empty()) {
    change_all(rest, [&](const Polynomial& f) { return f.at_zero(moved); });
    return chi(rest);
  }
  for (std::size_t i = 0; i < set.equations.size(); ++i) {
    const std::vector<Factor> factors = factorize(set.equations[i]);
    const auto is_unit = [&](const Factor& f) { return std::ranges::count(set.units, f.base) > 0; };
    if (factors.size() == 1 && factors[0].multiplicity == 1 && !is_unit(factors[0])) continue;
    std::int64_t sum = 0;
    for (const Factor& factor : factors) {
      if (is_unit(factor)) continue;
      rest.equations[i] = factor.base;
      sum += chi(rest);
      rest.units.push_back(factor.base);
    }
    return sum;
  }
  if (const PointSet factor = take_direct_factor(rest);
      !rest.equations.empty() || !rest.units.empty()) {
    const std::int64_t first = chi(factor);
    return first == 0 ? 0 : first * chi(rest);
  }
  rest = set;
  if (reduce_over_number_field(rest)) return chi(rest);
  if (variables_of(all).size() > 1) return by_projection(set, chi);
  if (!set.equations.empty()) return set.equations.front().degree();
  std::int64_t left = 1;
  for (const Polynomial& unit : set.units) left -= unit.degree();
  return left;
}

}  // namespace hironaka::invariants
