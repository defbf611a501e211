// Systems at a set of conjugate points. A Gröbner basis over Q would invert elements of their
// field again and again, and each inverse is about as many times longer as there are points.
#include "algebra/conjugate_points.hpp"

#include <algorithm>

namespace hironaka {
namespace {

class FieldSystem {
 public:
  FieldSystem(const NumberField& field, Polynomials& equations, Polynomials& units)
      : field_(field),
        ring_(field.minimal_polynomial().ring()),
        equations_(equations),
        units_(units) {}

  std::optional<bool> solve() {
    while (true) {
      if (const auto answer = reduce_all()) return answer;
      if (!merge_univariate_equations() && !solve_linear_equation()) break;
    }
    // What is left may be one equation for each of some variables, and units in one variable.
    for (const Polynomial& f : equations_) {
      if (!only_variable(f)) return std::nullopt;
    }
    for (const Polynomial& unit : units_) {
      const auto shares_variable = [&](const Polynomial& f) {
        return unit.has_variable(only_variable(f).value());
      };
      if (!only_variable(unit) && std::ranges::any_of(equations_, shares_variable)) return {};
    }
    return std::ranges::all_of(equations_, [&](const Polynomial& f) { return has_root(f); });
  }

 private:
  [[nodiscard]] std::vector<int> variables_of(const Polynomial& f) const {
    std::vector<int> variables;
    for (int j = 0; j < ring_.variable_count(); ++j) {
      if (j != field_.generator() && f.has_variable(j)) variables.push_back(j);
    }
    return variables;
  }

  [[nodiscard]] std::optional<int> only_variable(const Polynomial& f) const {
    const std::vector<int> variables = variables_of(f);
    return variables.size() == 1 ? std::optional(variables.front()) : std::nullopt;
  }

  std::optional<bool> reduce_all() {
    const auto is_scalar = [&](const Polynomial& f) { return variables_of(f).empty(); };
    for (Polynomial& f : equations_) f = field_.reduce(f).normalized();
    std::erase_if(equations_, [](const Polynomial& f) { return f.is_zero(); });
    if (std::ranges::any_of(equations_, is_scalar)) return false;
    for (Polynomial& f : units_) f = field_.reduce(f).normalized();
    if (std::ranges::any_of(units_, &Polynomial::is_zero)) return false;
    std::erase_if(units_, is_scalar);
    std::sort(equations_.begin(), equations_.end());
    return equations_.empty() ? std::optional(true) : std::nullopt;
  }

  bool merge_univariate_equations() {
    std::vector<Polynomial*> first(ring_.variable_count());
    bool merged = false;
    for (Polynomial& f : equations_) {
      const auto y = only_variable(f);
      if (!y) continue;
      if (first[*y] == nullptr) {
        first[*y] = &f;
        continue;
      }
      Polynomial common = field_.gcd(*first[*y], f, *y);
      // An equation that divides the other is kept, since its monic multiple is longer.
      if (common.degree_in(*y) < first[*y]->degree_in(*y)) {
        *first[*y] = common.degree_in(*y) < f.degree_in(*y) ? std::move(common) : f;
      }
      f = Polynomial(ring_);
      merged = true;
    }
    return merged;
  }

  // Solves A·y + B = 0 with A in the field, unless a gcd with the units settles y.
  bool solve_linear_equation() {
    for (const Polynomial& f : equations_) {
      for (const int y : variables_of(f)) {
        if (f.degree_in(y) != 1 || !variables_of(f.coefficient(y, 1)).empty()) continue;
        const auto needs_value = [&](const Polynomial& g) {
          return g.has_variable(y) && !only_variable(g);
        };
        if (std::ranges::none_of(equations_, needs_value) &&
            std::ranges::none_of(units_, needs_value)) {
          continue;
        }
        const Polynomial solved = f;
        for (Polynomials* list : {&equations_, &units_}) {
          for (Polynomial& g : *list) g = field_.substitute(g, y, solved);
        }
        return true;
      }
    }
    return false;
  }

  // Has the equation in one variable a root that is no unit's?
  [[nodiscard]] bool has_root(Polynomial f) const {
    const int y = only_variable(f).value();
    for (const Polynomial& unit : units_) {
      if (!unit.has_variable(y)) continue;
      for (Polynomial common = field_.gcd(f, unit, y); !common.is_constant();
           common = field_.gcd(f, common, y)) {
        if (common.degree_in(y) == f.degree_in(y)) return false;
        f = field_.divide(f, common, y).quotients.front();
      }
    }
    return true;
  }

  const NumberField& field_;
  Ring ring_;
  Polynomials& equations_;
  Polynomials& units_;
};

}  // namespace

std::optional<bool> solve_over(const NumberField& field, Polynomials& equations,
                               Polynomials& units) {
  return FieldSystem(field, equations, units).solve();
}

}  // namespace hironaka
