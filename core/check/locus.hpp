#pragma once

#include <functional>
#include <vector>

#include "model/atlas.hpp"

// Algebra near a set of points: a statement holds there if it does in the local ring of each.
namespace hironaka::check {

// The points, over the algebraic closure, where all equations vanish and no unit does.
struct Locus {
  Polynomials equations;
  Polynomials units;

  [[nodiscard]] bool is_empty() const;
  [[nodiscard]] bool meets(const Polynomials& ideal) const;
  // The same ideal near the points: each generator loses the factors that vanish at none.
  [[nodiscard]] Polynomials without_units(const Polynomials& ideal) const;
  [[nodiscard]] Locus where_zero(const Polynomials& ideal) const;
  [[nodiscard]] Locus where_nonzero(const Polynomial& unit) const;
};

Locus points_of(const Chart& chart);

Polynomials joined(Polynomials first, const Polynomials& second);

// Generators of the quotient ideal : polynomial. It is 1 exactly where the ideal contains it.
Polynomials multipliers(const Polynomials& ideal, const Polynomial& polynomial);

bool contains_near(const Locus& locus, const Polynomials& ideal, Polynomial polynomial);
bool contains_near(const Locus& locus, const Polynomials& ideal, const Polynomials& subideal);

// A partition of the points near which the ideal contains the subideal.
std::vector<Locus> where_contained(const Locus& locus, const Polynomials& ideal,
                                   const Polynomials& subideal);

using UnitTest = std::function<bool(const Polynomial&)>;

// unit·multiplier·polynomial = variable·quotient modulo the relations.
struct Lowered {
  Polynomial multiplier;
  Polynomial quotient;
};
// Near points of the variable's zero set, whose units `is_unit` knows. The variable divides the
// polynomial near one of them iff a multiplier is not 0 there. The shortest quotient comes first.
std::vector<Lowered> divide_by_variable(Polynomials relations, Polynomial polynomial, int variable,
                                        const UnitTest& is_unit);

Polynomial divide_by_power(const Polynomial& polynomial, int variable, Exponent power);

}  // namespace hironaka::check
