#include "check/calculus.hpp"

#include <algorithm>
#include <utility>

#include "algebra/jacobian.hpp"
#include "algebra/lists.hpp"

namespace hironaka::check {
namespace {

Polynomials differential(const Polynomial& function) {
  Polynomials row(function.ring().variable_count());
  for (int j = 0; j < std::ssize(row); ++j) row[j] = function.derivative(j);
  return row;
}

// The differential of Π f^e is Π f^(e − 1) times a row of low degree.
std::pair<Product, Polynomials> differential(const Product& function) {
  const Ring ring = function.scale.ring();
  Product common = function;
  Polynomials row(ring.variable_count(), Polynomial(ring));
  Polynomial earlier(ring, 1);
  for (const auto& [base, exponent] : function.powers) {
    for (int j = 0; j < ring.variable_count(); ++j) {
      row[j] = row[j] * base + earlier * base.derivative(j) * mpq_class(exponent);
    }
    earlier *= base;
    if (--common.powers[base] == 0) common.powers.erase(base);
  }
  return {std::move(common), std::move(row)};
}

}  // namespace

std::vector<int> parameters_of(const Chart& chart) {
  std::vector<int> parameters;
  for (int variable = 0; variable < chart.ring.variable_count(); ++variable) {
    if (std::ranges::count(chart.dependents, variable) == 0) parameters.push_back(variable);
  }
  return parameters;
}

Polynomial relation_jacobian(const Chart& chart) {
  return jacobian(chart.ring, chart.relations, chart.dependents);
}

Polynomials gradient(const Chart& chart, const Polynomial& function) {
  const Polynomials functions = joined(chart.relations, {function});
  Polynomials result;
  for (const int parameter : parameters_of(chart)) {
    result.push_back(jacobian(chart.ring, functions, joined(chart.dependents, {parameter})));
  }
  return result;
}

Matrix jacobian_matrix(const Polynomials& functions) {
  Matrix rows;
  for (const Polynomial& function : functions) rows.push_back(differential(function));
  return rows;
}

// The differentials of the input's variables generate Ω_X, so these are the generators of the
// Fitting ideal of the relative differentials.
std::vector<Product> jacobian_ideal(const Chart& chart, const RationalMap& map) {
  std::vector<Product> result;
  for_each_subset(static_cast<int>(map.size()), chart.dimension(),
                  [&](const std::vector<int>& coordinates) {
                    Product& minor = result.emplace_back(Polynomial(chart.ring, 1));
                    Matrix rows = jacobian_matrix(chart.relations);
                    for (const int coordinate : coordinates) {
                      auto [common, row] = differential(map[coordinate]);
                      minor.multiply(common);
                      rows.push_back(std::move(row));
                    }
                    minor.multiply(Product(determinant(chart.ring, std::move(rows))));
                  });
  return result;
}

}  // namespace hironaka::check
