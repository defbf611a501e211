#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "algebra/ideal.hpp"
#include "algebra/lists.hpp"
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

// Generators of the quotient ideal : polynomial. It is 1 exactly where the ideal contains it.
Polynomials multipliers(const Polynomials& ideal, const Polynomial& polynomial);

bool contains_near(const Locus& locus, const Polynomials& ideal, Polynomial polynomial);
bool contains_near(const Locus& locus, const Polynomials& ideal, const Polynomials& subideal);

// A partition of the points near which the ideal contains the subideal.
std::vector<Locus> where_contained(const Locus& locus, const Polynomials& ideal,
                                   const Polynomials& subideal);

using UnitTest = std::function<bool(const Polynomial&)>;

// A generator slope·variable + rest with a unit slope, which can be used up to remove the variable.
struct Pivot {
  std::size_t index = 0;
  int variable = 0;
  Polynomial slope;
};
std::optional<Pivot> find_pivot(const Polynomials& generators, const UnitTest& is_unit);

// Generates (generator) : polynomial.
Polynomial missing_factor(const Polynomial& generator, const Polynomial& polynomial);

// Like `quotient`, but with no Gröbner basis where division or a gcd gives the answer.
std::vector<Membership> memberships(const Polynomials& ideal, const Polynomial& polynomial);

Polynomial divide_by_power(const Polynomial& polynomial, int variable, Exponent power);

}  // namespace hironaka::check
