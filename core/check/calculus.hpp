#pragma once

#include <vector>

#include "check/product.hpp"

// Derivatives on a chart.
namespace hironaka::check {

using Matrix = std::vector<Polynomials>;  // by rows

std::vector<int> parameters_of(const Chart& chart);
// The relations' Jacobian in the dependents.
Polynomial relation_jacobian(const Chart& chart);
// The derivatives along V(relations) in the parameters, times relation_jacobian.
Polynomials gradient(const Chart& chart, const Polynomial& function);

Matrix jacobian_matrix(const Polynomials& functions);
// Generators of the ideal of the Jacobian of the chart's map, relative to X.
std::vector<Product> jacobian_ideal(const Chart& chart, const RationalMap& map);

}  // namespace hironaka::check
