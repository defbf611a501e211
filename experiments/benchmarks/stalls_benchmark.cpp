// Small inputs that a run must finish: each row once, under a limit on processor time.
#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <sstream>

#include "helpers/cases.hpp"
#include "helpers/random_polynomials.hpp"
#include "job/job.hpp"

namespace hironaka {
namespace {

constexpr double stall_seconds = 10;
constexpr double ordinary_seconds = 2;
constexpr std::size_t brieskorn_sample = 200;
constexpr double brieskorn_seconds = 60;
constexpr std::size_t product_sample = 100;

Job job_of(const std::string& ideal, const std::string& flags, double seconds) {
  Job job;
  job.text = ideal;
  job.cpu_limit = seconds;
  std::istringstream words(flags);
  for (std::string flag, value; words >> flag >> value;) set_option(job, flag, value);
  return job;
}

struct Case {
  Job job;
  std::optional<mpq_class> threshold;  // by a theorem
};

// The time is that of the child process. An input that is cut short counts with its limit.
void finish_all(benchmark::State& state, const std::vector<Case>& cases) {
  for ([[maybe_unused]] auto iteration : state) {
    double total = 0, slowest = 0, finished = 0, quick = 0;
    for (const auto& [job, threshold] : cases) {
      const Run run = run_guarded(job);
      const bool resolved = run.status == Status::resolved;
      if (resolved && threshold && run.threshold != threshold) {
        return state.SkipWithError(("a wrong threshold for " + job.text).c_str());
      }
      const double seconds = resolved ? run.cpu_seconds : job.cpu_limit.value_or(0);
      finished += resolved ? 1 : 0;
      quick += resolved && seconds <= ordinary_seconds ? 1 : 0;
      total += seconds;
      slowest = std::max(slowest, seconds);
    }
    state.SetIterationTime(total);
    state.counters = {{"inputs", static_cast<double>(cases.size())},
                      {"finished", finished},
                      {"in_two_seconds", quick},
                      {"slowest_seconds", slowest}};
  }
}

std::vector<Case> brieskorn_surfaces() {
  testing::Dice dice(1);
  std::vector<Case> surfaces;
  while (surfaces.size() < brieskorn_sample) {
    const int a = dice.between(2, 30), b = dice.between(2, 30), c = dice.between(2, 30);
    if (a >= b || b >= c) continue;
    const mpq_class sum = mpq_class(1, a) + mpq_class(1, b) + mpq_class(1, c);
    surfaces.push_back({job_of(fmt::format("x^{}+y^{}+z^{}", a, b, c), "", brieskorn_seconds),
                        std::min<mpq_class>(sum, 1)});
  }
  return surfaces;
}

std::vector<Case> products_of_binomials() {
  testing::Dice dice(1);
  std::vector<Case> curves;
  while (curves.size() < product_sample) {
    const int a = dice.between(1, 9), b = dice.between(1, 100);
    const int c = dice.between(1, 100), d = dice.between(1, 9);
    curves.push_back(
        {job_of(fmt::format("(x^{}+y^{})*(x^{}-y^{})", a, b, c, d), "", stall_seconds)});
  }
  return curves;
}

void add_cases(const std::string& name, const std::vector<Case>& cases) {
  benchmark::RegisterBenchmark(name.c_str(), finish_all, cases)
      ->Unit(benchmark::kMillisecond)
      ->UseManualTime()
      ->Iterations(1);
}

const bool stalls_registered = [] {
  for (const testing::Row& row : testing::read_cases("stalls.tsv"))
    add_cases("stalls/" + row.at("ideal"),
              {{job_of(row.at("ideal"), row.at("flags"), stall_seconds)}});
  std::map<std::string, std::vector<Case>> by_kind;
  for (const testing::Row& row : testing::read_cases("ordinary.tsv")) {
    by_kind[row.at("kind")].push_back({job_of(row.at("ideal"), "", ordinary_seconds)});
    if (row.at("kind") != "threefold") continue;
    by_kind["threefold piecewise"].push_back(
        {job_of(row.at("ideal"), "--goal piecewise", ordinary_seconds)});
  }
  by_kind["Brieskorn surface"] = brieskorn_surfaces();
  by_kind["product of binomials"] = products_of_binomials();
  for (const auto& [kind, cases] : by_kind) add_cases("ordinary/" + kind, cases);
  return true;
}();

}  // namespace
}  // namespace hironaka
