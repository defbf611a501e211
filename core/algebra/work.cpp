#include "algebra/work.hpp"

#include "algebra/flint.hpp"

namespace hironaka {
namespace {

thread_local Work* current_work = nullptr;
thread_local std::int64_t thread_bases = 0;
thread_local EffortLimit* current_limit = nullptr;

const char* stop_reason(Status status) {
  switch (status) {
    case Status::time_limit:
      return "the time limit was reached";
    case Status::memory_limit:
      return "the memory limit was reached";
    default:
      return "the run was interrupted";
  }
}

}  // namespace

void Work::request_stop(Status reason) noexcept {
  Status running = Status::resolved;
  stop_.compare_exchange_strong(running, reason);
}

std::optional<Status> Work::stop_requested() const noexcept {
  const Status reason = stop_.load(std::memory_order_relaxed);
  return reason == Status::resolved ? std::nullopt : std::optional(reason);
}

Work* Work::current() noexcept { return current_work; }

WorkScope::WorkScope(Work* work) noexcept : outer_(current_work) { current_work = work; }

WorkScope::~WorkScope() { current_work = outer_; }

void count_groebner_bases(std::int64_t count) noexcept {
  thread_bases += count;
  if (current_work != nullptr && count > 0) current_work->count_groebner_bases(count);
}

std::int64_t groebner_bases_of_thread() noexcept { return thread_bases; }

void poll_stop() {
  if (current_work == nullptr) return;
  if (const auto reason = current_work->stop_requested()) {
    throw LimitReached(*reason, stop_reason(*reason));
  }
}

EffortLimit::EffortLimit(std::int64_t operations) noexcept
    : left_(operations), outer_(current_limit) {
  current_limit = this;
}

EffortLimit::~EffortLimit() { current_limit = outer_; }

void EffortLimit::spend(std::int64_t operations) {
  if (current_limit != nullptr && (current_limit->left_ -= operations) < 0) throw Spent();
}

void require_success(int success, const char* operation) {
  if (success == 0) {
    throw LimitReached(Status::memory_limit, std::string(operation) + " is too large for FLINT");
  }
}

void release_thread_caches() { flint_cleanup(); }

}  // namespace hironaka
