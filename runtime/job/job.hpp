#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "hironaka/errors.hpp"
#include "hironaka/observer.hpp"
#include "instrumentation/run.hpp"
#include "model/problem.hpp"

namespace hironaka {

// One run of `resolve`, as the user states it.
struct Job : RunOptions {
  std::string text;    // the ideal, in any dialect
  std::string source;  // its file's name, for messages; empty for an argument

  std::optional<std::string> variables;  // --vars
  std::optional<std::string> ideal;      // --ideal: which of several in the text
  std::optional<std::string> boundary;
  std::optional<std::string> ambient;
  std::optional<std::uint64_t> characteristic;  // --char
  std::int64_t marking = 1;                     // --mu
  std::optional<Goal> goal;  // by default embedded, or principal with a marking over 1

  bool keep_charts = false;      // the record gets the final charts, which `check` needs
  bool keep_curve_graph = true;  // in dimension 2, the dual complex even without the charts
  // Leaves out the derived values and `characteristic_condition`, which take time. What remains
  // serves a summary, and is no record to be stored.
  bool summary_only = false;
};

struct JobOption {
  std::string name;   // "time-limit"
  std::string value;  // "SECONDS"; empty for a switch, whose value is "true" or "false"
  std::string help;
  void (*set)(Job& job, const std::string& flag, const std::string& value);
};
const std::vector<JobOption>& job_options();

// `name` is a flag of `resolve`: "--time-limit", "time-limit" or "time_limit". Throws BadInput for
// a bad value, and for an unknown name with the valid ones.
void set_option(Job& job, const std::string& name, const std::string& value);
bool is_job_option(const std::string& name);

// Reads the text and checks the options against it, without running an engine. Throws BadInput.
// Only a run finds a singular ambient variety. `as_read` gets the input, the dialect and the notes.
Problem validate(const Job& job, Run* as_read = nullptr);

// Runs in this process and returns the run. Of the limits it obeys only max_blowups. Throws
// BadInput.
Run run_here(const Job& job, Observer* observer = nullptr);

// Makes one small run, once, so that child processes inherit what it sets up: FLINT's tables, bound
// symbols, the machine's facts.
void warm_up();

struct Progress {
  double seconds = 0;
  std::int64_t blowups = 0;
  std::int64_t chart_count = 0;
  std::int64_t degree = 0;
};

// The computation died of a bug. The record has the tree so far, with the status `interrupted`.
class JobCrashed : public BrokenInvariant {
 public:
  JobCrashed(const std::string& cause, Run run)
      : BrokenInvariant(cause), run_(std::make_shared<const Run>(std::move(run))) {}
  [[nodiscard]] const Run& run() const { return *run_; }

 private:
  std::shared_ptr<const Run> run_;
};

// Like run_here, but in a child process, which is ended at a limit or a stop signal
// (support/signals.hpp) wherever it is; the record then has the tree so far. Several threads may
// call it at once, if no thread of this process is in the algebra meanwhile. `on_progress` is
// called a few times a second, and the observer some time after each event. Throws BadInput or
// JobCrashed.
Run run_guarded(const Job& job, const std::function<void(const Progress&)>& on_progress = {},
                Observer* observer = nullptr);

}  // namespace hironaka
