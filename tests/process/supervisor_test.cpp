#include "process/supervisor.hpp"

#include <gtest/gtest.h>

#include <csignal>
#include <cstdio>

#include "algebra/polynomial.hpp"
#include "algebra/work.hpp"
#include "hironaka/errors.hpp"
#include "support/descriptor.hpp"

namespace hironaka {
namespace {

struct Supervised {
  TaskOutcome end;
  std::string received;
};

Supervised supervise_task(ProcessTask task) {
  Supervised run;
  task.receive = [&](std::string_view bytes) { run.received += bytes; };
  run.end = run_process(task);
  return run;
}

// One call of FLINT that would take hours and more memory than any machine has.
void raise_to_a_huge_power(Work& /*work*/, const ByteSink& send) {
  const Ring ring(5);
  Polynomial sum(ring, 1);
  for (int index = 0; index < 5; ++index) sum += Polynomial::variable(ring, index);
  send("before");
  send(std::to_string(sum.pow(2000).term_count()));
}

TEST(Supervisor, TheTimeLimitHoldsInsideOneCallOfFlint) {
  const auto run = supervise_task({.compute = raise_to_a_huge_power, .limits = {.seconds = 0.5}});
  EXPECT_EQ(run.end.status, Status::time_limit);
  EXPECT_EQ(run.received, "before");
}

TEST(Supervisor, TheMemoryLimitHoldsInsideOneCallOfFlint) {
  const auto run = supervise_task({.compute = raise_to_a_huge_power, .limits = {.mebibytes = 40}});
  EXPECT_EQ(run.end.status, Status::memory_limit);
}

TEST(Supervisor, OneHugeNumberIsALimitAndNoAbort) {
  const auto shift = [](Work&, const ByteSink& send) {
    mpz_class number = 1;
    number <<= 1UL << 33;
    send(number.get_str());
  };
  EXPECT_EQ(run_process({.compute = shift, .limits = {.mebibytes = 100}}).status,
            Status::memory_limit);
}

TEST(Supervisor, NoByteIsLostWhenTheChildIsKilled) {
  for (const std::size_t size : {0, 1, 131071, 131072, 131073, 262144, 1'000'003}) {
    std::string bytes;
    for (int number = 0; bytes.size() < size; ++number) bytes += std::to_string(number);
    bytes.resize(size);
    const auto run = supervise_task({.compute = [&](Work& work, const ByteSink& send) {
      for (std::size_t at = 0; at < size; at += 777) send(bytes.substr(at, 777));
      work.count_groebner_bases(1);
      std::raise(SIGKILL);
    }});
    EXPECT_EQ(run.end.status, Status::interrupted);
    EXPECT_EQ(run.end.groebner_bases, 1);
    EXPECT_TRUE(run.received == bytes) << size;
  }
}

void spin(Work& /*work*/, const ByteSink& /*send*/) {
  while (monotonic_seconds() > 0) {
  }
}

TEST(Supervisor, OnlyWorkCountsAsProcessorTime) {
  const ProcessLimits limits{.cpu_seconds = 0.1};
  const auto sleep = [](Work&, const ByteSink&) { usleep(200'000); };
  EXPECT_EQ(run_process({.compute = sleep, .limits = limits}).status, Status::resolved);
  const TaskOutcome outcome = run_process({.compute = spin, .limits = limits});
  EXPECT_EQ(outcome.status, Status::time_limit);
  EXPECT_GE(outcome.cpu_seconds, 0.1);
}

TEST(Supervisor, GraceLetsWorkSayItsLastButDoesNotOutlastItself) {
  const auto obey = [](Work& work, const ByteSink& send) {
    while (!work.stop_requested()) usleep(1000);
    send("last");
  };
  const auto run = supervise_task({.compute = obey, .limits = {.seconds = 0.02}, .grace = 60});
  EXPECT_EQ(run.end.status, Status::time_limit);
  EXPECT_EQ(run.received, "last");
  EXPECT_EQ(run_process({.compute = spin, .limits = {.seconds = 0.02}, .grace = 0.02}).status,
            Status::time_limit);
}

class AnyHost : public testing::TestWithParam<bool> {
  void SetUp() override { std::signal(SIGCHLD, GetParam() ? SIG_IGN : SIG_DFL); }
  void TearDown() override { std::signal(SIGCHLD, SIG_DFL); }
};
INSTANTIATE_TEST_SUITE_P(IgnoringSigchldOrNot, AnyHost, testing::Bool());

TEST_P(AnyHost, EachEndKeepsItsKind) {
  const auto end_of = [](void (*act)()) {
    return run_process({.compute = [&](Work&, const ByteSink&) { act(); }});
  };
  EXPECT_EQ(end_of([] {}).status, Status::resolved);
  EXPECT_GT(end_of([] {}).peak_memory_mib, 0);
  const TaskOutcome typo = end_of([] { throw BadInput("typo"); });
  EXPECT_TRUE(typo.status == Status::error && typo.is_bad_input && typo.text == "typo");
  const TaskOutcome flaw = end_of([] { throw BrokenInvariant("flaw"); });
  EXPECT_TRUE(flaw.status == Status::crashed && flaw.text == "flaw");
  EXPECT_EQ(end_of([] { throw std::bad_alloc(); }).status, Status::memory_limit);
  EXPECT_EQ(end_of([] { throw LimitReached(Status::blowup_limit, ""); }).status,
            Status::blowup_limit);
  const TaskOutcome death = end_of([] {
    std::fputs("dying words", stderr);
    std::raise(SIGUSR1);
  });
  EXPECT_TRUE(death.status == Status::crashed && death.text.ends_with("dying words"));
  EXPECT_EQ(end_of([] {
              std::raise(SIGTERM);
              pause();
            }).text,
            "stopped by SIGTERM");
  EXPECT_EQ(run_process({.compute = spin, .limits = {.seconds = 0.02}}).status, Status::time_limit);
}

TEST_P(AnyHost, SeveralAtOnceKeepTheirOwnLimitsAndAnswers) {
  std::map<std::string, TaskOutcome> outcomes;
  Supervisor supervisor(3);
  const auto start = [&](const char* name, std::size_t bytes, const ProcessLimits& limits) {
    const auto hold = [&] {
      std::string memory(bytes, 'x');
      if (limits.seconds) pause();
      return memory;
    };
    supervisor.start(hold, limits, [&, name](TaskOutcome end) { outcomes[name] = std::move(end); });
  };
  start("slow", 0, {.seconds = 0.05});
  start("large", std::size_t{300} << 20, {.seconds = 60, .mebibytes = 200});
  start("good", 1'000'000, {});
  EXPECT_TRUE(supervisor.full());
  while (!supervisor.idle()) supervisor.serve();
  EXPECT_EQ(outcomes["slow"].status, Status::time_limit);
  EXPECT_EQ(outcomes["large"].status, Status::memory_limit);
  EXPECT_TRUE(outcomes["good"].text == std::string(1'000'000, 'x'));
}

TEST_P(AnyHost, ACommandReadsItsInputAndGivesItsExitCode) {
  std::array<int, 2> ends{};
  ASSERT_EQ(pipe(ends.data()), 0);
  const Descriptor input(ends[0]);
  ASSERT_TRUE(Descriptor(ends[1]).write_all("exit 69"));
  EXPECT_EQ(run_command({"sh"}, input.number()), 69);
  EXPECT_EQ(run_command({"/no/such/program"}, input.number()), std::nullopt);
}

}  // namespace
}  // namespace hironaka
