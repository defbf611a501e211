#include "fast/frame.hpp"

namespace hironaka::fast {

Polynomial without_factor(Polynomial f, const Polynomial& unit) {
  if (unit.is_constant() || f.is_zero()) return f;
  Exponents monomial = f.monomial_content();
  const Exponents inverted = unit.monomial_content();
  for (std::size_t j = 0; j < monomial.size(); ++j) monomial[j] *= inverted[j] > 0 ? 1 : 0;
  f = f.divide_by_monomial(monomial);
  const Polynomial rest = unit.divide_by_monomial(inverted);
  while (auto quotient = rest.is_constant() ? std::nullopt : exact_quotient(f, rest)) {
    f = std::move(*quotient);
  }
  return f;
}

Polynomial Elimination::apply(const Polynomial& f) const {
  if (equation.term_count() == 1) return f.at_zero(std::span(&variable, 1));
  if (f.degree_in(variable) <= 0) return f;
  const Polynomial slope = equation.coefficient(variable, 1);
  return without_factor(f.substitute(variable, -equation.coefficient(variable, 0), slope), slope)
      .normalized();
}

Variables Frame::parameters() const {
  Variables free = variables;
  std::erase_if(free, [&](int variable) { return contains(dependents, variable); });
  return free;
}

std::vector<Variables> Frame::possible_dependents() const {
  Variables occurring = variables;
  std::erase_if(occurring, [&](int j) {
    return std::ranges::all_of(equations,
                               [&](const Equation& e) { return e.polynomial.degree_in(j) <= 0; });
  });
  return subsets(occurring, equations.size());
}

const Polynomial* Frame::equation(int id) const {
  const auto found = std::ranges::find(equations, id, &Equation::id);
  return found == equations.end() ? nullptr : &found->polynomial;
}

Locus Frame::points(const Variables& zero) const {
  Locus locus = focus;
  locus.pin(zero);
  for (const Equation& equation : equations) locus.add_equation(equation.polynomial);
  return locus;
}

Polynomial Frame::restrict(Polynomial f) const {
  for (const Elimination& elimination : eliminated) f = elimination.apply(f);
  return f;
}

Frame Frame::child() const { return {{}, variables, equations, dependents, focus}; }

void Frame::eliminate(Elimination elimination) {
  const int variable = elimination.variable;
  std::erase(variables, variable);
  std::erase(dependents, variable);
  for (Equation& equation : equations) equation.polynomial = elimination.apply(equation.polynomial);
  focus.transform(elimination.equation.ring(),
                  [&](const Polynomial& f) { return elimination.apply(f); });
  const Polynomial slope = elimination.equation.coefficient(variable, 1);
  if (!slope.is_constant()) focus.add_unit(slope);
  eliminated.push_back(std::move(elimination));
}

}  // namespace hironaka::fast
