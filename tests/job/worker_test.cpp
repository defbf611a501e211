#include "job/worker.hpp"

#include <gtest/gtest.h>

#include <csignal>

#include "algebra/polynomial.hpp"
#include "hironaka/errors.hpp"

namespace hironaka {
namespace {

struct Supervised {
  WorkerEnd end;
  std::string received;
};

Supervised supervise_task(WorkerTask task) {
  Supervised run;
  task.receive = [&](std::string_view bytes) { run.received += bytes; };
  run.end = run_worker(task);
  return run;
}

Status status_of(const Supervised& run) {
  return run.end.stop ? run.end.stop->status : Status::resolved;
}

// One call of FLINT that would take hours and more memory than any machine has.
void raise_to_a_huge_power(Work& /*work*/, const ByteSink& send) {
  const Ring ring(5);
  Polynomial sum(ring, 1);
  for (int index = 0; index < 5; ++index) sum += Polynomial::variable(ring, index);
  send("before");
  send(std::to_string(sum.pow(2000).term_count()));
}

TEST(Worker, TheTimeLimitHoldsInsideOneCallOfFlint) {
  const auto run = supervise_task({.compute = raise_to_a_huge_power, .time_limit = 0.5});
  EXPECT_EQ(status_of(run), Status::time_limit);
  EXPECT_EQ(run.received, "before");
}

TEST(Worker, TheMemoryLimitHoldsInsideOneCallOfFlint) {
  const auto run = supervise_task({.compute = raise_to_a_huge_power, .memory_limit = 40});
  EXPECT_EQ(status_of(run), Status::memory_limit);
}

TEST(Worker, OneHugeNumberIsALimitAndNoAbort) {
  const auto shift = [](Work&, const ByteSink& send) {
    mpz_class number = 1;
    number <<= 1UL << 33;
    send(number.get_str());
  };
  EXPECT_EQ(status_of(supervise_task({.compute = shift, .memory_limit = 100})),
            Status::memory_limit);
}

TEST(Worker, NoByteIsLostWhenTheChildIsKilled) {
  for (const std::size_t size : {0, 1, 32767, 32768, 32769, 65536, 1'000'003}) {
    std::string bytes;
    for (int number = 0; bytes.size() < size; ++number) bytes += std::to_string(number);
    bytes.resize(size);
    const auto run = supervise_task({.compute = [&](Work& work, const ByteSink& send) {
      for (std::size_t at = 0; at < size; at += 777) send(bytes.substr(at, 777));
      work.count_groebner_basis();
      std::raise(SIGKILL);
    }});
    EXPECT_EQ(status_of(run), Status::interrupted);
    EXPECT_EQ(run.end.groebner_bases, 1);
    EXPECT_TRUE(run.received == bytes) << size;
  }
}

TEST(Worker, FailuresKeepTheirKind) {
  EXPECT_THROW(supervise_task({.compute = [](Work&, const ByteSink&) { throw BadInput("typo"); }}),
               BadInput);
  const auto thrown =
      supervise_task({.compute = [](Work&, const ByteSink&) { throw BrokenInvariant("flaw"); }});
  EXPECT_TRUE(thrown.end.stop && thrown.end.stop->by_bug && thrown.end.stop->reason == "flaw");
  const auto crashed =
      supervise_task({.compute = [](Work&, const ByteSink&) { std::raise(SIGUSR1); }});
  EXPECT_TRUE(crashed.end.stop && crashed.end.stop->by_bug);
}

}  // namespace
}  // namespace hironaka
