#include <benchmark/benchmark.h>
#include <sys/resource.h>

#include <algorithm>
#include <array>
#include <chrono>

#include "bounds/bounds.hpp"

namespace hironaka::bounds {
namespace {

Value gamma_at(std::int64_t dimension, std::int64_t degree, std::int64_t variables,
               std::int64_t others, Variant variant = Variant::wlodarczyk) {
  const Arguments data{{"r", 0},      {"m", dimension}, {"d", degree}, {"n", variables},
                       {"l", others}, {"q", others},    {"mu", others}};
  return evaluate("Gamma", data, {.variant = variant});
}

// What `resolve` asks for on every run: n = m, and l = q = μ = 1.
void bounds_gamma_of_input(benchmark::State& state) {
  for ([[maybe_unused]] auto iteration : state) {
    benchmark::DoNotOptimize(gamma_at(state.range(0), state.range(1), state.range(0), 1));
  }
}
BENCHMARK(bounds_gamma_of_input)
    ->ArgNames({"m", "d"})
    ->ArgsProduct({{1, 2, 3, 6, 100}, {1, 4}})
    ->Unit(benchmark::kMicrosecond);

// A grid of arguments up to 10^6, in both variants. The counters hold its slowest point, and the
// peak memory of the whole process, so run it alone.
void bounds_gamma_grid(benchmark::State& state) {
  using Clock = std::chrono::steady_clock;
  constexpr std::array sizes{1, 2, 5, 100, 1'000'000};
  std::chrono::duration<double, std::milli> slowest{};
  for ([[maybe_unused]] auto iteration : state) {
    for (const auto variant : {Variant::wlodarczyk, Variant::bierstone_milman}) {
      for (std::size_t point = 0; point < 125; ++point) {
        const auto start = Clock::now();
        benchmark::DoNotOptimize(gamma_at(state.range(0), sizes.at(point % 5),
                                          sizes.at(point / 5 % 5), sizes.at(point / 25), variant));
        slowest = std::max<decltype(slowest)>(slowest, Clock::now() - start);
      }
    }
  }
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  state.counters["slowest_ms"] = slowest.count();
  state.counters["peak_MiB"] = static_cast<double>(usage.ru_maxrss) / 1024;
}
BENCHMARK(bounds_gamma_grid)
    ->ArgName("m")
    ->DenseRange(0, 10)
    ->Iterations(1)
    ->Unit(benchmark::kMillisecond);

// The paper's marking down a path of the tree: μ becomes (2μ·μ)! at each level.
void bounds_marking_chain(benchmark::State& state) {
  for ([[maybe_unused]] auto iteration : state) {
    Magnitude marking = 1;
    for (auto level = state.range(0); level > 0; --level)
      marking = factorial(2 * marking * marking);
    benchmark::DoNotOptimize(marking);
  }
}
BENCHMARK(bounds_marking_chain)->ArgName("depth")->Arg(2)->Arg(6)->Unit(benchmark::kMicrosecond);

}  // namespace
}  // namespace hironaka::bounds
