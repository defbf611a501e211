#include "geometry/frame.hpp"

#include "hironaka/errors.hpp"

namespace hironaka::geometry {

Polynomial without_factor(Polynomial f, const Polynomial& unit) {
  if (unit.is_constant() || f.is_zero()) return f;
  const Exponents inverted = unit.monomial_content();
  for (int j = 0; j < std::ssize(inverted); ++j) {
    if (inverted[j] > 0) f = f.divide_by_power(j, f.order_in(j));
  }
  const Polynomial rest = unit.divide_by_monomial(inverted);
  while (auto quotient = rest.is_constant() ? std::nullopt : exact_quotient(f, rest)) {
    f = std::move(*quotient);
  }
  return f;
}

Polynomial Elimination::apply(const Polynomial& f) const {
  if (equation.term_count() == 1) return f.at_zero(std::span(&variable, 1));
  if (!f.has_variable(variable)) return f;
  const Polynomial slope = equation.coefficient(variable, 1);
  return without_factor(f.substitute(variable, -equation.coefficient(variable, 0), slope), slope)
      .normalized();
}

const Variables& Frame::chosen_dependents() const {
  if (!dependents) throw BrokenInvariant("a frame has no dependents");
  return *dependents;
}

Variables Frame::parameters() const {
  Variables free = variables;
  std::erase_if(free, [&](int variable) { return contains(chosen_dependents(), variable); });
  return free;
}

std::vector<Variables> Frame::possible_dependents() const {
  Variables occurring = variables;
  std::erase_if(occurring, [&](int j) {
    return std::ranges::all_of(equations,
                               [&](const Equation& e) { return e.polynomial.degree_in(j) <= 0; });
  });
  std::vector<Variables> all;
  for_each_subset(static_cast<int>(occurring.size()), static_cast<int>(equations.size()),
                  [&](Variables chosen) {
                    for (int& index : chosen) index = occurring[index];
                    all.push_back(std::move(chosen));
                  });
  return all;
}

const Polynomial* Frame::equation(EquationId id) const {
  const auto found = std::ranges::find(equations, id, &Equation::id);
  return found == equations.end() ? nullptr : &found->polynomial;
}

Polynomials Frame::equations_within(const Frame& above) const {
  Polynomials all;
  const auto add = [&](const Polynomial& f, std::optional<EquationId> id) {
    if (!id || above.equation(*id) == nullptr) all.push_back(f);
  };
  for (const Elimination& solved : eliminated) add(solved.equation, solved.solved_equation());
  for (const Equation& own : equations) add(own.polynomial, own.id);
  return all;
}

Locus Frame::points(const Variables& zero) const {
  Locus locus = focus;
  locus.pin(zero);
  for (const Equation& equation : equations) locus.add_equation(equation.polynomial);
  return locus;
}

bool Frame::has_points(const Variables& zero) const {
  const auto misses_origin = [](const Equation& e) { return e.polynomial.order_at_origin() == 0; };
  return (focus.has_origin() && std::ranges::none_of(equations, misses_origin)) ||
         !points(zero).is_empty();
}

Polynomial Frame::restrict(Polynomial f) const {
  for (const Elimination& elimination : eliminated) f = elimination.apply(f);
  return f;
}

Frame Frame::child() const { return {{}, variables, equations, dependents, focus}; }

void Frame::add_equation(Equation equation, std::optional<int> dependent) {
  equations.push_back(std::move(equation));
  if (dependents && dependent) {
    dependents->push_back(*dependent);
  } else {
    forget_dependents();
  }
}

void Frame::forget_dependents() {
  dependents = is_flat() ? std::optional(Variables{}) : std::nullopt;
}

void Frame::eliminate(Elimination elimination) {
  const int variable = elimination.variable;
  std::erase(variables, variable);
  // The other dependents still serve if one left with its equation, or if neither left.
  if (dependents) std::erase(*dependents, variable);
  if (!dependents || dependents->size() != equations.size()) forget_dependents();
  for (Equation& equation : equations) equation.polynomial = elimination.apply(equation.polynomial);
  if (elimination.equation.term_count() == 1) {
    focus.pin({variable});
    std::erase(focus.pinned, variable);
  } else {
    focus.transform(elimination.equation.ring(),
                    [&](const Polynomial& f) { return elimination.apply(f); });
  }
  if (elimination.equation.degree() > 1) {
    const Polynomial slope = elimination.equation.coefficient(variable, 1);
    if (!slope.is_constant()) focus.add_unit(slope);
  }
  eliminated.push_back(std::move(elimination));
}

}  // namespace hironaka::geometry
