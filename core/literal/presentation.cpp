#include "literal/presentation.hpp"

#include <numeric>
#include <optional>

#include "algebra/ideal.hpp"
#include "literal/lists.hpp"

namespace hironaka::literal {
namespace {

// Polynomial::compose, at a cost that does not grow with the variables that are absent.
Polynomial compose_sparse(const Polynomial& polynomial, const Polynomials& values) {
  const Ring target = values.front().ring();
  if (polynomial.is_constant()) return polynomial.in_ring(target);
  const Exponents degrees = polynomial.degrees();
  std::vector<int> positions(degrees.size(), -1);
  Polynomials used;
  for (std::size_t i = 0; i < degrees.size(); ++i) {
    if (degrees[i] == 0) continue;
    positions[i] = static_cast<int>(used.size());
    used.push_back(values[i]);
  }
  const Ring compact = target.with_variable_count(static_cast<int>(used.size()));
  return polynomial.in_ring(compact, positions).compose(used);
}

struct Solution {
  int variable = 0;
  Polynomial value;
};

// The oldest variable goes first, so that the coordinates of the divisors stay.
std::optional<Solution> solve_linear(Ring ring, const Polynomials& equations) {
  for (int variable = 0; variable < ring.variable_count(); ++variable) {
    for (const Polynomial& equation : equations) {
      if (equation.degree_in(variable) != 1) continue;
      const Polynomial slope = equation.coefficient(variable, 1);
      if (!slope.is_constant()) continue;
      const mpq_class factor = -1 / slope.term(0).coefficient;
      return Solution{variable, equation.coefficient(variable, 0) * factor};
    }
  }
  return std::nullopt;
}

}  // namespace

Presentation::Presentation(Ring ambient)
    : ambient_(ambient), coordinates_(ambient.variable_count()) {
  std::iota(coordinates_.begin(), coordinates_.end(), 0);
  for (const int i : coordinates_) values_.push_back(Polynomial::variable(ambient, i));
}

Polynomial Presentation::restrict(const Polynomial& ambient) const {
  return reduce(coordinates_.size() == values_.size() ? ambient : compose_sparse(ambient, values_));
}

Polynomials Presentation::restrict(const Polynomials& ambient) const {
  Polynomials functions;
  for (const Polynomial& polynomial : ambient) functions.push_back(restrict(polynomial));
  return functions;
}

Polynomial Presentation::reduce(Polynomial function) const {
  if (relations_.empty()) return function;
  return normal_form(function, relations_);
}

Polynomial Presentation::extend(const Polynomial& function) const {
  return function.in_ring(ambient_, coordinates_);
}

Polynomials Presentation::extend(const Polynomials& functions) const {
  Polynomials ambient;
  for (const Polynomial& function : functions) ambient.push_back(extend(function));
  return ambient;
}

Presentation Presentation::cut_by(const Polynomials& equations) const {
  Presentation result = *this;
  Polynomials rest = joined(relations_, equations);
  std::vector<bool> solved(ring().variable_count());
  while (true) {
    auto solution = solve_linear(ring(), rest);
    if (!solution) {
      rest = groebner_basis(rest);
      solution = solve_linear(ring(), rest);
    }
    if (!solution) break;
    solved[solution->variable] = true;
    for (Polynomials* list : {&rest, &result.values_}) {
      for (Polynomial& f : *list) {
        if (f.degree_in(solution->variable) > 0) {
          f = f.substitute(solution->variable, solution->value);
        }
      }
    }
  }
  std::vector<int> positions(solved.size(), -1);
  result.coordinates_.clear();
  for (std::size_t i = 0; i < coordinates_.size(); ++i) {
    if (solved[i]) continue;
    positions[i] = static_cast<int>(result.coordinates_.size());
    result.coordinates_.push_back(coordinates_[i]);
  }
  const Ring smaller =
      ambient_.with_variable_count(std::max(1, static_cast<int>(result.coordinates_.size())));
  for (Polynomial& relation : rest) relation = relation.in_ring(smaller, positions);
  result.relations_ = std::move(rest);
  for (Polynomial& value : result.values_) value = result.reduce(value.in_ring(smaller, positions));
  return result;
}

Presentation Presentation::times_space(Ring larger, const std::vector<int>& free) const {
  Presentation result = *this;
  result.ambient_ = larger;
  result.coordinates_ = joined(coordinates_, free);
  const Ring wider = larger.with_variable_count(static_cast<int>(result.coordinates_.size()));
  for (Polynomial& value : result.values_) value = value.in_ring(wider);
  for (Polynomial& relation : result.relations_) relation = relation.in_ring(wider);
  result.values_.resize(larger.variable_count(), Polynomial(wider));
  for (std::size_t i = coordinates_.size(); i < result.coordinates_.size(); ++i) {
    result.values_[result.coordinates_[i]] = Polynomial::variable(wider, static_cast<int>(i));
  }
  return result;
}

Polynomials components_outside(Ring ring, const Polynomials& ideal, const Polynomials& avoided) {
  const Polynomials few = groebner_basis(joined(ideal, avoided));
  std::vector<int> multipliers(few.size());
  std::iota(multipliers.begin(), multipliers.end(), ring.variable_count());
  const Ring larger = ring.with_variable_count(ring.variable_count() + std::ssize(few));
  Polynomials system{Polynomial(larger, 1)};
  for (std::size_t i = 0; i < few.size(); ++i) {
    system.front() -= Polynomial::variable(larger, multipliers[i]) * few[i].in_ring(larger);
  }
  for (const Polynomial& generator : ideal) system.push_back(generator.in_ring(larger));
  Polynomials result = eliminate(system, multipliers);
  for (Polynomial& generator : result) generator = generator.in_ring(ring);
  return result;
}

}  // namespace hironaka::literal
