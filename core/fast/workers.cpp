#include "fast/workers.hpp"

#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <exception>
#include <vector>

#include "algebra/work.hpp"

namespace hironaka::fast {
namespace {

struct ThreadCaches {
  ThreadCaches() = default;
  ThreadCaches(const ThreadCaches&) = delete;
  ThreadCaches& operator=(const ThreadCaches&) = delete;
  ~ThreadCaches() { release_thread_caches(); }
};

}  // namespace

struct Workers::Pool {
  explicit Pool(int threads) : arena(threads) {}
  tbb::task_arena arena;
};

Workers::Workers(int threads) : threads_(threads) {}

Workers::~Workers() = default;

void Workers::run(std::size_t count, const std::function<void(std::size_t)>& task) {
  if (threads_ <= 1 || count < 2) {
    for (std::size_t i = 0; i < count; ++i) task(i);
    return;
  }
  if (!pool_) pool_ = std::make_unique<Pool>(threads_);
  Work* const work = Work::current();
  std::vector<std::exception_ptr> failures(count);
  pool_->arena.execute([&] {
    tbb::parallel_for(std::size_t{0}, count, [&](std::size_t i) {
      thread_local const ThreadCaches caches;
      const WorkScope scope(work);
      try {
        task(i);
      } catch (...) {
        failures[i] = std::current_exception();
      }
    });
  });
  for (const std::exception_ptr& failure : failures) {
    if (failure) std::rethrow_exception(failure);
  }
}

}  // namespace hironaka::fast
