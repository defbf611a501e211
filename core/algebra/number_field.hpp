#pragma once

#include "algebra/polynomial.hpp"

namespace hironaka {

// K = Q[t]/(m) or F_p[t]/(m), for an irreducible m in one variable t of a ring. A polynomial of
// that ring stands for one over K in the other variables.
class NumberField {
 public:
  NumberField(Polynomial minimal_polynomial, int generator)
      : minimal_(std::move(minimal_polynomial).normalized()), generator_(generator) {}

  [[nodiscard]] const Polynomial& minimal_polynomial() const { return minimal_; }
  [[nodiscard]] int generator() const { return generator_; }

  // The representative whose degree in t is below that of m.
  [[nodiscard]] Polynomial reduce(const Polynomial& f) const;
  // Puts in the y that solves A·y + B = 0, for an A in K, and reduces. That is up to a power of A.
  [[nodiscard]] Polynomial substitute(const Polynomial& f, int y, const Polynomial& linear) const;

  // Over Q only: in K[y], for reduced polynomials in t and y alone that are not 0. A gcd is
  // reduced, and has a rational leading coefficient in y; the divisor of `divide` must be like
  // that.
  [[nodiscard]] Polynomial gcd(const Polynomial& left, const Polynomial& right, int y) const;
  [[nodiscard]] Division divide(Polynomial dividend, const Polynomial& divisor, int y) const;

 private:
  Polynomial minimal_;
  int generator_;
};

}  // namespace hironaka
