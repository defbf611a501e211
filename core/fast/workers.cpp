#include "fast/workers.hpp"

#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <atomic>
#include <exception>
#include <vector>

#include "algebra/work.hpp"
#include "hironaka/errors.hpp"

namespace hironaka::fast {
namespace {

struct ThreadCaches {
  ThreadCaches() = default;
  ThreadCaches(const ThreadCaches&) = delete;
  ThreadCaches& operator=(const ThreadCaches&) = delete;
  ~ThreadCaches() { release_thread_caches(); }
};

}  // namespace

struct Round {
  const std::function<void(std::size_t)>& task;
  Work* work;
  std::vector<std::exception_ptr> failures;
  std::atomic<std::size_t> done = 0;
};

// Tasks begin and end through atomics of ours, since ThreadSanitizer cannot see into oneTBB.
struct Workers::Pool {
  // More threads than cores would gain nothing, and make oneTBB print a warning.
  explicit Pool(int threads) : arena(std::min(threads, tbb::info::default_concurrency())) {}

  void run_task(std::size_t index) const {
    thread_local const ThreadCaches caches;
    Round& current = *round.load(std::memory_order_acquire);
    const WorkScope scope(current.work);
    try {
      current.task(index);
    } catch (...) {
      current.failures[index] = std::current_exception();
    }
    current.done.fetch_add(1, std::memory_order_release);
  }

  tbb::task_arena arena;
  std::atomic<Round*> round = nullptr;
};

Workers::Workers(int threads) : threads_(threads) {}

Workers::~Workers() = default;

void Workers::run(std::size_t count, const std::function<void(std::size_t)>& task) {
  if (threads_ <= 1 || count < 2) {
    for (std::size_t i = 0; i < count; ++i) task(i);
    return;
  }
  if (!pool_) pool_ = std::make_unique<Pool>(threads_);
  Round round{task, Work::current(), std::vector<std::exception_ptr>(count)};
  pool_->round.store(&round, std::memory_order_release);
  pool_->arena.execute([&] {
    tbb::parallel_for(
        std::size_t{0},
        count, [pool = pool_.get()](std::size_t i) __attribute__((no_sanitize("thread"))) {
          pool->run_task(i);
        });
  });
  if (round.done.load(std::memory_order_acquire) != count) throw BrokenInvariant("a task was lost");
  for (const std::exception_ptr& failure : round.failures) {
    if (failure) std::rethrow_exception(failure);
  }
}

}  // namespace hironaka::fast
