#include "fast/workers.hpp"

#include <atomic>
#include <exception>
#include <vector>

#include "algebra/work.hpp"
#include "fast/arena.hpp"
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
  Memo& memo;
  std::vector<std::exception_ptr> failures;
  std::atomic<std::size_t> done = 0;
};

// Tasks begin and end through atomics of ours, since ThreadSanitizer cannot see into oneTBB.
struct Workers::Pool {
  explicit Pool(int threads) : arena(threads) {}

  static void run_task(void* pool, std::size_t index) {
    thread_local const ThreadCaches caches;
    Round& current = *static_cast<Pool*>(pool)->round.load(std::memory_order_acquire);
    const WorkScope scope(current.work);
    const MemoScope remembering(current.memo);
    try {
      current.task(index);
    } catch (...) {
      current.failures[index] = std::current_exception();
    }
    current.done.fetch_add(1, std::memory_order_release);
  }

  Arena arena;
  std::atomic<Round*> round = nullptr;
};

Workers::Workers(int threads) : threads_(threads) {}

Workers::~Workers() = default;

void Workers::run(std::size_t count, const std::function<void(std::size_t)>& task) {
  if (threads_ <= 1 || count < 2) {
    const MemoScope remembering(memo_);
    for (std::size_t i = 0; i < count; ++i) task(i);
    return;
  }
  if (!pool_) pool_ = std::make_unique<Pool>(threads_);
  Round round{task, Work::current(), memo_, std::vector<std::exception_ptr>(count)};
  pool_->round.store(&round, std::memory_order_release);
  pool_->arena.for_each(count, &Pool::run_task, pool_.get());
  if (round.done.load(std::memory_order_acquire) != count) throw BrokenInvariant("a task was lost");
  for (const std::exception_ptr& failure : round.failures) {
    if (failure) std::rethrow_exception(failure);
  }
}

}  // namespace hironaka::fast
