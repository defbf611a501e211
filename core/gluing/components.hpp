#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "check/locus.hpp"

namespace hironaka::gluing {

// A variety that is irreducible over the ground field.
struct Component {
  Ring ring;
  Polynomials equations;  // whatever else they define has a lower dimension
  int dimension = 0;
  std::optional<std::int64_t> conjugates;  // its components over the algebraic closure

  [[nodiscard]] bool annuls(const Polynomial& function) const;
  [[nodiscard]] bool annuls(const Polynomials& functions) const;
};

// The components of that dimension, for a locus that has none larger. Where factoring the equations
// does not separate them, a seeded generic projection does.
std::vector<Component> components(Ring ring, const check::Locus& locus, int dimension);

// The number of factors, over the algebraic closure, of an irreducible polynomial. An answer over 1
// for several variables rests on seeded samples, and is withheld in small characteristic.
std::optional<std::int64_t> count_absolute_factors(const Polynomial& irreducible);

}  // namespace hironaka::gluing
