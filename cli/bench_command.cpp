#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "cli/bench_table.hpp"
#include "cli/commands.hpp"
#include "cli/experiment_flags.hpp"
#include "fits/fit_files.hpp"
#include "hironaka/errors.hpp"
#include "job/job.hpp"
#include "lemmas/validation.hpp"
#include "report/report.hpp"
#include "runner/runner.hpp"
#include "runner/summary.hpp"
#include "suites/builtin.hpp"
#include "suites/load.hpp"
#include "support/json.hpp"
#include "support/signals.hpp"
#include "support/terminal.hpp"

namespace hironaka::cli {
namespace {

const std::vector<std::string> bench_job_flags{
    "time-limit", "cpu-limit", "memory-limit", "max-blowups", "engine", "variant",
    "goal",       "char",      "seed",         "threads",     "merge",  "follow",
    "algorithm",  "at",        "field",        "no-maps"};

ExitCode list_suites(bool as_json) {
  Rows rows{{"suite", "cases", "description"}};
  auto suites = Json::array();
  for (const auto& name : suites::builtin_names()) {
    const auto suite = suites::load_suite(name);
    rows.push_back({name, std::to_string(suite.cases.size()), suite.description});
    suites.push_back({{"name", name}});
    suites.back().update(describe_suite(suite));
  }
  fmt::print("{}", as_json ? json_text({{"suites", suites}}) : aligned_table(rows));
  return exit_done;
}

Suite suite_to_bench(const Arguments& arguments) {
  const auto name = arguments.text("SUITE");
  if (!name) throw BadInput("SUITE is missing: a TOML file, or a name from `bench --list`");
  if (!arguments.has("--out")) throw BadInput("--out DIR is missing");
  auto overrides = job_flags_of(arguments, bench_job_flags);
  overrides.merge(job_flags_of(arguments, {"charts", "stop-after", "budget"}));
  return suites::load_suite(*name, overrides);
}

ExitCode validate_and_report(const std::filesystem::path& folder, bool as_json, Json& result) {
  const auto validation = lemmas::test_folder(folder);
  if (!as_json) fmt::print("\n{}", lemmas::validation_text(validation));
  std::fflush(stdout);
  const std::string page = folder / report::write_report(folder).front();
  if (!as_json) fmt::print("\nReport: {}\n", page);
  result["claims"] = validation_json(validation).at("claims");
  result["report"] = page;
  return validation.passed() ? exit_done : exit_check_failed;
}

ExitCode run_bench(const Arguments& arguments) {
  if (arguments.has("--list")) return list_suites(arguments.has("--json"));
  const auto shard = shard_of(arguments);
  const int jobs = jobs_of(arguments);
  const auto suite = suite_to_bench(arguments);
  const auto folder = open_bench_folder(suite, arguments.all("--out").front(), shard);
  catch_stop_signals();
  warm_up();
  const auto counts = run_cases(suite, folder, shard, jobs);
  BenchTable table;
  write_summary(folder.path(), [&](const auto&, const Run& run) { table.add(run); });
  fits::write_fits(folder.path());
  release_stop_signals();
  Json result{{"suite", suite.name},           {"folder", folder.path().string()},
              {"kept", counts.kept},           {"ran", counts.ran},
              {"remaining", counts.remaining}, {"statuses", table.statuses()},
              {"skipped", counts.skipped},     {"retired", counts.retired}};
  if (counts.kept > 0) log_note(fmt::format("kept {} records of an earlier run", counts.kept));
  if (counts.skipped > 0) {
    log_note(fmt::format("left out {} cases of series that stopped", counts.skipped));
  }
  if (counts.retired > 0) {
    log_note(fmt::format("{} records that this suite does not use are in {}", counts.retired,
                         (folder.path() / "retired").string()));
  }
  const bool as_json = arguments.has("--json");
  if (!as_json) {
    fmt::print("{}Cases in {}: {}.\n", table.text(), folder.path().string(),
               describe_statuses(table.statuses()));
  }
  auto code = exit_done;
  if (counts.remaining > 0) {
    log_note(
        fmt::format("interrupted with {} cases left; the same command resumes", counts.remaining));
    code = exit_stopped;
  } else if (arguments.has("--report")) {
    code = validate_and_report(folder.path(), as_json, result);
  }
  if (as_json) fmt::print("{}", json_text(result));
  return code;
}

}  // namespace

Command bench_command() {
  std::vector<Parameter> parameters{
      {"SUITE", "", "a built-in suite or a TOML file"},
      {"--out", "DIR", "the result folder; running into it again resumes or extends it"},
      {"--list", "", "show the built-in suites"},
      {"--report", "", "then validate the records and write DIR/report.html"},
      {"--charts", "", "keep the final charts in every record, as `check` needs them"},
      {"--stop-after", "N", "leave out the rest of a series after N cut cases in a row"},
      {"--budget", "SECONDS", "leave out the rest of a series after this much processor time"},
      {"--shard", "I/N", "run only every N-th case, from the I-th on; `merge` joins the shards"},
      jobs_parameter(),
      {"--json", "", "print the outcome as JSON"}};
  add_job_parameters(parameters, bench_job_flags);
  return {"bench",
          "Run a suite of families, each case in its own process",
          parameters,
          {"hironaka bench quick --out quick --report", "hironaka bench --list",
           "hironaka bench my-suite.toml --out mine --jobs 4 --time-limit 30",
           "hironaka bench paper --shard 1/4 --out part1"},
          run_bench};
}

}  // namespace hironaka::cli
