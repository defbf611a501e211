#include <benchmark/benchmark.h>

#include "algebra/ideal.hpp"
#include "helpers/random_polynomials.hpp"

namespace hironaka {
namespace {

// Runs the kernel on three seeded polynomials in three variables, of the degree in the argument.
template <typename Kernel>
void algebra(benchmark::State& state, Kernel kernel) {
  testing::Dice dice(1);
  const int degree = static_cast<int>(state.range(0));
  Polynomials inputs;
  for (int i = 0; i < 3; ++i) inputs.push_back(dice.polynomial(Ring(3), 2 * degree, 0, degree));
  for ([[maybe_unused]] auto iteration : state) benchmark::DoNotOptimize(kernel(inputs));
}

using Inputs = const Polynomials&;
BENCHMARK_CAPTURE(algebra, gcd, [](Inputs f) { return gcd(f[0] * f[1], f[0] * f[2]); })->Arg(8);
BENCHMARK_CAPTURE(algebra, factorize, [](Inputs f) { return factorize(f[0] * f[1]); })->Arg(8);
BENCHMARK_CAPTURE(algebra, substitute, [](Inputs f) { return f[0].substitute(0, f[1]); })->Arg(8);
BENCHMARK_CAPTURE(algebra, blow_up, [](Inputs f) {
  return f[0].scale_variables(std::vector{1, 2}, 0);
})->Arg(8);
BENCHMARK_CAPTURE(algebra, groebner_basis, [](Inputs f) {
  return groebner_basis(f);
})->DenseRange(2, 4);
BENCHMARK_CAPTURE(algebra, has_point, [](Inputs f) {
  return has_point({f[0], f[1]}, {f[2]});
})->DenseRange(2, 4);

}  // namespace
}  // namespace hironaka
