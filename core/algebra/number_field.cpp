// The gcd is Encarnación's: images modulo primes, rational reconstruction, and a trial division.
#include "algebra/number_field.hpp"

#include <bit>

#include "algebra/flint.hpp"
#include "algebra/work.hpp"
// clang-format off
#include <flint/nmod_poly.h>
// clang-format on

namespace hironaka {
namespace {

// A polynomial in t over F_p.
class Residue {
 public:
  explicit Residue(nmod_t field) { nmod_poly_init_preinv(&value_, field.n, field.ninv); }
  Residue(Residue&& other) noexcept : Residue(other.value_.mod) { std::swap(value_, other.value_); }
  Residue& operator=(Residue&&) = delete;
  ~Residue() { nmod_poly_clear(&value_); }
  nmod_poly_struct* get() { return &value_; }
  [[nodiscard]] const nmod_poly_struct* get() const { return &value_; }

 private:
  nmod_poly_struct value_;
};

// The coefficients in y, by rising power.
using Image = std::vector<Residue>;

Image image_modulo(const Polynomial& f, int t, int y, nmod_t field) {
  Image image;
  for (std::int64_t power = f.degree_in(y); power >= 0; --power) image.emplace_back(field);
  const PackedExponents packed(f);
  for (slong i = 0; i < packed.length(); ++i) {
    nmod_poly_set_coeff_ui(image[packed.at(i, packed.field(y))].get(),
                           static_cast<slong>(packed.at(i, packed.field(t))),
                           fmpz_fdiv_ui(over_q(f)->zpoly->coeffs + i, field.n));
  }
  return image;
}

bool make_monic(Image& f, const Residue& modulus) {
  Residue inverse(modulus.get()->mod);
  if (nmod_poly_is_zero(f.back().get()) != 0 ||
      nmod_poly_invmod(inverse.get(), f.back().get(), modulus.get()) == 0) {
    return false;
  }
  for (Residue& entry : f) nmod_poly_mulmod(entry.get(), entry.get(), inverse.get(), modulus.get());
  return true;
}

// Euclid's algorithm over F_p[t]/(m). It gives up at a leading coefficient that has no inverse.
// Otherwise the gcd over K maps to a divisor of the result, so its degree is no higher.
std::optional<Image> monic_gcd(Image left, Image right, const Residue& modulus) {
  Residue product(modulus.get()->mod);
  while (!right.empty()) {
    if (!make_monic(right, modulus)) return std::nullopt;
    for (; left.size() >= right.size(); left.pop_back()) {
      const std::size_t shift = left.size() - right.size();
      for (std::size_t i = 0; i + 1 < right.size(); ++i) {
        nmod_poly_mulmod(product.get(), left.back().get(), right[i].get(), modulus.get());
        nmod_poly_sub(left[shift + i].get(), left[shift + i].get(), product.get());
      }
    }
    while (!left.empty() && nmod_poly_is_zero(left.back().get()) != 0) left.pop_back();
    std::swap(left, right);
  }
  return left;
}

// The images of one degree, joined by the Chinese remainder theorem.
class Lifting {
 public:
  Lifting(std::size_t length, std::size_t field_degree)
      : field_degree_(field_degree), residues_(length * field_degree) {
    fmpz_one(modulus_.get());
  }

  [[nodiscard]] std::size_t length() const { return residues_.size() / field_degree_; }
  [[nodiscard]] std::size_t prime_count() const { return prime_count_; }

  void add(const Image& image, ulong prime) {
    for (std::size_t i = 0; i < residues_.size(); ++i) {
      const ulong value = nmod_poly_get_coeff_ui(image[i / field_degree_].get(),
                                                 static_cast<slong>(i % field_degree_));
      if (prime_count_ == 0) {
        fmpz_set_ui(residues_[i].get(), value);
      } else {
        fmpz_CRT_ui(residues_[i].get(), residues_[i].get(), modulus_.get(), value, prime, 0);
      }
    }
    fmpz_mul_ui(modulus_.get(), modulus_.get(), prime);
    ++prime_count_;
  }

