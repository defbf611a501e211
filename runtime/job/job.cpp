#include "job/job.hpp"

#include <sys/resource.h>

#include <mutex>

#include "algebra/activity.hpp"
#include "algebra/work.hpp"
#include "hironaka/errors.hpp"
#include "instrumentation/record.hpp"
#include "job/compute.hpp"
#include "job/recorder.hpp"
#include "support/log.hpp"

namespace hironaka {
namespace {

// What a stopped run is given to compose its charts. Their tree has been sent already.
constexpr double seconds_for_maps = 0.5;

void compute_under_watch(const Job& job, Work& work, const ByteSink& send) {
  constexpr double patience = 0.25;
  std::mutex sending;
  const auto send_alone = [&](std::string_view bytes) {
    const std::lock_guard lock(sending);
    send(bytes);
  };
  JournalWriter journal([] { return Stamp{}; }, send_alone);
  const SlowAlgebraWatch watch(patience,
                               [&](const std::string& text) { journal.message(topic_slow, text); });
  compute_job(job, work, send_alone);
}

}  // namespace

Run run_here(const Job& job, Observer* observer) {
  Recorder recorder(job, observer);
  JournalReader reader(recorder);
  Work work;
  compute_job(job, work, [&](std::string_view bytes) { reader.feed(bytes); });
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return std::move(recorder).finish(
      {.peak_memory_mib = static_cast<double>(usage.ru_maxrss) / 1024});
}

void warm_up() {
  static std::once_flag once;
  if (log_wants(LogLevel::warn)) return;  // the log would tell of it
  std::call_once(once, [] { record_text(run_here({.text = "y^2-x^3"})); });
}

Run run_guarded(const Job& job, const std::function<void(const Progress&)>& on_progress,
                Observer* observer) {
  Recorder recorder(job, observer);
  JournalReader reader(recorder);
  const bool is_watched = log_wants(LogLevel::warn);
  const TaskOutcome end =
      run_process({.compute =
                       [&](Work& work, const ByteSink& send) {
                         (is_watched ? compute_under_watch : compute_job)(job, work, send);
                       },
                   .receive = [&](std::string_view bytes) { reader.feed(bytes); },
                   .tick =
                       [&](double seconds, const Work& work) {
                         const Progress& progress = recorder.tick(seconds, work.groebner_bases());
                         if (on_progress) on_progress(progress);
                       },
                   .limits = {job.time_limit, job.cpu_limit, job.memory_limit},
                   .grace = job.keep_charts && job.keep_maps ? seconds_for_maps : 0,
                   .threads = job.threads + (is_watched ? 1 : 0)});
  if (end.is_bad_input) throw BadInput(end.text);
  Run run = std::move(recorder).finish(end);
  if (end.status == Status::crashed || end.status == Status::error) {
    throw JobCrashed(end.text, std::move(run));
  }
  return run;
}

}  // namespace hironaka
