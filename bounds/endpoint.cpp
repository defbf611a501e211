#include "bounds/endpoint.hpp"

#include <algorithm>
#include <utility>

namespace hironaka::bounds::detail {
namespace {

constexpr long tallest_tower = 1'000'000;

Tower tower_of_tens(long tens) { return {tens - 2, 1e10}; }

// The y with 10↑↑y = tower.
Real tetration_height(const Tower& tower, Round round) {
  long height = tower.height;
  Real top = tower.top;
  for (; top > 10; ++height) top = log10(top, round);
  return add(static_cast<double>(height), log10(top, round), round);
}

Endpoint from_tower(const Tower& tower, Round round) {
  Endpoint result;
  if (tower < tower_of_tens(tallest_tower)) {
    result.core = tower;
  } else {
    result.core.top = std::max(tetration_height(tower, round), Real(tallest_tower));
    result.levels.push_back(2);
  }
  return result;
}

Endpoint argument_of(Endpoint value) {
  value.levels.pop_back();
  return value;
}

// From height 2 on, one step in the last place outweighs any plain factor.
bool is_vast(const Endpoint& value) { return value.level() > 1 || value.core.height >= 2; }

// One step in the last place of the core. At level k it outweighs a tenth power and f_(k-2).
Endpoint nudge(Endpoint value, Round round) {
  const int level = value.level();
  if (level == 1) return from_tower(neighbour(value.core, round), round);
  return arrow(level, nudge(argument_of(std::move(value)), round), round);
}

// The bound for a value that moves in the given direction by less than a nudge.
Endpoint barely_moved(Endpoint value, Round direction, Round round) {
  if (round == direction) return nudge(std::move(value), round);
  return value;
}

// Whether f_level(value) is at least f_(level+1)(10), that is, value >= f_level^8(10).
bool reaches_next_level(int level, const Endpoint& value) {
  const auto repeats = std::count(value.levels.begin(), value.levels.end(), level);
  return repeats >= 8 || (level == 2 && repeats == 7 && value.core >= tower_of_tens(10));
}

// f_level(value), where that lies below the range of this level.
Endpoint unfold_arrow(int level, const Real& value, Round round) {
  const Real whole = to_integer(value, Round::down);
  const Real start = exp10(add(value, -whole, round), round);
  return repeat_arrow(level - 1, whole, std::max(start, Real(1)), round);
}

}  // namespace

std::strong_ordering operator<=>(const Endpoint& left, const Endpoint& right) {
  const auto by_levels = std::lexicographical_compare_three_way(
      left.levels.rbegin(), left.levels.rend(), right.levels.rbegin(), right.levels.rend());
  return std::is_neq(by_levels) ? by_levels : left.core <=> right.core;
}

Endpoint add(const Endpoint& left, const Endpoint& right, Round round) {
  const auto [smaller, larger] = std::minmax(left, right);
  if (larger.level() == 1) return from_tower(add(larger.core, smaller.core, round), round);
  return barely_moved(larger, smaller.core.top.sign() < 0 ? Round::down : Round::up, round);
}

Endpoint multiply(const Endpoint& left, const Endpoint& right, Round round) {
  const auto [smaller, larger] = std::minmax(left, right);
  if (smaller == 0) return 0;
  if (smaller == 1) return larger;
  if (larger.is_plain()) {
    return from_tower(make_tower(0, multiply(larger.core.top, smaller.core.top, round), round),
                      round);
  }
  if (larger.level() > 1 || (is_vast(larger) && smaller.is_plain())) {
    return barely_moved(larger, smaller < 1 ? Round::down : Round::up, round);
  }
  return arrow(1, add(log10(larger, round), log10(smaller, round), round), round);
}

Endpoint log10(const Endpoint& value, Round round) {
  if (value.level() == 1) return from_tower(log10(value.core, round), round);
  if (value.level() == 2) return arrow(2, add(argument_of(value), -1, round), round);
  return barely_moved(value, Round::down, round);
}

Endpoint power(const Endpoint& base, const Endpoint& exponent, Round round) {
  if (base == 1 || exponent == 0) return 1;
  if (exponent == 1) return base;
  if (base.is_plain() && is_vast(exponent)) return arrow(1, nudge(exponent, round), round);
  return arrow(1, multiply(log10(base, round), exponent, round), round);
}

Endpoint factorial(const Endpoint& value, Round round) {
  if (value.is_plain()) {
    return from_tower(make_tower(1, log10_factorial(value.core.top, round), round), round);
  }
  // (x/e)^x <= x! <= x^x.
  const Endpoint per_factor = add(log10(value, round), round == Round::down ? -0.4343 : 0, round);
  return arrow(1, multiply(value, per_factor, round), round);
}

// With s the smaller and g the greater, g^s / s! <= binom(g + s, s) <= (g + s)^s / s!.
Endpoint binomial_of_sum(const Endpoint& left, const Endpoint& right, Round round) {
  const auto [smaller, larger] = std::minmax(left, right);
  if (smaller == 0) return 1;
  const Endpoint factor = round == Round::up ? add(larger, smaller, round) : larger;
  if (smaller.is_plain() && is_vast(larger)) return power(nudge(factor, round), smaller, round);
  if (smaller.is_plain()) {
    const Real& count = smaller.core.top;
    const Real mean = divide(log10_factorial(count, opposite(round)), count, opposite(round));
    const Endpoint per_factor = std::max(add(log10(factor, round), -mean, round), Endpoint(0));
    return arrow(1, multiply(smaller, per_factor, round), round);
  }
  if (round == Round::up) return power(factor, smaller, round);
  if (larger < multiply(smaller, smaller, Round::up)) {
    return std::max(larger, power(2, smaller, round));
  }
  return power(larger, multiply(smaller, 0.5, round), round);
}

Endpoint arrow(int level, Endpoint value, Round round) {
  if (value.level() == level + 1) {
    return arrow(level + 1, add(argument_of(std::move(value)), 1, round), round);
  }
  if (value.level() > level) return barely_moved(std::move(value), Round::up, round);
  if (level == 1) {
    return from_tower(make_tower(value.core.height + 1, value.core.top, round), round);
  }
  if (value < (level == 2 ? tallest_tower : 10)) return unfold_arrow(level, value.core.top, round);
  if (reaches_next_level(level, value)) {
    value = std::max(add(inverse_arrow(level + 1, value, round), 1, round), Endpoint(10));
    ++level;
  }
  value.levels.push_back(level);
  return value;
}

Endpoint inverse_arrow(int level, Endpoint value, Round round) {
  if (level == 1 || value <= 10) return log10(value, round);
  if (value.level() == level) return argument_of(std::move(value));
  if (value.level() > level) return round == Round::up ? value : Endpoint(1);
  if (level == 2) return tetration_height(value.core, round);
  value = inverse_arrow(level - 1, std::move(value), round);
  return add(inverse_arrow(level, std::move(value), round), 1, round);
}

Endpoint repeat_arrow(int level, const Endpoint& times, Endpoint start, Round round) {
  if (level == 1 && start.level() == 1 && times <= tallest_tower) {
    const auto height = start.core.height + static_cast<long>(times.core.top.approximate());
    return from_tower(make_tower(height, start.core.top, round), round);
  }
  if (times < 10) {
    for (auto left = static_cast<int>(times.core.top.approximate()); left > 0; --left) {
      start = arrow(level, std::move(start), round);
    }
    return start;
  }
  const Endpoint steps = add(inverse_arrow(level + 1, start, round), times, round);
  return std::max(start, arrow(level + 1, steps, round));
}

}  // namespace hironaka::bounds::detail
