#pragma once

#include <algorithm>
#include <vector>

#include "algebra/lists.hpp"
#include "algebra/polynomial.hpp"
#include "geometry/scaling.hpp"

namespace hironaka::geometry {

using Variables = std::vector<int>;

inline Variables united(Variables first, const Variables& second) {
  for (const int variable : second) {
    if (!contains(first, variable)) first.push_back(variable);
  }
  return first;
}

// Otherwise keeps the order.
inline void move_to_front(Variables& variables, const Variables& first) {
  auto end = variables.begin();
  for (auto next = variables.begin(); next != variables.end(); ++next) {
    if (contains(first, *next)) std::rotate(end++, next, next + 1);
  }
}

// A set of points: the pinned variables and the equations vanish, and no unit does.
// Only the set matters, so equations and units are kept free of the pinned variables.
struct Locus {
  Variables pinned;
  Polynomials equations;
  Polynomials units;

  void pin(const Variables& variables);
  void add_equation(const Polynomial& equation);
  void add_unit(const Polynomial& unit);
  // Pins the variables that the equations plainly force to 0, and drops what says nothing.
  void tidy();

  // Replaces each polynomial, and each pinned variable, by its image.
  template <typename Change>
  void transform(Ring ring, Change change) {
    for (const int variable : pinned) equations.push_back(Polynomial::variable(ring, variable));
    pinned.clear();
    for (Polynomial& equation : equations) equation = change(equation);
    for (Polynomial& unit : units) unit = change(unit);
    tidy();
  }

  // Takes the part of the preimage that belongs to that chart of a blow-up.
  void scale(Ring ring, const Scaling& scaling);

  [[nodiscard]] bool pins(std::span<const int> variables) const {
    return std::ranges::all_of(variables, [&](int j) { return contains(pinned, j); });
  }
  [[nodiscard]] bool is_empty() const;
  [[nodiscard]] bool has_origin() const;
  // These two take the locus to be not empty.
  [[nodiscard]] bool has_zero_of(const Polynomial& f) const;
  [[nodiscard]] bool has_nonzero_of(const Polynomial& f) const;
};

// A finite union of loci, none of them empty.
using Loci = std::vector<Locus>;
Variables commonly_pinned(const Loci& loci);
bool has_zero_of(const Loci& loci, const Polynomial& f);
bool has_nonzero_of(const Loci& loci, const Polynomial& f);

}  // namespace hironaka::geometry
