#include "fits/curve.hpp"

#include <fmt/format.h>

#include <cmath>
#include <limits>
#include <numbers>
#include <numeric>
#include <vector>

namespace hironaka::fits {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();
constexpr int scan_steps = 12;
constexpr int golden_section_steps = 28;

double grow_as_log(double x, double /*theta*/) { return std::log(x); }
double grow_as_line(double x, double /*theta*/) { return x; }
double grow_as_power(double x, double theta) { return std::pow(x, theta); }
double grow_as_shifted_log(double x, double theta) { return std::log(x + theta); }
double grow_as_power_of_log(double x, double theta) { return std::pow(std::log(x), theta); }
double grow_as_exp(double x, double theta) { return std::exp(theta * x); }

constexpr std::array<Form, 11> all_forms{{
    {Law::constant, false, nullptr, "{exp_a:.3g}"},
    {Law::logarithmic, true, grow_as_log, "{b:.3g}*ln({x}) + {a:.3g}"},
    {Law::linear, true, grow_as_line, "{b:.3g}*{x} + {a:.3g}"},
    {Law::polynomial, false, grow_as_log, "{exp_a:.3g}*{x}^{b:.3g}"},
    {Law::polynomial, true, grow_as_power, "{b:.3g}*{x}^{theta:.3g} + {a:.3g}", 0.25, 12},
    {Law::polynomial, false, grow_as_shifted_log, "{exp_a:.3g}*({x} + {theta:.3g})^{b:.3g}", -0.9,
     4},
    {Law::quasi_polynomial, false, grow_as_power_of_log,
     "{exp_a:.3g}*exp({b:.3g}*ln({x})^{theta:.3g})", 1.5, 3},
    {Law::exponential, false, grow_as_line, "{exp_a:.3g}*{exp_b:.4g}^{x}"},
    {Law::exponential, true, grow_as_exp, "{b:.3g}*{exp_theta:.4g}^{x} + {a:.3g}", 1.5, 40, true},
    {Law::exponential, false, grow_as_line, "{exp_a:.3g}*{x}^{c:.3g}*{exp_b:.4g}^{x}", 0, 0, false,
     true},
    {Law::doubly_exponential, false, grow_as_exp, "exp({b:.3g}*{exp_theta:.4g}^{x} + {a:.3g})", 1.5,
     30, true},
}};

using Column = std::vector<double>;

double dot(const Column& left, const Column& right) {
  return std::inner_product(left.begin(), left.end(), right.begin(), 0.0);
}

// By modified Gram–Schmidt. The last column is the target.
std::array<double, 3> least_squares(std::vector<Column> columns) {
  const std::size_t count = columns.size() - 1;
  std::array<std::array<double, 4>, 3> triangle{};
  for (std::size_t pivot = 0; pivot < count; ++pivot) {
    const double norm = dot(columns[pivot], columns[pivot]);
    for (std::size_t later = pivot + 1; later <= count; ++later) {
      const double share = triangle[pivot][later] = dot(columns[pivot], columns[later]) / norm;
      for (std::size_t row = 0; row < columns[later].size(); ++row) {
        columns[later][row] -= share * columns[pivot][row];
      }
    }
  }
  std::array<double, 3> solution{};
  for (std::size_t pivot = count; pivot-- > 0;) {
    solution[pivot] = triangle[pivot][count];
    for (std::size_t later = pivot + 1; later < count; ++later) {
      solution[pivot] -= triangle[pivot][later] * solution[later];
    }
  }
  return solution;
}

Curve fit_at_theta(const Form& form, std::span<const Sample> samples, double theta) {
  std::vector<Column> columns(form.has_power_factor ? 4 : 3, Column(samples.size()));
  for (std::size_t row = 0; row < samples.size(); ++row) {
    const auto [x, log_y] = samples[row];
    const double weight = form.is_additive ? std::exp(-log_y) : 1;
    columns[0][row] = weight;
    columns[1][row] = weight * form.growth(x, theta);
    if (form.has_power_factor) columns[2][row] = std::log(x);
    columns.back()[row] = form.is_additive ? 1 : log_y;
  }
  return {&form, least_squares(std::move(columns)), theta};
}

// A scan, then a golden-section search around its best step.
template <typename Cost>
double minimise(const Cost& cost, double least, double most) {
  const double step = (most - least) / scan_steps;
  double best = least;
  double best_cost = infinity;
  for (int index = 0; index <= scan_steps; ++index) {
    if (const double value = cost(least + index * step); value < best_cost) {
      best = least + index * step;
      best_cost = value;
    }
  }
  double low = std::max(least, best - step);
  double high = std::min(most, best + step);
  for (int index = 0; index < golden_section_steps; ++index) {
    const double section = 2 - std::numbers::phi;
    const bool upwards = high - best > best - low;
    const double probe = upwards ? best + section * (high - best) : best - section * (best - low);
    if (const double value = cost(probe); value < best_cost) {
      (upwards ? low : high) = best;
      best = probe;
      best_cost = value;
    } else {
      (upwards ? high : low) = probe;
    }
  }
  return best;
}

// A bounded sequence may take a while to settle, so its level is that of the larger half.
Curve fit_level(const Form& form, std::span<const Sample> samples) {
  const auto settled = samples.subspan(samples.size() / 2);
  double sum = 0;
  for (const Sample& sample : settled) sum += sample.log_y;
  return {&form, {sum / static_cast<double>(settled.size())}};
}

}  // namespace

