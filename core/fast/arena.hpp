#pragma once

#include <cstddef>
#include <memory>

namespace hironaka::fast {

// The one use of oneTBB. It is compiled without ThreadSanitizer, which cannot see how oneTBB
// synchronises and would report its task objects as contended.
class Arena {
 public:
  explicit Arena(int threads);
  ~Arena();
  Arena(const Arena&) = delete;
  Arena& operator=(const Arena&) = delete;

  // Calls task(context, i) for each i below the count, in parallel, and waits.
  void for_each(std::size_t count, void (*task)(void*, std::size_t), void* context);

 private:
  struct Threads;
  std::unique_ptr<Threads> threads_;
};

}  // namespace hironaka::fast
