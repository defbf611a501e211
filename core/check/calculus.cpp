#include "check/calculus.hpp"

#include <algorithm>
#include <utility>

#include "algebra/work.hpp"

namespace hironaka::check {
namespace {

// Calls `visit` with each increasing list of `size` indices below `count`.
template <typename Visit>
void for_each_subset(int count, int size, const Visit& visit) {
  if (size < 0 || size > count) return;
  std::vector<char> chosen(count);
  std::fill_n(chosen.begin(), size, 1);
  do {
    poll_stop();
    std::vector<int> indices;
    for (int i = 0; i < count; ++i) {
      if (chosen[i] != 0) indices.push_back(i);
    }
    visit(indices);
  } while (std::ranges::prev_permutation(chosen).found);
}

Polynomials derivatives(const Polynomial& function, const std::vector<int>& variables) {
  Polynomials row;
  for (const int variable : variables) row.push_back(function.derivative(variable));
  return row;
}

// The differential of a fraction, times the square of its denominator.
Polynomials differential(const Fraction& fraction) {
  const auto& [numerator, denominator] = fraction;
  Polynomials row;
  for (int variable = 0; variable < numerator.ring().variable_count(); ++variable) {
    Polynomial entry = numerator.derivative(variable);
    if (!denominator.is_constant()) {
      entry = entry * denominator - numerator * denominator.derivative(variable);
    }
    row.push_back(std::move(entry));
  }
  return row;
}

Fraction in_lowest_terms(const Polynomial& numerator, const Polynomial& denominator) {
  if (denominator.is_zero()) return {numerator, denominator};
  const Polynomial common = gcd(numerator, denominator);
  const Polynomial bottom = exact_quotient(denominator, common).value_or(denominator).normalized();
  // An exact division, which also moves the scalar into the numerator.
  return {exact_quotient(numerator * bottom, denominator).value_or(numerator), bottom};
}

bool is_one(const Polynomial& polynomial) {
  return polynomial.is_unit() && polynomial == Polynomial(polynomial.ring(), 1);
}

}  // namespace

Fraction pull_back(const Polynomial& polynomial, const RationalMap& map) {
  const Ring ring = map.front().numerator.ring();
  Polynomials values;
  for (const Fraction& fraction : map) values.push_back(fraction.numerator);

  // One more variable for each distinct denominator makes the polynomial homogeneous in the
  // variables that have it.
  std::vector<std::size_t> slots(map.size());
  for (std::size_t i = 0; i < map.size(); ++i) {
    if (is_one(map[i].denominator)) continue;
    const auto first = values.begin() + std::ssize(map);
    slots[i] = std::find(first, values.end(), map[i].denominator) - values.begin();
    if (slots[i] == values.size()) values.push_back(map[i].denominator);
  }
  if (values.size() == map.size()) return {polynomial.compose(values), Polynomial(ring, 1)};

  std::vector<Term> terms = polynomial.terms();
  for (Term& term : terms) {
    term.exponents.resize(values.size());
    for (std::size_t i = 0; i < map.size(); ++i) {
      if (slots[i] != 0) term.exponents[slots[i]] += term.exponents[i];
    }
  }
  Polynomial denominator(ring, 1);
  for (std::size_t slot = map.size(); slot < values.size(); ++slot) {
    Exponent degree = 0;
    for (const Term& term : terms) degree = std::max(degree, term.exponents[slot]);
    for (Term& term : terms) term.exponents[slot] = degree - term.exponents[slot];
    denominator *= values[slot].pow(degree);
  }
  const Ring wide = ring.with_variable_count(static_cast<int>(values.size()));
  return {Polynomial(wide, terms).compose(values), std::move(denominator)};
}

Polynomials pull_back(const Polynomials& ideal, const RationalMap& map) {
  Polynomials result;
  for (const Polynomial& generator : ideal) result.push_back(pull_back(generator, map).numerator);
  return result;
}

RationalMap compose(const RationalMap& outer, const RationalMap& inner) {
  RationalMap result;
  for (const auto& [numerator, denominator] : outer) {
    poll_stop();
    const Fraction top = pull_back(numerator, inner);
    const Fraction bottom = pull_back(denominator, inner);
    const Fraction scale = in_lowest_terms(bottom.denominator, top.denominator);
    result.push_back(
        in_lowest_terms(top.numerator * scale.numerator, bottom.numerator * scale.denominator));
  }
  return result;
}

RationalMap identity_map(Ring ring) {
  RationalMap map;
  for (int variable = 0; variable < ring.variable_count(); ++variable) {
    map.push_back({Polynomial::variable(ring, variable), Polynomial(ring, 1)});
  }
  return map;
}

Polynomials differences(const RationalMap& left, const RationalMap& right) {
  Polynomials result;
  for (std::size_t i = 0; i < left.size(); ++i) {
    result.push_back(left[i].numerator * right[i].denominator -
                     right[i].numerator * left[i].denominator);
  }
  return result;
}

std::vector<int> parameters_of(const Chart& chart) {
  std::vector<int> parameters;
  for (int variable = 0; variable < chart.ring.variable_count(); ++variable) {
    if (std::ranges::count(chart.dependents, variable) == 0) parameters.push_back(variable);
  }
  return parameters;
}

Polynomial relation_jacobian(const Chart& chart) {
  Matrix rows;
  for (const Polynomial& relation : chart.relations) {
    rows.push_back(derivatives(relation, chart.dependents));
  }
  return determinant(chart.ring, std::move(rows));
}

Polynomials gradient(const Chart& chart, const Polynomial& function) {
  if (chart.relations.empty()) return derivatives(function, parameters_of(chart));
  Polynomials result;
  for (const int parameter : parameters_of(chart)) {
    std::vector<int> columns = chart.dependents;
    columns.push_back(parameter);
    Matrix rows;
    for (const Polynomial& relation : chart.relations) {
      rows.push_back(derivatives(relation, columns));
    }
    rows.push_back(derivatives(function, columns));
    result.push_back(determinant(chart.ring, std::move(rows)));
  }
  return result;
}

Matrix jacobian_matrix(const Polynomials& functions) {
  Matrix rows;
  for (const Polynomial& function : functions) {
    rows.push_back(differential({function, Polynomial(function.ring(), 1)}));
  }
  return rows;
}

Polynomials minors(Ring ring, const Matrix& matrix, int size) {
  Polynomials result;
  for_each_subset(static_cast<int>(matrix.size()), size, [&](const std::vector<int>& rows) {
    for_each_subset(ring.variable_count(), size, [&](const std::vector<int>& columns) {
      Matrix square;
      for (const int row : rows) {
        square.emplace_back();
        for (const int column : columns) square.back().push_back(matrix[row][column]);
      }
      Polynomial minor = determinant(ring, std::move(square));
      if (!minor.is_zero()) result.push_back(std::move(minor));
    });
  });
  return result;
}

// The differentials of the input's variables generate Ω_X, so these are the generators of the
// Fitting ideal of the relative differentials.
Polynomials jacobian_ideal(const Chart& chart) {
  Polynomials result;
  const int count = static_cast<int>(chart.map.size());
  for_each_subset(count, chart.dimension(), [&](const std::vector<int>& coordinates) {
    Matrix rows = jacobian_matrix(chart.relations);
    for (const int coordinate : coordinates) rows.push_back(differential(chart.map[coordinate]));
    result.push_back(determinant(chart.ring, std::move(rows)));
  });
  return result;
}

}  // namespace hironaka::check
