#include "algebra/jacobian.hpp"

#include "algebra/lists.hpp"

namespace hironaka {

Polynomial jacobian(Ring ring, std::span<const Polynomial> functions,
                    std::span<const int> variables) {
  std::vector<Polynomials> rows(functions.size());
  for (std::size_t i = 0; i < functions.size(); ++i) {
    for (const int variable : variables) rows[i].push_back(functions[i].derivative(variable));
  }
  return determinant(ring, std::move(rows));
}

Polynomials jacobian_minors(Ring ring, std::span<const Polynomial> functions,
                            std::span<const int> variables, int size) {
  Polynomials minors;
  for_each_subset(static_cast<int>(functions.size()), size, [&](const std::vector<int>& rows) {
    Polynomials chosen;
    chosen.reserve(rows.size());
    for (const int row : rows) chosen.push_back(functions[row]);
    for_each_subset(static_cast<int>(variables.size()), size, [&](std::vector<int> columns) {
      for (int& column : columns) column = variables[column];
      Polynomial minor = jacobian(ring, chosen, columns);
      if (!minor.is_zero()) minors.push_back(std::move(minor));
    });
  });
  return minors;
}

}  // namespace hironaka
