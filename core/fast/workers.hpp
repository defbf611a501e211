#pragma once

#include <cstddef>
#include <functional>
#include <memory>

namespace hironaka::fast {

// Runs independent tasks on oneTBB, under the caller's WorkScope.
class Workers {
 public:
  explicit Workers(int threads);
  ~Workers();
  Workers(const Workers&) = delete;
  Workers& operator=(const Workers&) = delete;

  // Rethrows the exception of the first task that has one, as a serial loop would.
  void run(std::size_t count, const std::function<void(std::size_t)>& task);

 private:
  struct Pool;
  int threads_;
  std::unique_ptr<Pool> pool_;
};

}  // namespace hironaka::fast
