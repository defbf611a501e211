#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <memory>

#include "algebra/memo.hpp"

namespace hironaka::fast {

// Runs independent tasks on oneTBB, under the caller's WorkScope and with one Memo.
class Workers {
 public:
  explicit Workers(int threads);
  ~Workers();
  Workers(const Workers&) = delete;
  Workers& operator=(const Workers&) = delete;

  // Into how many tasks to cut that many items: several for each thread, since their costs vary.
  [[nodiscard]] std::size_t share_count(std::size_t items) const {
    return std::min<std::size_t>(items, threads_ <= 1 ? 1 : 32 * threads_);
  }

  // Rethrows the exception of the first task that has one, as a serial loop would.
  void run(std::size_t count, const std::function<void(std::size_t)>& task);

 private:
  struct Pool;
  int threads_;
  Memo memo_;
  std::unique_ptr<Pool> pool_;
};

}  // namespace hironaka::fast
