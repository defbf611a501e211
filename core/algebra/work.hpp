#pragma once

#include <atomic>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>

#include "hironaka/observer.hpp"

namespace hironaka {

// Ends a run early. What was found so far stays valid.
class LimitReached : public std::runtime_error {
 public:
  LimitReached(Status status, const std::string& reason)
      : std::runtime_error(reason), status_(status) {}
  [[nodiscard]] Status status() const { return status_; }

 private:
  Status status_;
};

// The stop token of one computation, and its count of Gröbner bases. Safe to share between threads.
class Work {
 public:
  // The first request wins. Safe in a signal handler.
  void request_stop(Status reason) noexcept;
  [[nodiscard]] std::optional<Status> stop_requested() const noexcept;
  void count_groebner_bases(std::int64_t count) noexcept {
    bases_.fetch_add(count, std::memory_order_relaxed);
  }
  [[nodiscard]] std::int64_t groebner_bases() const noexcept { return bases_.load(); }

  // The work that this thread serves, or null.
  static Work* current() noexcept;

 private:
  std::atomic<Status> stop_{Status::resolved};
  std::atomic<std::int64_t> bases_{0};
};

// While it lives, the algebra on this thread polls and counts for `work`.
class WorkScope {
 public:
  explicit WorkScope(Work* work) noexcept;
  ~WorkScope();
  WorkScope(const WorkScope&) = delete;
  WorkScope& operator=(const WorkScope&) = delete;

 private:
  Work* outer_;
};

// Counts for this thread's work, if it has one, and for the thread.
void count_groebner_bases(std::int64_t count = 1) noexcept;
std::int64_t groebner_bases_of_thread() noexcept;

// Throws LimitReached if this thread's work was asked to stop.
void poll_stop();

// Bounds the algebra that this thread does while it lives, in operations on words. Unlike a time
// limit it gives the same outcome on every machine.
class EffortLimit {
 public:
  struct Spent : std::exception {};

  explicit EffortLimit(std::int64_t operations) noexcept;
  ~EffortLimit();
  EffortLimit(const EffortLimit&) = delete;
  EffortLimit& operator=(const EffortLimit&) = delete;

  // Throws Spent if that takes this thread past its limit.
  static void spend(std::int64_t operations);

 private:
  std::int64_t left_;
  EffortLimit* outer_;
};

// Frees FLINT's caches of this thread. Call it as a thread ends.
void release_thread_caches();

}  // namespace hironaka
