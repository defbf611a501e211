#include "algebra/irreducibility.hpp"

#include <bit>
#include <bitset>
#include <numeric>
#include <utility>

#include "algebra/flint.hpp"
// clang-format off
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>
// clang-format on

namespace hironaka {
namespace {

constexpr std::int64_t highest_image_degree = 12;
// Beyond that degree few images are irreducible, and the degrees of their factors are compared.
constexpr std::int64_t highest_pattern_degree = 400;
constexpr std::size_t least_pattern_terms = 30;
constexpr ulong pattern_attempts = 10;
// Small enough to look for roots by trying them all.
constexpr std::array<ulong, 8> image_primes{5, 7, 11, 13, 17, 19, 23, 29};

// If a coefficient of f in the variable is a monomial, every factor of f has the variable.
bool has_monomial_coefficient(const Polynomial& f, int variable) {
  const PackedExponents packed(f);
  std::array<int, highest_pattern_degree + 1> storage;  // NOLINT: only the used part is cleared
  const auto terms = std::span(storage).first(f.degree_in(variable) + 1);
  std::ranges::fill(terms, 0);
  for (slong i = 0; i < packed.length(); ++i) ++terms[packed.at(i, packed.field(variable))];
  return std::ranges::count(terms, 1) > 0;
}

// The variable of the least degree that every factor plainly has.
std::optional<int> main_variable(const Polynomial& f, std::int64_t highest_degree) {
  std::optional<int> best;
  for (int j = 0; j < f.ring().variable_count(); ++j) {
    const std::int64_t degree = f.degree_in(j);
    if (degree == 0 || degree > highest_degree || !has_monomial_coefficient(f, j)) continue;
    best = j;
    highest_degree = degree - 1;
  }
  return best;
}

// If a variable is in one term only, the other two have a simple factor that is no monomial.
bool is_eisenstein_trinomial(const Polynomial& f) {
  const std::uint64_t prime = f.ring().characteristic();
  if (prime != 0 && std::cmp_less_equal(prime, f.degree())) return false;
  const PackedExponents packed(f);
  for (int j = 0; j < f.ring().variable_count(); ++j) {
    int terms = 0;
    for (slong i = 0; i < 3; ++i) terms += packed.at(i, packed.field(j)) > 0 ? 1 : 0;
    if (terms == 1) return true;
  }
  return false;
}

// The coefficients in one variable, with values that depend on `attempt` put for the others.
std::vector<ulong> image_on_line(const Polynomial& f, int variable, nmod_t field, ulong attempt) {
  const PackedExponents packed(f);
  std::vector<ulong> image(f.degree_in(variable) + 1);
  for (slong i = 0; i < packed.length(); ++i) {
    ulong value = is_modular(f.ring()) ? over_fp(f)->coeffs[i]
                                       : fmpz_fdiv_ui(over_q(f)->zpoly->coeffs + i, field.n);
    for (int j = 0; j < f.ring().variable_count(); ++j) {
      const Exponent power = j == variable ? 0 : packed.at(i, packed.field(j));
      if (power == 0) continue;
      const ulong coordinate = (2 + attempt + j * (attempt / 2 + 1)) % field.n;
      value = nmod_mul(value, nmod_pow_ui(coordinate, power, field), field);
    }
    ulong& sum = image[packed.at(i, packed.field(variable))];
    sum = nmod_add(sum, value, field);
  }
  return image;
}

bool is_irreducible(const std::vector<ulong>& coefficients, nmod_t field) {
  const slong length = std::ssize(coefficients);
  if (field.n <= image_primes.back()) {
    for (ulong root = 0; root < field.n; ++root) {
      if (_nmod_poly_evaluate_nmod(coefficients.data(), length, root, field) == 0) return false;
    }
    if (length <= 4) return true;
  } else if (length == 3) {
    const ulong product = nmod_mul(coefficients[0], coefficients[2], field);
    const ulong discriminant = nmod_sub(nmod_mul(coefficients[1], coefficients[1], field),
                                        nmod_mul(4, product, field), field);
    return n_jacobi_unsigned(discriminant, field.n) < 0;
  }
  nmod_poly_t image;
  nmod_poly_init2(image, field.n, length);
  for (slong k = 0; k < length; ++k) nmod_poly_set_coeff_ui(image, k, coefficients[k]);
  const bool answer = nmod_poly_is_irreducible(image) != 0;
  nmod_poly_clear(image);
  return answer;
}

using Degrees = std::bitset<highest_pattern_degree + 1>;

// The degrees of all its divisors.
Degrees divisor_degrees(const std::vector<ulong>& coefficients, nmod_t field) {
  nmod_poly_t image;
  nmod_poly_init2(image, field.n, std::ssize(coefficients));
  for (slong k = 0; k < std::ssize(coefficients); ++k)
    nmod_poly_set_coeff_ui(image, k, coefficients[k]);
  nmod_poly_factor_t factors;
  nmod_poly_factor_init(factors);
  nmod_poly_factor(factors, image);
  Degrees degrees = 1;
  for (slong i = 0; i < factors->num; ++i) {
    for (slong k = 0; k < factors->exp[i]; ++k)
      degrees |= degrees << nmod_poly_degree(factors->p + i);
  }
  nmod_poly_factor_clear(factors);
  nmod_poly_clear(image);
  return degrees;
}

// A factor's degree is that of a divisor of every image.
bool has_incompatible_images(const Polynomial& f, int variable) {
  Degrees possible = ~Degrees();
  ulong prime = 1000;
  for (ulong attempt = 0; attempt < pattern_attempts; ++attempt) {
    prime = is_modular(f.ring()) ? f.ring().characteristic() : n_nextprime(prime, 1);
    nmod_t field;
    nmod_init(&field, prime);
    const std::vector<ulong> image = image_on_line(f, variable, field, attempt);
    if (image.back() != 0) possible &= divisor_degrees(image, field);
    if (possible.count() == 2) return true;
  }
  return false;
}

}  // namespace

bool is_plainly_irreducible(const Polynomial& f) {
  if (main_variable(f, 1)) return true;
  if (f.term_count() == 3) return is_eisenstein_trinomial(f);
  if (f.term_count() != 2) return false;
  // Its Newton polytope is a segment without an inner lattice point.
  Exponent common = 0;
  for (const Exponent power : f.degrees()) common = std::gcd(common, power);
  return common == 1;
}

// Factors keep their degrees in the main variable wherever f does.
bool has_irreducible_image(const Polynomial& f) {
  const bool is_long = f.term_count() >= least_pattern_terms;
  const auto variable = main_variable(f, is_long ? highest_pattern_degree : highest_image_degree);
  if (variable && f.degree_in(*variable) > highest_image_degree)
    return has_incompatible_images(f, *variable);
  const bool has_one_image = is_modular(f.ring()) && std::has_single_bit(f.occurring());
  const ulong attempts = has_one_image ? 1 : image_primes.size();
  for (ulong attempt = 0; variable && attempt < attempts; ++attempt) {
    nmod_t field;
    nmod_init(&field, is_modular(f.ring()) ? f.ring().characteristic() : image_primes[attempt]);
    const std::vector<ulong> image = image_on_line(f, *variable, field, attempt);
    if (image.back() != 0 && is_irreducible(image, field)) return true;
  }
  return false;
}

}  // namespace hironaka
