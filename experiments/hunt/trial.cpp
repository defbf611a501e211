#include "hunt/trial.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <deque>

#include "hironaka/errors.hpp"
#include "hunt/objective.hpp"
#include "instrumentation/names.hpp"
#include "process/supervisor.hpp"
#include "runner/runner.hpp"
#include "runner/summary.hpp"
#include "support/csv.hpp"
#include "support/numbers.hpp"
#include "support/signals.hpp"

namespace hironaka::hunt {
namespace {

// The cells from `status` to the last measure. It runs in the worker.
std::string measure_input(const Settings& settings, const std::string& ideal) {
  Job job = settings.job_for(ideal);
  job.summary_only = !is_claim(settings.objective);
  const auto run = run_here(job);
  const auto score = run.was_cut_short() ? std::nullopt : score_of(run, settings.objective);
  Row cells{name_of(run.status), score ? fmt::format("{}", *score) : ""};
  std::ranges::copy(measure_cells(run), std::back_inserter(cells));
  return write_csv({cells});
}

std::string on_one_line(std::string text) {
  std::ranges::replace_if(
      text, [](unsigned char character) { return character < ' '; }, ' ');
  return text;
}

Trial trial_of(const Proposal& proposal, const TaskOutcome& outcome) {
  const bool failed = outcome.status != Status::resolved;
  Row row{std::to_string(proposal.number), proposal.ideal};
  auto measured = failed ? Row{name_of(outcome.status)} : parse_csv(outcome.text, "a worker").at(0);
  measured.resize(2 + measure_columns().size());
  std::ranges::move(measured, std::back_inserter(row));
  row.insert(row.end(),
             {fmt::format("{:.6f}", outcome.seconds), fmt::format("{:.6f}", outcome.cpu_seconds),
              fmt::format("{:.1f}", outcome.peak_memory_mib)});
  row.push_back(failed ? on_one_line(outcome.text) : "");
  return Trial(std::move(row));
}

}  // namespace

const Row& Trial::columns() {
  static const Row names = [] {
    Row row{"number", "ideal", "status", "score"};
    std::ranges::copy(measure_columns(), std::back_inserter(row));
    row.insert(row.end(), {"seconds", "cpu_seconds", "peak_memory_mib", "message"});
    return row;
  }();
  return names;
}

Trial::Trial(Row row) : row_(std::move(row)) {
  if (row_.size() != columns().size()) {
    throw BadInput(fmt::format("expected {} cells, found {}", columns().size(), row_.size()));
  }
  number_ = parse_integer("the column number", row_[0], 1);
  const auto* const name = std::find(status_names.begin(), status_names.end(), row_[2]);
  if (name == status_names.end()) throw BadInput(fmt::format("'{}' is no status", row_[2]));
  status_ = static_cast<Status>(name - status_names.begin());
  const auto& text = row_[3];
  if (text.empty() || (!finished() && status_ != Status::followed)) return;
  double value = 0;
  const char* const end = text.data() + text.size();
  if (std::from_chars(text.data(), end, value).ptr != end || !std::isfinite(value)) {
    throw BadInput(fmt::format("the score '{}' is no number", text));
  }
  score_ = value;
}

void try_in_order(const Settings& settings, int jobs, std::size_t lag,
                  const std::function<std::optional<Proposal>()>& propose,
                  const std::function<bool(const Trial&)>& receive) {
  warm_up();
  std::deque<Proposal> window;
  Supervisor pool(jobs);
  for (bool exhausted = false; stop_signal_received() == 0 && !(exhausted && window.empty());) {
    const bool ready_early = settings.is_census() && !window.empty() && window.front().known;
    if (exhausted || window.size() == lag || ready_early) {
      if (const auto& oldest = window.front().known; !oldest) {
        pool.serve();
      } else if (receive(*oldest)) {
        window.pop_front();
      } else {
        return;
      }
    } else if (pool.full()) {
      pool.serve();
    } else if (auto proposal = propose()) {
      auto* slot = &window.emplace_back(std::move(*proposal));
      if (slot->known) continue;
      pool.start([&] { return measure_input(settings, slot->ideal); }, exactly(settings.limits),
                 [slot](const TaskOutcome& outcome) { slot->known = trial_of(*slot, outcome); });
    } else {
      exhausted = true;
    }
  }
}

}  // namespace hironaka::hunt
