#include <benchmark/benchmark.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "hunt/hunt.hpp"
#include "job/job.hpp"
#include "process/supervisor.hpp"
#include "runner/runner.hpp"
#include "runner/summary.hpp"
#include "suites/load.hpp"

namespace hironaka {
namespace {

std::filesystem::path fresh_benchmark_folder() {
  auto path = std::filesystem::temp_directory_path() / ("hironaka-" + std::to_string(getpid()));
  remove_all(path);
  return path;
}

std::string smooth_curves_suite(std::int64_t count) {
  return "[[family]]\nname = 'smooth'\nideal = 'y - x^2 + {k}'\nk = { from = 1, to = " +
         std::to_string(count) + " }";
}

// All that `bench` does for a case, one at a time, less the seconds that the engine reports.
void runner_overhead(benchmark::State& state) {
  const auto suite = suites::parse_suite(smooth_curves_suite(state.range(0)), "smooth.toml");
  for ([[maybe_unused]] auto iteration : state) {
    const auto start = monotonic_seconds();
    const auto folder = open_bench_folder(suite, fresh_benchmark_folder());
    warm_up();
    run_cases(suite, folder, {}, 1);
    double engine_seconds = 0;
    write_summary(folder.path(),
                  [&](const auto&, const Run& run) { engine_seconds += run.seconds; });
    state.counters["ms_per_case"] =
        1000 * (monotonic_seconds() - start - engine_seconds) / state.range(0);
    remove_all(folder.path());
  }
}
BENCHMARK(runner_overhead)->Arg(500)->Iterations(1)->UseRealTime()->Unit(benchmark::kMillisecond);

void suite_loading(benchmark::State& state) {
  const auto text = smooth_curves_suite(state.range(0));
  for ([[maybe_unused]] auto iteration : state) {
    benchmark::DoNotOptimize(suites::parse_suite(text, "smooth.toml"));
  }
}
BENCHMARK(suite_loading)->Arg(1000)->Arg(10'000)->Unit(benchmark::kMillisecond);

// Plane curves with up to three terms, on one core, champions included. The peak memory is the
// whole process's, so run it alone.
void census_of_plane_curves(benchmark::State& state) {
  const hunt::Settings settings{
      .mode = "census", .inputs = {.dimension = 2, .degree = static_cast<int>(state.range(0))}};
  for ([[maybe_unused]] auto iteration : state) {
    const auto folder = fresh_benchmark_folder();
    const double inputs = hunt::run_hunt(settings, {}, folder).at("evaluations");
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    state.counters["inputs"] = inputs;
    state.counters["inputs_per_second"] = benchmark::Counter(inputs, benchmark::Counter::kIsRate);
    state.counters["peak_MiB"] = static_cast<double>(usage.ru_maxrss) / 1024;
    remove_all(folder);
  }
}
BENCHMARK(census_of_plane_curves)
    ->ArgName("degree")
    ->Arg(4)
    ->Arg(6)
    ->Iterations(1)
    ->UseRealTime()
    ->Unit(benchmark::kSecond);

// The median of five seeds, with no start. A budget of 30 s allows several thousand inputs.
void hunt_for_plane_curves(benchmark::State& state) {
  hunt::Settings settings{.inputs = {.degree = static_cast<int>(state.range(0)),
                                     .terms = hunt::InputClass::max_terms,
                                     .coefficients = {}},
                          .champion_count = 0};
  for ([[maybe_unused]] auto iteration : state) {
    std::vector<double> maxima;
    for (settings.seed = 1; settings.seed <= 5; ++settings.seed) {
      const auto folder = fresh_benchmark_folder();
      maxima.push_back(hunt::run_hunt(settings, {.evaluations = 300}, folder).at("maximum"));
      remove_all(folder);
    }
    std::ranges::sort(maxima);
    state.counters["median_r"] = maxima[2];
  }
}
BENCHMARK(hunt_for_plane_curves)
    ->ArgName("degree")
    ->Arg(5)
    ->Arg(6)
    ->Iterations(1)
    ->UseRealTime()
    ->Unit(benchmark::kSecond);

// 1,000 large ideals, and then one over the limit on terms.
void refusal_of_a_late_case(benchmark::State& state) {
  const std::string text =
      "[[family]]\nname = 'large'\nideal = '(x + y + z + {k})^{40 + 5000*(k/1001)}'\n"
      "k = { from = 1, to = 1001 }";
  for ([[maybe_unused]] auto iteration : state) {
    try {
      suites::parse_suite(text, "large.toml");
      state.SkipWithError("the suite was accepted");
    } catch (const BadInput& error) {
      benchmark::DoNotOptimize(error.what());
    }
  }
}
BENCHMARK(refusal_of_a_late_case)->Iterations(1)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace hironaka