  [[nodiscard]] std::optional<Polynomial> reconstruct(Ring ring, int t, int y) const {
    std::vector<Term> terms;
    for (std::size_t i = 0; i < residues_.size(); ++i) {
      FlintRational value;
      if (fmpq_reconstruct_fmpz(value.get(), residues_[i].get(), modulus_.get()) == 0) return {};
      Term& term = terms.emplace_back(Term{value.to_mpq(), Exponents(ring.variable_count())});
      term.exponents[t] = i % field_degree_;
      term.exponents[y] = i / field_degree_;
    }
    return Polynomial(ring, terms).normalized();
  }

 private:
  std::size_t field_degree_;
  std::vector<FlintInteger> residues_;
  FlintInteger modulus_;
  std::size_t prime_count_ = 0;
};

}  // namespace

Polynomial NumberField::reduce(const Polynomial& f) const {
  if (f.degree_in(generator_) < minimal_.degree()) return f;
  return hironaka::divide(f, {&minimal_, 1}).remainder;
}

// Horner's rule, reducing on the way.
Polynomial NumberField::substitute(const Polynomial& f, int y, const Polynomial& linear) const {
  const Polynomial numerator = -linear.coefficient(y, 0);
  const Polynomial denominator = linear.coefficient(y, 1);
  Polynomial sum(f.ring());
  Polynomial scale = Polynomial::one(f.ring());
  for (std::int64_t power = f.degree_in(y); power >= 0; --power) {
    sum = reduce(sum * numerator + f.coefficient(y, power) * scale);
    if (power > 0) scale = reduce(scale * denominator);
  }
  return sum;
}

Division NumberField::divide(Polynomial dividend, const Polynomial& divisor, int y) const {
  const Ring ring = dividend.ring();
  const std::int64_t degree = divisor.degree_in(y);
  const mpq_class inverse = 1 / divisor.coefficient(y, degree).term(0).coefficient;
  Polynomial quotient(ring);
  for (std::int64_t top = 0; (top = dividend.degree_in(y)) >= degree;) {
    poll_stop();
    const Polynomial step =
        dividend.coefficient(y, top) * Polynomial::variable(ring, y).pow(top - degree) * inverse;
    dividend -= reduce(step * divisor);
    quotient += step;
  }
  return {{std::move(quotient)}, std::move(dividend)};
}

Polynomial NumberField::gcd(const Polynomial& left, const Polynomial& right, int y) const {
  const Ring ring = left.ring();
  const std::int64_t degree = minimal_.degree();
  std::optional<Lifting> lifting;
  for (ulong prime = ulong{1} << (FLINT_BITS - 4);;) {
    poll_stop();
    EffortLimit::spend((left.degree_in(y) + 1) * (right.degree_in(y) + 1) * degree * degree);
    prime = n_nextprime(prime, 1);
    nmod_t field;
    nmod_init(&field, prime);
    const Image modulus = image_modulo(minimal_, generator_, y, field);
    if (nmod_poly_degree(modulus.front().get()) != degree) continue;
    const auto image = monic_gcd(image_modulo(left, generator_, y, field),
                                 image_modulo(right, generator_, y, field), modulus.front());
    if (!image || (lifting && image->size() > lifting->length())) continue;
    if (image->size() == 1) return Polynomial::one(ring);
    if (!lifting || image->size() < lifting->length()) lifting.emplace(image->size(), degree);
    lifting->add(*image, prime);
    if (!std::has_single_bit(lifting->prime_count())) continue;
    // A common divisor whose degree is at least the gcd's is the gcd.
    auto candidate = lifting->reconstruct(ring, generator_, y);
    if (candidate && divide(left, *candidate, y).remainder.is_zero() &&
        divide(right, *candidate, y).remainder.is_zero()) {
      return std::move(*candidate);
    }
  }
}

}  // namespace hironaka
