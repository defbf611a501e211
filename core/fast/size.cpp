#include "fast/size.hpp"

namespace hironaka::fast {
namespace {

void raise(std::int64_t& counter, std::int64_t value) { counter = std::max(counter, value); }

}  // namespace

void include_polynomial(Counters& counters, const Polynomial& f) {
  raise(counters.degree, f.degree());
  raise(counters.coefficient_bits, f.coefficient_bits());
}

void include_ideal(Counters& counters, const Patch& patch, std::size_t index) {
  const Level& level = patch.levels[index / 2];
  const Frame& frame = level.frame;
  const MarkedIdeal& ideal = index % 2 == 0 ? level.ideal : level.companion.value();
  std::int64_t count = std::ssize(ideal) + std::ssize(frame.focus.pinned);
  const auto include = [&](const Polynomial& f) {
    include_polynomial(counters, f);
    ++count;
  };
  for (const Level& above : std::span(patch.levels).first(index / 2 + 1)) {
    for (const Elimination& solved : above.frame.eliminated) include(solved.equation);
  }
  for (const Equation& equation : frame.equations) include(equation.polynomial);
  std::ranges::for_each(frame.focus.equations, include);
  std::ranges::for_each(frame.focus.units, include);
  if (!frame.focus.pinned.empty()) raise(counters.degree, 1);

  for (const Generator& generator : ideal) {
    std::int64_t degree = generator.exponent_sum(frame.variables).ceil();
    for (const Factor& factor : generator.factors) {
      degree = checked_sum(degree, checked_product(factor.multiplicity, factor.base.degree()));
      raise(counters.coefficient_bits, factor.base.coefficient_bits());
    }
    raise(counters.degree, degree);
    raise(counters.coefficient_bits, 1);
    mpz_ptr marking = counters.marking.get_mpz_t();
    if (generator.weight.numerator() > 1)
      mpz_lcm_ui(marking, marking, generator.weight.numerator());
  }
  raise(counters.dimension, frame.dimension());
  raise(counters.variable_count, std::ssize(patch.frame().variables));
  raise(counters.polynomial_count, count);
  if (counters.derived_variable_count < patch.derived_variable_count) {
    counters.derived_variable_count = patch.derived_variable_count;
  }
}

}  // namespace hironaka::fast
