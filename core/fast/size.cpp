#include "fast/size.hpp"

#include <utility>

namespace hironaka::fast {
namespace {

void raise(std::int64_t& counter, std::int64_t value) { counter = std::max(counter, value); }

void count(Size& size, const Polynomial& f) {
  size.include(f);
  ++size.polynomial_count;
}

Size with_ideal(Size size, const MarkedIdeal& ideal, const Variables& variables) {
  size.polynomial_count += std::ssize(ideal);
  for (const Generator& generator : ideal) {
    std::int64_t degree = generator.exponent_sum(variables).ceil();
    raise(size.coefficient_bits, 1);
    for (const Factor& factor : generator.factors) {
      degree = checked_sum(degree, checked_product(factor.multiplicity, factor.base.degree()));
      raise(size.coefficient_bits, factor.base.coefficient_bits());
    }
    raise(size.degree, degree);
    const std::int64_t weight = generator.weight.numerator();
    if (weight > 1 && weight != size.marking)
      size.marking = checked_product(size.marking, weight / std::gcd(weight, size.marking));
  }
  return size;
}

}  // namespace

void Size::include(const Polynomial& f) {
  raise(degree, f.degree());
  raise(coefficient_bits, f.coefficient_bits());
}

void measure(const Chart& chart, std::size_t first, std::vector<Size>& sizes) {
  sizes.resize(height(chart));
  Size solved{.variable_count = std::ssize(chart.frame().variables)};  // down to the current frame
  std::size_t next = 0;
  for (const Level& level : chart.levels) {
    const Frame& frame = level.frame;
    for (const Elimination& elimination : frame.eliminated) count(solved, elimination.equation);
    const std::size_t own = next;
    next += level.companion ? 2 : 1;
    if (next <= first) continue;
    Size size = solved;
    size.dimension = frame.dimension();
    size.polynomial_count += std::ssize(frame.focus.pinned);
    if (!frame.focus.pinned.empty()) raise(size.degree, 1);
    for (const Equation& equation : frame.equations) count(size, equation.polynomial);
    for (const Polynomial& equation : frame.focus.equations) count(size, equation);
    for (const Polynomial& unit : frame.focus.units) count(size, unit);
    if (own >= first) sizes[own] = with_ideal(size, level.ideal, frame.variables);
    if (level.companion) sizes[own + 1] = with_ideal(size, *level.companion, frame.variables);
  }
}

void SizeTotal::include(const Size& size, const geometry::SharedCount& derived_variable_count) {
  raise(largest_.dimension, size.dimension);
  raise(largest_.degree, size.degree);
  raise(largest_.variable_count, size.variable_count);
  raise(largest_.polynomial_count, size.polynomial_count);
  raise(largest_.coefficient_bits, size.coefficient_bits);
  if (size.marking > 1 && size.marking != std::exchange(last_marking_, size.marking)) {
    if (marking_ == 0) {
      marking_ = size.marking;
    } else {
      mpz_lcm_ui(marking_.get_mpz_t(), marking_.get_mpz_t(), size.marking);
    }
  }
  if (derived_variable_count && derived_variable_count != derived_variable_count_ &&
      (!derived_variable_count_ || *derived_variable_count_ < *derived_variable_count)) {
    derived_variable_count_ = derived_variable_count;
  }
}

void SizeTotal::include(const SizeTotal& other) {
  include(other.largest_, other.derived_variable_count_);
  if (other.marking_ != 0)
    marking_ = marking_ == 0 ? other.marking_ : lcm(marking_, other.marking_);
}

Counters SizeTotal::counters(std::int64_t blowups, std::int64_t chart_count) const {
  return {
      .blowups = blowups,
      .dimension = largest_.dimension,
      .degree = largest_.degree,
      .variable_count = largest_.variable_count,
      .polynomial_count = largest_.polynomial_count,
      .chart_count = chart_count,
      .marking = marking_ == 0 ? mpz_class(1) : marking_,
      .coefficient_bits = largest_.coefficient_bits,
      .derived_variable_count = derived_variable_count_ ? *derived_variable_count_ : mpz_class()};
}

}  // namespace hironaka::fast
