#pragma once

#include <vector>

#include "model/atlas.hpp"

// Maps and derivatives on a chart.
namespace hironaka::check {

using RationalMap = std::vector<Fraction>;
using Matrix = std::vector<Polynomials>;  // by rows

// The denominator is a product of the map's denominators. Nothing is cancelled.
Fraction pull_back(const Polynomial& polynomial, const RationalMap& map);
// The numerators, which generate the pulled-back ideal where the map is regular.
Polynomials pull_back(const Polynomials& ideal, const RationalMap& map);
// outer ∘ inner, in lowest terms. A denominator is zero where the composite is nowhere defined.
RationalMap compose(const RationalMap& outer, const RationalMap& inner);
RationalMap identity_map(Ring ring);
// Their zero set is where the two maps agree.
Polynomials differences(const RationalMap& left, const RationalMap& right);

std::vector<int> parameters_of(const Chart& chart);
// The relations' Jacobian in the dependents.
Polynomial relation_jacobian(const Chart& chart);
// The derivatives along V(relations) in the parameters, times relation_jacobian.
Polynomials gradient(const Chart& chart, const Polynomial& function);

Matrix jacobian_matrix(const Polynomials& functions);
// The non-zero ones.
Polynomials minors(Ring ring, const Matrix& matrix, int size);
// Generators of the ideal of the Jacobian of the chart's map, relative to X.
Polynomials jacobian_ideal(const Chart& chart);

}  // namespace hironaka::check
