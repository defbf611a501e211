#pragma once

#include <gmpxx.h>
#include <mpfr.h>

#include <array>
#include <compare>

namespace hironaka::bounds::detail {

// A result rounded `down` is never above the true value, and one rounded `up` never below it.
enum class Round { down, up };

inline Round opposite(Round round) { return round == Round::up ? Round::down : Round::up; }
inline mpfr_rnd_t mpfr_mode(Round round) { return round == Round::up ? MPFR_RNDU : MPFR_RNDD; }

// An MPFR number that holds its own limbs, so that it costs no allocation.
class Real {
 public:
  static constexpr int precision = 128;

  Real() { mpfr_custom_init_set(&value_, MPFR_ZERO_KIND, 0, precision, limbs_.data()); }
  Real(double value) : Real() { mpfr_set_d(&value_, value, MPFR_RNDN); }  // Always exact.
  Real(const mpz_class& value, Round round) : Real() {
    mpfr_set_z(&value_, value.get_mpz_t(), mpfr_mode(round));
  }
  Real(const Real& other) : Real() { mpfr_set(&value_, other.get(), MPFR_RNDN); }
  Real& operator=(const Real& other) {
    if (this != &other) mpfr_set(&value_, other.get(), MPFR_RNDN);
    return *this;
  }

  [[nodiscard]] mpfr_srcptr get() const { return &value_; }
  mpfr_ptr get() { return &value_; }

  [[nodiscard]] int sign() const { return mpfr_sgn(get()); }
  // The absolute value is below 2 to this power.
  [[nodiscard]] long binary_exponent() const { return sign() == 0 ? 0 : mpfr_get_exp(get()); }
  [[nodiscard]] double approximate() const { return mpfr_get_d(get(), MPFR_RNDN); }

  friend bool operator==(const Real& left, const Real& right) {
    return mpfr_equal_p(left.get(), right.get()) != 0;
  }
  friend std::strong_ordering operator<=>(const Real& left, const Real& right) {
    return mpfr_cmp(left.get(), right.get()) <=> 0;
  }

 private:
  std::array<mp_limb_t, precision / GMP_NUMB_BITS> limbs_{};
  __mpfr_struct value_{};
};

Real operator-(const Real& value);
Real add(const Real& left, const Real& right, Round round);
Real multiply(const Real& left, const Real& right, Round round);
Real divide(const Real& left, const Real& right, Round round);
Real log10(const Real& value, Round round);
Real exp10(const Real& value, Round round);
Real to_integer(const Real& value, Round round);
Real neighbour(const Real& value, Round round);
// For an integer of at least 1.
Real log10_factorial(const Real& value, Round round);

}  // namespace hironaka::bounds::detail
