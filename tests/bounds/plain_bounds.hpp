#pragma once

#include <array>
#include <exception>

#include "bounds/bounds.hpp"

namespace hironaka::bounds {

// The paper's formulas once more, on plain integers and with every loop run.
class PlainBounds {
 public:
  using Integer = mpz_class;
  using Vector = std::array<Integer, 7>;
  struct TooLarge : std::exception {};

  explicit PlainBounds(Settings settings) : settings_(std::move(settings)) {}

  std::vector<Integer> evaluate(const std::string& name, const Vector& data, long count) {
    const auto& [r, m, d, n, l, q, mu] = data;
    if (name == "G") return {blown_up_degree(data)};
    if (name == "M") return {order(data)};
    if (name == "A") return {restricted(data)[2]};
    if (name == "B") return {order(data) * n * d};
    if (name == "C") return {contacts(data)};
    if (name == "F") return {restricted(data)[4]};
    Vector result = data;
    if (name == "Delta1") result = restricted(data);
    if (name == "BlBar") result = blown_up(data, count);
    if (name == "Gamma1a") result = step_1a(data, count);
    if (name == "Gamma2a") result = step_2a(data, count);
    if (name == "Gamma2b") result = step_2a(data, order(data));
    if (name == "Gamma") result = resolved(data);
    return {result.begin(), result.end()};
  }

 private:
  static constexpr long most_bits = 100'000;

  static Integer raised(const Integer& base, const Integer& exponent) {
    if (exponent == 0) return 1;
    if (base <= 1) return base;
    if (exponent * mpz_sizeinbase(base.get_mpz_t(), 2) > most_bits) throw TooLarge();
    Integer result;
    mpz_pow_ui(result.get_mpz_t(), base.get_mpz_t(), exponent.get_ui());
    return result;
  }
  static Integer arrangements(const Integer& value) {
    if (value > 6000) throw TooLarge();
    return Integer::factorial(value);
  }
  static long loop_count(const Integer& count) {
    if (count > 200) throw TooLarge();
    return count.get_si();
  }

  Integer constant(const std::string& name) {
    return settings_.constants.emplace(name, 1).first->second;
  }
  Integer order(const Vector& data) { return raised(data[2], constant("c_M") * data[3] * data[3]); }
  Integer contacts(const Vector& data) {
    const Integer top = order(data) + data[3];
    if (data[3] * mpz_sizeinbase(top.get_mpz_t(), 2) > most_bits) throw TooLarge();
    Integer result;
    mpz_bin_ui(result.get_mpz_t(), top.get_mpz_t(), data[3].get_ui());
    return result;
  }
  Integer blown_up_degree(const Vector& data) {
    const Integer product = data[2] * data[6];
    return raised(product < 2 ? Integer(2) : product, raised(2, constant("c_G") * data[3]));
  }

  Vector blown_up(Vector data, const Integer& count) {
    for (long left = loop_count(count); left > 0; --left) {
      const auto [r, m, d, n, l, q, mu] = data;
      data = {r + 1, m, blown_up_degree(data), 2 * n, l + n, n * q, mu};
    }
    return data;
  }

  Vector restricted(const Vector& data) {
    const auto& [r, m, d, n, l, q, mu] = data;
    const bool homogenizes = settings_.variant == Variant::wlodarczyk;
    const Integer marking = mu * order(data), next = arrangements(marking);
    Integer count = raised(l, mu) + 1;
    if (homogenizes) count = marking * raised(n + 1, marking * marking) * raised(count, marking);
    count = marking * raised(n + 1, next) * raised(count, next);
    const Integer degree = (homogenizes ? next : order(data)) * n * d;
    return {r, m - 1, degree, n, count, q * l * contacts(data), next};
  }

  Vector step_1a(const Vector& start, const Integer& count) {
    Vector data = restricted(start);
    for (long left = loop_count(count); left > 0; --left) data = resolved(data);
    return data;
  }

  Vector step_2a(const Vector& start, const Integer& count) {
    Vector data = start;
    for (long left = loop_count(count); left > 0; --left) {
      data = step_1a(data, start[1] + 1);
      data[1] = start[1];
      data[6] = start[6];
    }
    return data;
  }

  Vector resolved(const Vector& data) {
    const auto& [r, m, d, n, l, q, mu] = data;
    if (m == 0) {
      const Integer polynomials = l * raised(d * n, constant("c_L") * n);
      return {r + 1, 0, constant("c_D") * d * n, 2 * n, polynomials, n * q, mu};
    }
    const Vector monomial = step_2a(data, order(data));
    return blown_up(monomial, monomial[2]);
  }

  Settings settings_;
};

}  // namespace hironaka::bounds
