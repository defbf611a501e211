#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>

#include "fits/law.hpp"

// Least squares for the curves that stand for each law. Errors are always relative.
namespace hironaka::fits {

struct Sample {
  double x = 1;      // positive
  double log_y = 0;  // the values themselves may not fit a double
};

// y, or log y, is a + b·growth(x, θ), plus c·log x in some forms; b is positive.
struct Form {
  Law law;
  bool is_additive;  // it gives y, not log y
  double (*growth)(double x, double theta);
  const char* pattern;  // for fmt, with the names x, a, b, c, theta, exp_a, exp_b and exp_theta
  double least_theta = 0;
  double most_theta = 0;
  bool theta_is_rate = false;  // its range is then divided by the largest x
  bool has_power_factor = false;

  [[nodiscard]] int parameter_count() const;
};

// In the order of their laws, and within a law the simplest first.
[[nodiscard]] std::span<const Form> forms();

struct Curve {
  const Form* form = nullptr;
  std::array<double, 3> coefficients{};  // a, b, c
  double theta = 0;

  // −∞ where the curve is not positive.
  [[nodiscard]] double log_value(double x) const;
  [[nodiscard]] double squared_error(std::span<const Sample> samples) const;
  [[nodiscard]] double exponent() const;  // of a polynomial form
  [[nodiscard]] std::string text(const std::string& variable) const;
};

// Nothing if the samples are too few for the form, or if its best curve does not grow.
[[nodiscard]] std::optional<Curve> fit_curve(const Form& form, std::span<const Sample> samples);

}  // namespace hironaka::fits
