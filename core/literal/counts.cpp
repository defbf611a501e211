#include "literal/operations.hpp"

namespace hironaka::literal {

void StepLog::add(LiteralStep step) {
  if (std::ranges::find(steps_, step) == steps_.end()) steps_.push_back(std::move(step));
}

mpz_class count_derivative(const mpz_class& count, int dimension, std::int64_t times) {
  mpz_class factor;
  mpz_ui_pow_ui(factor.get_mpz_t(), dimension + 1, times);
  return factor * count;
}

mpz_class count_power(const mpz_class& count, std::int64_t exponent) {
  const mpz_class top = count + exponent - 1;
  mpz_class multisets;
  mpz_bin_ui(multisets.get_mpz_t(), top.get_mpz_t(), exponent);
  return multisets;
}

mpz_class count_companion(const mpz_class& count, std::int64_t order, std::int64_t marking) {
  return order >= marking ? count : mpz_class(count_power(count, marking - order) + 1);
}

mpz_class count_homogenized(const mpz_class& count, int dimension, std::int64_t marking) {
  const mpz_class tangents = count_derivative(count, dimension, marking - 1);
  mpz_class total = 0;
  for (std::int64_t i = 0; i < marking; ++i) {
    total += count_derivative(count, dimension, i) * count_power(tangents, i);
  }
  return total;
}

mpz_class count_coefficient(const mpz_class& count, int dimension, std::int64_t marking) {
  const std::int64_t product = mpz_class(mpz_class::factorial(marking)).get_si();
  mpz_class total = 0;
  for (std::int64_t i = 0; i < marking; ++i) {
    total += count_power(count_derivative(count, dimension, i), product / (marking - i));
  }
  return total;
}

}  // namespace hironaka::literal
