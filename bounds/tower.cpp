#include "bounds/tower.hpp"

#include <algorithm>

namespace hironaka::bounds::detail {
namespace {

constexpr double least_top = 1e8;
constexpr long binary_exponent_of_top_limit = 332192810;  // Of 10^(10^8).

bool is_past_top_limit(const Real& top) {
  const long exponent = top.binary_exponent();
  if (exponent != binary_exponent_of_top_limit) return exponent > binary_exponent_of_top_limit;
  Real limit;
  mpfr_ui_pow_ui(limit.get(), 10, static_cast<unsigned long>(least_top), MPFR_RNDU);
  return top >= limit;
}

// Adds a positive term that is less than the gap to the next tower.
Tower add_negligible(const Tower& value, Round round) {
  return round == Round::up ? neighbour(value, round) : value;
}

// log(a + b) = log a + log(1 + 10^(log b - log a)), for a tower a of height 1.
Tower add_by_logarithms(const Tower& larger, const Tower& smaller, Round round) {
  if (smaller.height == 0 && smaller.top.binary_exponent() < binary_exponent_of_top_limit / 2) {
    return add_negligible(larger, round);
  }
  const Real gap = add(log10(smaller, round).top, -larger.top, round);
  if (gap < -50) return add_negligible(larger, round);
  const Real excess = log10(add(1, exp10(gap, round), round), round);
  return make_tower(1, add(larger.top, excess, round), round);
}

}  // namespace

Tower make_tower(long height, Real top, Round round) {
  while (height > 0 && top < least_top) {
    top = exp10(top, round);
    --height;
  }
  if (is_past_top_limit(top)) return {height + 1, std::max(log10(top, round), Real(least_top))};
  return {height, top};
}

Tower neighbour(const Tower& value, Round round) {
  return make_tower(value.height, neighbour(value.top, round), round);
}

Tower add(const Tower& larger, const Tower& smaller, Round round) {
  if (larger.height == 0) return make_tower(0, add(larger.top, smaller.top, round), round);
  if (smaller.top.sign() == 0) return larger;
  if (smaller.top.sign() < 0) return round == Round::down ? neighbour(larger, round) : larger;
  if (larger.height == 1) return add_by_logarithms(larger, smaller, round);
  return add_negligible(larger, round);
}

Tower log10(const Tower& value, Round round) {
  if (value.height > 0) return {value.height - 1, value.top};
  return {0, log10(value.top, round)};
}

}  // namespace hironaka::bounds::detail
