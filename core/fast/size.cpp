#include "fast/size.hpp"

namespace hironaka::fast {
namespace {

void raise(std::int64_t& counter, std::int64_t value) { counter = std::max(counter, value); }

}  // namespace

void Size::include(const Polynomial& f) {
  raise(degree, f.degree());
  raise(coefficient_bits, f.coefficient_bits());
}

Size size_of(const Patch& patch, std::size_t index) {
  const Level& level = patch.levels[index / 2];
  const Frame& frame = level.frame;
  const MarkedIdeal& ideal = index % 2 == 0 ? level.ideal : level.companion.value();
  Size size{.dimension = frame.dimension(),
            .degree = frame.focus.pinned.empty() ? 0 : 1,
            .variable_count = std::ssize(patch.frame().variables),
            .polynomial_count = std::ssize(ideal) + std::ssize(frame.focus.pinned),
            .coefficient_bits = ideal.empty() ? 0 : 1};
  const auto count = [&](const Polynomial& f) {
    size.include(f);
    ++size.polynomial_count;
  };
  for (const Level& above : std::span(patch.levels).first(index / 2 + 1)) {
    for (const Elimination& solved : above.frame.eliminated) count(solved.equation);
  }
  for (const Equation& equation : frame.equations) count(equation.polynomial);
  std::ranges::for_each(frame.focus.equations, count);
  std::ranges::for_each(frame.focus.units, count);

  for (const Generator& generator : ideal) {
    std::int64_t degree = generator.exponent_sum(frame.variables).ceil();
    for (const Factor& factor : generator.factors) {
      degree = checked_sum(degree, checked_product(factor.multiplicity, factor.base.degree()));
      raise(size.coefficient_bits, factor.base.coefficient_bits());
    }
    raise(size.degree, degree);
    const std::int64_t weight = generator.weight.numerator();
    size.marking = checked_product(size.marking, weight / std::gcd(weight, size.marking));
  }
  return size;
}

void include(Counters& counters, const Size& size, const mpz_class& derived_variable_count) {
  raise(counters.dimension, size.dimension);
  raise(counters.degree, size.degree);
  raise(counters.variable_count, size.variable_count);
  raise(counters.polynomial_count, size.polynomial_count);
  raise(counters.coefficient_bits, size.coefficient_bits);
  mpz_ptr marking = counters.marking.get_mpz_t();
  if (size.marking > 1) mpz_lcm_ui(marking, marking, size.marking);
  if (counters.derived_variable_count < derived_variable_count) {
    counters.derived_variable_count = derived_variable_count;
  }
}

}  // namespace hironaka::fast
