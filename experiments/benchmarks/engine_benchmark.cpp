// Single operations and whole resolutions on the fast engine, with the peak γ as counters.
#include <benchmark/benchmark.h>
#include <malloc.h>

#include <algorithm>

#include "fast/fast_engine.hpp"
#include "helpers/cases.hpp"
#include "input/input.hpp"
#include "resolution/resolution.hpp"

namespace hironaka {
namespace {

using Text = input::ProblemText;

struct Peak : Observer {
  void note(const Counters& c) {
    for (const auto& [name, value] : {std::pair("r", c.blowups),
                                      {"m", c.dimension},
                                      {"d", c.degree},
                                      {"n", c.variable_count},
                                      {"l", c.polynomial_count},
                                      {"q", c.chart_count},
                                      {"b", c.coefficient_bits},
                                      {"mu", c.marking.get_si()}}) {
      values[name] = std::max<double>(values[name], static_cast<double>(value));
    }
  }
  void enter_node(const Node& /*node*/, const Counters& c) override { note(c); }
  void blow_up(const Centre& /*centre*/, const std::vector<Counters>& open) override {
    for (const Counters& c : open) note(c);
  }
  benchmark::UserCounters values;
};

void resolution(benchmark::State& state, const Text& text) {
  const Problem problem = input::read_problem(text).problem;
  Observer nobody;
  for ([[maybe_unused]] auto iteration : state) {
    benchmark::DoNotOptimize(
        resolve(problem, *make_fast_engine(problem, {.keep_charts = false}), nobody));
  }
  Peak peak;
  const std::size_t heap_before = mallinfo2().uordblks;
  const auto engine = make_fast_engine(problem, {});
  resolve(problem, *engine, peak);
  state.counters = peak.values;
  const double heap = static_cast<double>(mallinfo2().uordblks) - static_cast<double>(heap_before);
  state.counters["bytes_per_chart"] = heap / peak.values["q"];
}

void add_resolution(const std::string& name, const Text& text) {
  benchmark::RegisterBenchmark(name.c_str(), resolution, text)
      ->Unit(benchmark::kMillisecond)
      ->UseRealTime();
}

// The first `steps` operations of a run, so that differences give the cost of each.
void operations(benchmark::State& state, int steps) {
  const Problem problem = input::read_problem({.ideal = "x^2+y^3+z^7+x*y*z"}).problem;
  for ([[maybe_unused]] auto iteration : state) {
    const auto engine = make_fast_engine(problem, {});
    if (steps < 1) continue;
    auto order = engine->max_order();
    for (int level = 1; level < steps && !order->infinite; ++level) {
      engine->push_companion(order->value);
      engine->max_old_divisors();
      engine->push_contact_restriction(false);
      order = engine->max_order();
    }
    if (steps > 4) benchmark::DoNotOptimize(engine->blow_up_zero_components());
  }
}
BENCHMARK_CAPTURE(operations, set_up, 0);
BENCHMARK_CAPTURE(operations, and_max_order, 1);
BENCHMARK_CAPTURE(operations, and_one_contact, 2);
BENCHMARK_CAPTURE(operations, and_all_contacts, 4);
BENCHMARK_CAPTURE(operations, and_blow_up, 5);

const bool resolutions_registered = [] {
  for (const testing::Row& row : testing::read_cases("canonical.tsv")) {
    Text text{.ideal = row.at("ideal"), .variables = row.at("variables")};
    add_resolution("canonical/" + text.ideal, text);
    text.characteristic = "32003";
    add_resolution("mod_32003/" + text.ideal, text);
    text.characteristic.reset();
    text.variables = *text.variables + ",t";
    text.ambient = "t-x^3+2*x*y-y^2";
    text.ideal += "+x*(" + *text.ambient + ")";
    add_resolution("on_a_graph/" + row.at("ideal"), text);
  }
  for (const char* ideal : {"x^2+y^2+z^21", "x^2+y^2+z^201", "y^2-x^201", "y^2-x^2001"}) {
    add_resolution(std::string("scaling/") + ideal, {.ideal = ideal});
  }
  return true;
}();

}  // namespace
}  // namespace hironaka
