// What measuring a run costs: the same resolution with nobody watching, with the tree built, with
// the whole record, and in a supervised child process.
#include <benchmark/benchmark.h>

#include <nlohmann/json.hpp>

#include "fast/fast_engine.hpp"
#include "instrumentation/tree.hpp"
#include "job/job.hpp"
#include "resolution/resolution.hpp"

namespace hironaka {
namespace {

Job measured_job() { return {.text = "x^2+y^3+z^7"}; }

template <typename Watcher>
void observed_run(benchmark::State& state) {
  const Problem problem = validate(measured_job());
  for ([[maybe_unused]] auto iteration : state) {
    Watcher watcher;
    benchmark::DoNotOptimize(resolve(problem, *make_fast_engine(problem, {}), watcher));
  }
}

void recorded_run(benchmark::State& state) {
  for ([[maybe_unused]] auto iteration : state) benchmark::DoNotOptimize(run_job(measured_job()));
}

void guarded_run(benchmark::State& state) {
  for ([[maybe_unused]] auto iteration : state) {
    benchmark::DoNotOptimize(run_job_guarded(measured_job()));
  }
}

BENCHMARK(observed_run<Observer>)->Name("job/unobserved")->Unit(benchmark::kMillisecond);
BENCHMARK(observed_run<TreeBuilder>)->Name("job/tree")->Unit(benchmark::kMillisecond);
BENCHMARK(recorded_run)->Name("job/record")->Unit(benchmark::kMillisecond);
BENCHMARK(guarded_run)->Name("job/guarded")->Unit(benchmark::kMillisecond)->UseRealTime();

}  // namespace
}  // namespace hironaka
