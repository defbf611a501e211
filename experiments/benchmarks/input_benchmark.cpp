#include <benchmark/benchmark.h>

#include <string>
#include <vector>

#include "input/input.hpp"

namespace hironaka {
namespace {

// A sum of that many distinct terms in x, y and z.
std::string sum_of_terms(std::int64_t count, const std::string& times, const std::string& raised) {
  std::string text;
  for (std::int64_t i = 0; i < count; ++i) {
    text += (i % 2 == 0 ? "-" : "+") + std::to_string(2 + i % 97);
    auto exponents = i;
    for (const auto* name : {"x", "y", "z"}) {
      text.append(times).append(name).append(raised).append(std::to_string(2 + exponents % 50));
      exponents /= 50;
    }
  }
  return text;
}

void measure_reading(benchmark::State& state, const std::string& text) {
  const input::ProblemText problem{text};
  for (auto _ : state) benchmark::DoNotOptimize(input::read_problem(problem));
  state.SetBytesProcessed(state.iterations() * std::ssize(text));
}

void read_plain_terms(benchmark::State& state) {
  measure_reading(state, sum_of_terms(state.range(0), "*", "^"));
}

void read_singular_terms(benchmark::State& state) {
  measure_reading(
      state, "ring r = 0,(x,y,z),dp;\nideal I = " + sum_of_terms(state.range(0), "", "") + ";\n");
}

void read_bracketed_generators(benchmark::State& state) {
  std::string text;
  for (std::int64_t i = 0; i < state.range(0); ++i)
    text += "(x-" + std::to_string(i) + ")^2*(y+z)\n";
  measure_reading(state, text);
}

void read_record_terms(benchmark::State& state) {
  const auto text = sum_of_terms(state.range(0), "*", "^");
  const std::vector<std::string> names = {"x", "y", "z"};
  for (auto _ : state) benchmark::DoNotOptimize(input::parse_polynomial(text, Ring(3), names));
  state.SetBytesProcessed(state.iterations() * std::ssize(text));
}

// Ten terms are a usual input. Linear growth shows as a steady number of bytes per second.
BENCHMARK(read_plain_terms)->RangeMultiplier(10)->Range(10, 100'000);
BENCHMARK(read_singular_terms)->RangeMultiplier(10)->Range(10, 100'000);
BENCHMARK(read_bracketed_generators)->RangeMultiplier(10)->Range(1, 10'000);
BENCHMARK(read_record_terms)->RangeMultiplier(10)->Range(10, 100'000);

}  // namespace
}  // namespace hironaka
