#include "fast/arena.hpp"

#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>

namespace hironaka::fast {

struct Arena::Threads : tbb::task_arena {
  using tbb::task_arena::task_arena;
};

// More threads than cores would gain nothing, and make oneTBB print a warning.
Arena::Arena(int threads)
    : threads_(std::make_unique<Threads>(std::min(threads, tbb::info::default_concurrency()))) {}

Arena::~Arena() = default;

void Arena::for_each(std::size_t count, void (*task)(void*, std::size_t), void* context) {
  threads_->execute(
      [=] { tbb::parallel_for(std::size_t{0}, count, [=](std::size_t i) { task(context, i); }); });
}

}  // namespace hironaka::fast
