#include "check/division.hpp"

#include <algorithm>
#include <utility>

#include "algebra/lists.hpp"

namespace hironaka::check {
namespace {

// A polynomial that vanishes with the variables, as a combination of them.
Polynomials coefficients_of(Polynomial polynomial, const std::vector<int>& variables) {
  Polynomials row;
  for (const int variable : variables) {
    Polynomial rest = polynomial.at_zero({&variable, 1});
    row.push_back(divide_by_power(polynomial - rest, variable, 1));
    polynomial = std::move(rest);
  }
  return row;
}

}  // namespace

// A Gröbner basis would mostly describe components far from the points, so the relations are first
// simplified with the units.
LocalDivisor::LocalDivisor(const Polynomials& relations, int variable, const UnitTest& is_unit)
    : variable_(variable) {
  for (const Polynomial& relation : relations) rest_.push_back(element(relation));
  for (bool changed = true; changed && rest_.size() > 1;) {
    changed = solve_one(is_unit);
    const int count = relations.front().ring().variable_count();
    for (int size = 2; !changed && size <= std::ssize(rest_); ++size) {
      for_each_subset(count, size, [&](const std::vector<int>& variables) {
        changed = changed || diagonalize(variables, is_unit);
      });
    }
  }
}

LocalDivisor::Element LocalDivisor::element(const Polynomial& whole) const {
  return {whole, Polynomial(whole.ring(), 1), whole.at_zero({&variable_, 1})};
}

// Pseudo-division of the cores.
void LocalDivisor::reduce(Element& element, const Element& relation, const Pivot& pivot) {
  if (element.core.degree_in(pivot.variable) < 1) return;
  const Ring ring = element.core.ring();
  Polynomial scale(ring, 1);
  Polynomial cofactor(ring);
  for (std::int64_t degree = 0; (degree = element.core.degree_in(pivot.variable)) > 0;) {
    poll_stop();
    const Polynomial lead = element.core.coefficient(pivot.variable, degree);
    const Polynomial missing = missing_factor(pivot.slope, lead);
    const Polynomial step = hironaka::divide(missing * lead, {&pivot.slope, 1}).quotients.front() *
                            Polynomial::variable(ring, pivot.variable).pow(degree - 1);
    element.core = missing * element.core - step * relation.core;
    cofactor = missing * cofactor + step;
    scale *= missing;
  }
  const Polynomial missing = missing_factor(relation.unit, element.unit);
  element.unit *= missing;
  cofactor *= hironaka::divide(element.unit, {&relation.unit, 1}).quotients.front();
  element.whole = missing * scale * element.whole - cofactor * relation.whole;
}

bool LocalDivisor::solve_one(const UnitTest& is_unit) {
  Polynomials cores;
  for (Element& relation : rest_) {
    for (const auto& [base, multiplicity] : factorize(relation.core)) {
      if (!is_unit(base)) continue;
      const Polynomial power = base.pow(multiplicity);
      relation.unit *= power;
      relation.core = hironaka::divide(relation.core, {&power, 1}).quotients.front();
    }
    cores.push_back(relation.core);
  }
  const auto pivot = find_pivot(cores, is_unit);
  if (!pivot) return false;
  solved_.emplace_back(std::move(rest_[pivot->index]), *pivot);
  rest_.erase(rest_.begin() + static_cast<std::ptrdiff_t>(pivot->index));
  for (Element& other : rest_) reduce(other, solved_.back().first, *pivot);
  return true;
}

// If some relations are M·(variables) on the divisor, with det M a unit, multiplies them by adj M.
bool LocalDivisor::diagonalize(const std::vector<int>& variables, const UnitTest& is_unit) {
  std::vector<Element*> chosen;
  std::vector<Polynomials> matrix;
  for (Element& relation : rest_) {
    if (!relation.core.at_zero(variables).is_zero()) continue;
    chosen.push_back(&relation);
    matrix.push_back(coefficients_of(relation.unit * relation.core, variables));
  }
  if (chosen.size() != variables.size()) return false;
  const Ring ring = chosen.front()->core.ring();
  const Polynomial unit = determinant(ring, matrix);
  if (!is_unit(unit)) return false;
  std::vector<Element> diagonal;
  for (std::size_t column = 0; column < variables.size(); ++column) {
    std::vector<Polynomials> cramer = matrix;
    for (std::size_t row = 0; row < chosen.size(); ++row) cramer[row][column] = chosen[row]->whole;
    diagonal.push_back({determinant(ring, std::move(cramer)), unit,
                        Polynomial::variable(ring, variables[column])});
  }
  for (std::size_t row = 0; row < chosen.size(); ++row) *chosen[row] = std::move(diagonal[row]);
  return true;
}

std::vector<Lowered> LocalDivisor::divide(const Polynomial& polynomial) const {
  Element dividend = element(polynomial);
  for (const auto& [relation, pivot] : solved_) reduce(dividend, relation, pivot);
  if (dividend.core.is_zero()) {
    return {{Polynomial(polynomial.ring(), 1), divide_by_power(dividend.whole, variable_, 1)}};
  }
  // No core is zero, for the relations' Jacobian is a unit at the points.
  Polynomials cores;
  for (const Element& relation : rest_) {
    cores.push_back(relation.core);
    const Polynomial missing = missing_factor(relation.unit, dividend.unit);
    dividend.unit *= missing;
    dividend.whole *= missing;
  }
  std::vector<Lowered> result;
  for (const auto& [multiplier, cofactors] : memberships(cores, dividend.core)) {
    Polynomial multiple = multiplier * dividend.whole;
    for (std::size_t i = 0; i < cofactors.size(); ++i) {
      multiple -= cofactors[i] *
                  hironaka::divide(dividend.unit, {&rest_[i].unit, 1}).quotients.front() *
                  rest_[i].whole;
    }
    result.push_back({multiplier, divide_by_power(multiple, variable_, 1)});
  }
  std::ranges::stable_sort(result, {},
                           [](const Lowered& way) { return way.quotient.term_count(); });
  return result;
}

}  // namespace hironaka::check
