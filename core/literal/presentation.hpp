#pragma once

#include <vector>

#include "algebra/polynomial.hpp"

namespace hironaka::literal {

// The functions on a subvariety of C^n, in the few coordinates that its equations do not determine.
// Questions about the subvariety are answered here; nothing here counts towards d, n or l.
class Presentation {
 public:
  explicit Presentation(Ring ambient);  // of the whole space

  [[nodiscard]] Ring ring() const { return values_.front().ring(); }
  [[nodiscard]] const Polynomials& relations() const { return relations_; }  // a Gröbner basis
  // The ambient coordinate that each variable of ring() is. None, on a rational point.
  [[nodiscard]] const std::vector<int>& coordinates() const { return coordinates_; }

  [[nodiscard]] Polynomial restrict(const Polynomial& ambient) const;
  [[nodiscard]] Polynomials restrict(const Polynomials& ambient) const;
  [[nodiscard]] Polynomial reduce(Polynomial function) const;
  [[nodiscard]] Polynomial extend(const Polynomial& function) const;
  [[nodiscard]] Polynomials extend(const Polynomials& functions) const;

  // `equations` are in ring().
  [[nodiscard]] Presentation cut_by(const Polynomials& equations) const;
  // The product with an affine space, inside `larger`. The other new coordinates are 0 on it.
  [[nodiscard]] Presentation times_space(Ring larger, const std::vector<int>& free) const;

 private:
  Ring ambient_;
  Polynomials values_;  // of the ambient coordinates
  std::vector<int> coordinates_;
  Polynomials relations_;
};

// The ideal of the components of V(ideal) that do not lie in V(avoided).
Polynomials components_outside(Ring ring, const Polynomials& ideal, const Polynomials& avoided);

}  // namespace hironaka::literal
