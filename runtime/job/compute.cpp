#include "job/compute.hpp"

#include "charts/write.hpp"
#include "fast/fast_engine.hpp"
#include "hironaka/errors.hpp"
#include "input/input.hpp"
#include "input/point.hpp"
#include "instrumentation/names.hpp"
#include "instrumentation/record.hpp"
#include "job/job_journal.hpp"
#include "job/merged_job.hpp"
#include "literal/literal_engine.hpp"
#include "resolution/resolution.hpp"
#include "weighted/weighted.hpp"

namespace hironaka {
namespace {

void require_compatible_options(const Job& job) {
  if (job.engine == EngineKind::literal && job.keep_gluing) {
    throw BadInput("--gluing needs --engine fast: the literal engine keeps no final charts");
  }
  const bool is_piecewise = goal_of(job) == Goal::piecewise;
  if (job.engine == EngineKind::literal && (job.at || is_piecewise)) {
    throw BadInput(std::string(job.at ? "--at" : "--goal piecewise") +
                   " needs --engine fast: the literal engine works on all of X at once");
  }
  if (is_piecewise && job.keep_gluing) {
    throw BadInput("--gluing does not go with --goal piecewise, whose pieces make no variety");
  }
  if (!job.keep_maps && (job.keep_gluing || goal_of(job) == Goal::nonembedded)) {
    throw BadInput("--no-maps leaves out what --gluing and --goal nonembedded need");
  }
  require_mergeable(job);
  if (job.algorithm != Algorithm::weighted) return;
  if (job.engine != EngineKind::fast || job.variant != Variant::wlodarczyk) {
    throw BadInput(
        "--engine and --variant are choices within the paper's algorithm, so they do not go with "
        "--algorithm weighted");
  }
  if (job.keep_gluing) {
    throw BadInput("--gluing does not go with --algorithm weighted, whose charts cover a stack");
  }
}

input::Reading read_job(const Job& job) {
  require_compatible_options(job);
  input::ProblemText text{.ideal = job.text,
                          .origin = job.source,
                          .variables = job.variables,
                          .ambient = job.ambient,
                          .boundary = job.boundary,
                          .marking = std::to_string(job.marking),
                          .goal = name_of(goal_of(job)),
                          .choice = job.ideal,
                          .field = job.field};
  if (job.characteristic) text.characteristic = std::to_string(*job.characteristic);
  input::Reading reading = input::read_problem(text);
  if (job.at) input::focus_on_point(reading, *job.at);
  if (job.algorithm == Algorithm::weighted) weighted::require_applicable(reading.problem);
  return reading;
}

Run run_of_reading(const input::Reading& reading) {
  return {.input = input_of(reading.problem),
          .dialect = reading.dialect,
          .reading_notes = reading.notes};
}

class Computation {
 public:
  Computation(const Job& job, const input::Reading& reading, JobJournal& journal)
      : job_(job), problem_(reading.problem), journal_(journal), run_(run_of_reading(reading)) {
    if (job.engine == EngineKind::fast && !merges(job)) {
      request_ = charts::request_for(problem_, job.keep_charts, job.keep_maps, job.keep_gluing);
      request_.is_weighted = job.algorithm == Algorithm::weighted;
      const bool is_wanted = request_.tree || job.keep_curve_graph;
      if (!is_wanted || request_.is_weighted) request_.dual_complex = false;
    }
  }

  void run() {
    journal_.message(topic_started, record_text(run_));
    const double cpu_start = journal_.cpu_seconds();
    const Outcome outcome = resolve_problem();
    journal_.end_resolution();
    run_.cpu_seconds = journal_.cpu_seconds() - cpu_start;
    if (fast_ && charts::needs_tree(request_)) send_charts(outcome.status == Status::resolved);
    // The status goes last, so that a record which says "resolved" is whole.
    send_outcome(outcome);
  }

 private:
  Engine& make_engine() {
    if (job_.engine == EngineKind::literal) {
      literal_ = make_literal_engine(problem_, {.homogenize = job_.variant == Variant::wlodarczyk});
      journal_.follow(*literal_);
      return *literal_;
    }
    fast_ = make_fast_engine(
        problem_,
        {.threads = job_.threads, .seed = job_.seed, .keep_charts = charts::needs_tree(request_)});
    if (request_.tree)
      journal_.follow(fast_->tree(), charts::TreeWriter(problem_, request_.is_weighted));
    return *fast_;
  }

  Outcome resolve_problem() {
    try {
      if (merges(job_)) return resolve_merged_job(job_, problem_, journal_, run_);
      Engine& engine = make_engine();
      if (job_.algorithm == Algorithm::weighted) {
        return weighted::resolve(problem_, *fast_, journal_, job_.max_blowups);
      }
      return resolve(problem_, engine, journal_, job_.max_blowups, Kept::divisors_only);
    } catch (const CharacteristicTooSmall& limit) {
      return {.status = limit.status(), .reason = limit.what(), .order = limit.order()};
    } catch (const LimitReached& limit) {
      return {.status = limit.status(), .reason = limit.what()};
    }
  }

  // A run that was told to stop does not poll here. It is killed if this outlasts its grace.
  void send_charts(bool is_finished) {
    if (!is_finished && !request_.charts) return;
    const WorkScope scope(is_finished ? Work::current() : nullptr);
    const Sections sections =
        charts::atlas_sections(problem_, fast_->tree(), request_, is_finished);
    for (const auto& [name, json] : sections.all()) {
      journal_.message(topic_section, (name + "\n").append(json));
    }
  }

  void send_outcome(const Outcome& outcome) {
    run_.status = outcome.status;
    run_.stop = {.reason = outcome.reason, .order = outcome.order};
    run_.threshold = outcome.threshold;
    run_.principalized_components = outcome.principalized_components;
    journal_.message(topic_outcome, record_text(run_));
  }

  const Job& job_;
  const Problem& problem_;
  JobJournal& journal_;
  Run run_;  // what only this process knows of it
  charts::Request request_;
  std::unique_ptr<FastEngine> fast_;
  std::unique_ptr<LiteralEngine> literal_;
};

}  // namespace

Goal goal_of(const Job& job) {
  return job.goal.value_or(job.marking > 1 ? Goal::principal : Goal::embedded);
}

Problem validate(const Job& job, Run* as_read) {
  input::Reading reading = read_job(job);
  if (as_read != nullptr) *as_read = run_of_reading(reading);
  return std::move(reading.problem);
}

void compute_job(const Job& job, Work& work, const ByteSink& send) {
  const WorkScope scope(&work);
  JobJournal journal(work, send);
  const input::Reading reading = read_job(job);
  Computation(job, reading, journal).run();
}

}  // namespace hironaka
