#include "runner/runner.hpp"

#include <gtest/gtest.h>
#include <unistd.h>

#include <cstdio>
#include <nlohmann/json.hpp>

#include "hironaka/errors.hpp"
#include "runner/merge.hpp"
#include "runner/process_pool.hpp"
#include "runner/summary.hpp"
#include "support/csv.hpp"
#include "support/files.hpp"

namespace hironaka {
namespace {

namespace fs = std::filesystem;

Json finished_probe(const CaseLimits& /*limits*/) {
  return {{"format", 1}, {"status", "resolved"}, {"kind", "test"}, {"process_id", getpid()}};
}

Suite counting_suite(int count) {
  Suite suite{"counting"};
  for (std::int64_t k = 1; k <= count; ++k) {
    suite.cases.push_back({"family", {{"k", k}}, "k", "", "", "nothing", {}, finished_probe});
  }
  return suite;
}

class Runner : public testing::Test {
 protected:
  void TearDown() override { remove_all(scratch); }

  static RunCounts bench(const Suite& suite, const fs::path& path, const Shard& shard = {}) {
    return run_cases(suite, open_bench_folder(suite, path, shard), shard, 2);
  }

  static std::vector<Json> records(const fs::path& folder) {
    std::vector<Json> all;
    for_each_record(folder, [&](const auto&, const Json& record) { all.push_back(record); });
    return all;
  }

  static void expect_refusal(const std::function<void()>& action, const std::string& cause) {
    try {
      action();
      ADD_FAILURE() << "no refusal with: " << cause;
    } catch (const BadInput& error) {
      EXPECT_NE(std::string(error.what()).find(cause), std::string::npos) << error.what();
    }
  }

  const fs::path scratch = fs::temp_directory_path() / ("runner-test-" + std::to_string(getpid()));
};

TEST_F(Runner, RecordsEveryFaultAndGoesOn) {
  auto suite = counting_suite(4);
  suite.cases[0].run = [](const CaseLimits&) -> Json {
    std::fputs("FLINT exception", stderr);
    std::abort();
  };
  suite.cases[1].run = [](const CaseLimits&) -> Json { throw BadInput("singular ambient"); };
  suite.cases[2].run = [](const CaseLimits&) -> Json { throw std::bad_alloc(); };
  EXPECT_EQ(bench(suite, scratch).ran, 4);
  const auto all = records(scratch);
  EXPECT_EQ(all[0]["status"], "crashed");
  EXPECT_NE(all[0]["message"].get<std::string>().find("FLINT exception"), std::string::npos);
  EXPECT_EQ(all[1]["status"], "error");
  EXPECT_EQ(all[1]["message"], "singular ambient");
  EXPECT_EQ(all[2]["status"], "memory-limit");
  EXPECT_EQ(all[3]["status"], "resolved");
  EXPECT_NE(all[3]["process_id"], getpid());
  EXPECT_EQ(all[3]["case"]["parameter"], 4);
}

TEST(ProcessPool, KillsWorkAtItsLimits) {
  std::vector<std::string> failures;
  const auto note = [&](const ProcessOutcome& outcome) { failures.push_back(outcome.failure); };
  const auto hold = [](std::size_t bytes) {
    return [bytes] {
      std::string memory(bytes, 'x');
      pause();
      return memory;
    };
  };
  ProcessPool pool(1);
  pool.start(hold(0), {0.05, 4096}, note);
  while (!pool.idle()) pool.serve();
  pool.start(hold(std::size_t{80} << 20), {60, 64}, note);
  while (!pool.idle()) pool.serve();
  EXPECT_EQ(failures, (std::vector<std::string>{"time-limit", "memory-limit"}));
}

TEST_F(Runner, ResumesOnlyWhatIsMissingOrDamaged) {
  const auto suite = counting_suite(4);
  bench(suite, scratch);
  const auto before = records(scratch);
  const auto files = record_files(scratch);
  remove(files[1]);
  resize_file(files[2], 20);
  expect_refusal([&] { records(scratch); }, files[2].string());
  const auto counts = bench(suite, scratch);
  EXPECT_EQ(counts.kept, 2);
  EXPECT_EQ(counts.ran, 2);
  EXPECT_EQ(records(scratch).at(3), before[3]);
}

TEST_F(Runner, NeverMixesRuns) {
  const auto suite = counting_suite(2);
  bench(suite, scratch / "first");
  auto other = suite;
  other.cases[1].limits.seconds = 1;
  expect_refusal([&] { bench(other, scratch / "first"); }, "other inputs, options or limits");
  other = suite;
  other.cases[1].definition = "something";
  expect_refusal([&] { bench(other, scratch / "first"); }, "other inputs, options or limits");
  expect_refusal([&] { bench(suite, scratch / "first", {1, 2}); }, "shard 1/1");

  bench(other, scratch / "second");
  const auto file = record_files(scratch / "first").front();
  copy_file(record_files(scratch / "second").front(), file, fs::copy_options::overwrite_existing);
  expect_refusal([&] { bench(suite, scratch / "first"); }, file.string());
  expect_refusal([&] { records(scratch / "first"); }, file.string());
  remove(scratch / "second" / "manifest.json");
  expect_refusal([&] { bench(other, scratch / "second"); }, "without a manifest");
}

TEST_F(Runner, KeepsOddNamesAsText) {
  auto suite = counting_suite(4);
  const Row names{"<script>", "=1+1", "a_b%", "../x"};
  for (std::size_t i = 0; i < names.size(); ++i) suite.cases[i].family = names[i];
  bench(suite, scratch);
  write_summary(scratch);
  const auto text = read_file(scratch / "summary.csv", 1 << 20);
  EXPECT_EQ(text.find(",=1+1"), std::string::npos);
  const auto rows = parse_csv(text, "summary.csv");
  for (std::size_t i = 0; i < names.size(); ++i) {
    EXPECT_EQ(rows.at(i + 1).at(1), names[i]);
    EXPECT_EQ(canonical(scratch / rows[i + 1].back()).parent_path(), canonical(scratch / "runs"));
  }
}

TEST_F(Runner, MergesOnlyAllFinishedShardsOfOneRun) {
  const auto suite = counting_suite(3);
  Folders shards;
  for (int index = 1; index <= 4; ++index) {  // the last has no case
    bench(suite, shards.emplace_back(scratch / std::to_string(index)), {index, 4});
  }
  const auto merging = [&](const Folders& folders) {
    return [this, folders] { merge_bench_shards(folders, scratch / "whole"); };
  };
  expect_refusal(merging({shards[0], shards[2]}), "missing shards: 2/4, 4/4");
  expect_refusal(merging({shards[0], shards[0]}), "twice");
  bench(counting_suite(2), scratch / "other", {2, 4});
  expect_refusal(merging({shards[0], scratch / "other"}), "other inputs");
  remove(record_files(shards[1]).front());
  expect_refusal(merging(shards), "shard 2/4");
  EXPECT_FALSE(exists(scratch / "whole"));

  bench(suite, shards[1], {2, 4});
  merging(shards)();
  EXPECT_EQ(bench(suite, scratch / "whole").kept, 3);
}

}  // namespace
}  // namespace hironaka
