#pragma once

#include <random>

#include "algebra/polynomial.hpp"

namespace hironaka::testing {

inline Polynomials composed(Polynomials polynomials, const Polynomials& images) {
  for (Polynomial& f : polynomials) f = f.compose(images);
  return polynomials;
}

// Seeded, and the same on every standard library.
class Dice {
 public:
  explicit Dice(std::uint64_t seed) : engine_(seed) {}
  int between(int least, int most) {
    return least + static_cast<int>(engine_() % static_cast<std::uint64_t>(most - least + 1));
  }
  int nonzero(int size) { return between(1, size) * (between(0, 1) == 0 ? 1 : -1); }

  // Terms of degree `least` to `most` in the variables from `first` on.
  Polynomial polynomial(Ring ring, int term_count, int least, int most, int first = 0) {
    std::vector<Term> terms;
    for (int i = 0; i < term_count; ++i) {
      Exponents exponents(ring.variable_count());
      for (int k = between(least, most); k > 0 && first < ring.variable_count(); --k) {
        ++exponents[between(first, ring.variable_count() - 1)];
      }
      terms.push_back({nonzero(3), exponents});
    }
    return {ring, terms};
  }

  Polynomials ideal(Ring ring, int size, int term_count, int degree) {
    Polynomials generators;
    for (int i = 0; i < size; ++i) {
      generators.push_back(polynomial(ring, between(1, term_count), 0, degree));
    }
    return generators;
  }

  // The images of the variables under x_j ↦ x_j + (a polynomial of that degree in the later ones).
  Polynomials triangular_map(Ring ring, int least, int most) {
    Polynomials images;
    for (int j = 0; j < ring.variable_count(); ++j) {
      const int later = ring.variable_count() - 1 - j;
      images.push_back(Polynomial::variable(ring, j) +
                       polynomial(ring, later + (least == 0 ? 1 : 0), least, most, j + 1));
    }
    return images;
  }

  // The same for a dense invertible linear map, a product of elementary ones.
  Polynomials linear_map(Ring ring) {
    Polynomials images;
    for (int j = 0; j < ring.variable_count(); ++j) images.push_back(Polynomial::variable(ring, j));
    for (Polynomial& image : images) {
      for (const Polynomial& other : images) {
        if (&other != &image) image += other * mpq_class(nonzero(2));
      }
    }
    return images;
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace hironaka::testing
