#include "check/calculus.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "algebra/lists.hpp"

namespace hironaka::check {
namespace {

Polynomials derivatives(const Polynomial& function, const std::vector<int>& variables) {
  Polynomials row;
  for (const int variable : variables) row.push_back(function.derivative(variable));
  return row;
}

Polynomials differential(const Polynomial& function) {
  std::vector<int> variables(function.ring().variable_count());
  std::iota(variables.begin(), variables.end(), 0);
  return derivatives(function, variables);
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
  for (const Polynomial& function : functions) rows.push_back(differential(function));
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