int Form::parameter_count() const {
  if (growth == nullptr) return 1;
  return least_theta < most_theta || has_power_factor ? 3 : 2;
}

std::span<const Form> forms() { return all_forms; }

double Curve::log_value(double x) const {
  double value = coefficients[0];
  if (form->growth != nullptr) value += coefficients[1] * form->growth(x, theta);
  if (form->has_power_factor) value += coefficients[2] * std::log(x);
  if (!form->is_additive) return value;
  return value > 0 ? std::log(value) : -infinity;
}

double Curve::squared_error(std::span<const Sample> samples) const {
  double sum = 0;
  for (const auto& [x, log_y] : samples) sum += std::pow(log_value(x) - log_y, 2);
  return std::isnan(sum) ? infinity : sum;
}

double Curve::exponent() const { return form->is_additive ? theta : coefficients[1]; }

std::string Curve::text(const std::string& variable) const {
  const auto [a, b, c] = coefficients;
  std::string text = fmt::format(
      fmt::runtime(form->pattern), fmt::arg("x", variable), fmt::arg("a", a), fmt::arg("b", b),
      fmt::arg("c", c), fmt::arg("theta", theta), fmt::arg("exp_a", std::exp(a)),
      fmt::arg("exp_b", std::exp(b)), fmt::arg("exp_theta", std::exp(theta)));
  if (const auto place = text.find("+ -"); place != std::string::npos) text.replace(place, 3, "- ");
  return text;
}

std::optional<Curve> fit_curve(const Form& form, std::span<const Sample> samples) {
  if (static_cast<int>(samples.size()) < form.parameter_count()) return std::nullopt;
  if (form.growth == nullptr) return fit_level(form, samples);
  double theta = 0;
  if (form.least_theta < form.most_theta) {
    const double scale = form.theta_is_rate ? samples.back().x : 1;
    const auto cost = [&](double value) {
      return fit_at_theta(form, samples, value).squared_error(samples);
    };
    theta = minimise(cost, form.least_theta / scale, form.most_theta / scale);
  }
  const Curve curve = fit_at_theta(form, samples, theta);
  const bool grows = curve.coefficients[1] > 0;
  if (!grows || curve.squared_error(samples) == infinity) return std::nullopt;
  return curve;
}

}  // namespace hironaka::fits
