#include <benchmark/benchmark.h>

#include "check/check.hpp"
#include "check/cover.hpp"
#include "fast/fast_engine.hpp"
#include "gluing/dual_complex.hpp"
#include "input/input.hpp"
#include "resolution/resolution.hpp"

namespace hironaka {
namespace {

enum class ChartTask { local_tests, cover, dual_complex };

void on_final_charts(benchmark::State& state, const char* ideal, ChartTask task) {
  const Problem problem = input::read_problem({.ideal = ideal}).problem;
  const auto engine = make_fast_engine(problem, {});
  Observer observer;
  const Outcome outcome = resolve(problem, *engine, observer);
  const Atlas atlas = engine->atlas(true);
  for ([[maybe_unused]] auto iteration : state) {
    if (task == ChartTask::local_tests) {
      benchmark::DoNotOptimize(
          check::check_run(problem, outcome.centres, outcome.threshold, atlas));
    } else if (task == ChartTask::cover) {
      benchmark::DoNotOptimize(check::check_cover(problem, atlas));
    } else {
      benchmark::DoNotOptimize(gluing::dual_complex(problem, atlas));
    }
  }
  state.counters["charts"] = static_cast<double>(atlas.charts.size());
}

BENCHMARK_CAPTURE(on_final_charts, check_curve, "y^2-x^2001", ChartTask::local_tests);
BENCHMARK_CAPTURE(on_final_charts, check_E8, "x^2+y^3+z^5", ChartTask::local_tests);
BENCHMARK_CAPTURE(on_final_charts, cover_E8, "x^2+y^3+z^5", ChartTask::cover);
BENCHMARK_CAPTURE(on_final_charts, dual_complex_curve, "y^2-x^2001", ChartTask::dual_complex);
BENCHMARK_CAPTURE(on_final_charts, dual_complex_E8, "x^2+y^3+z^5", ChartTask::dual_complex);

}  // namespace
}  // namespace hironaka
