// One recursion over two kinds of charts: germs in a queue, and the general engine's.
#include "toric/merged_run.hpp"

#include <algorithm>
#include <mutex>
#include <tuple>

#include "fast/fast_engine.hpp"
#include "toric/follower.hpp"
#include "toric/normal_form.hpp"

namespace hironaka {
namespace toric {
namespace {

Answer answer_of(const MaxOrder& order) {
  if (order.infinite) return {1, 0};
  return {Integer(order.value.get_num()), Integer(order.value.get_den())};
}

MaxOrder order_of(const Answer& answer) {
  if (answer.marking.is_zero()) return {.infinite = true};
  MaxOrder order{.value = mpq_class(answer.order.to_mpz(), answer.marking.to_mpz())};
  order.value.canonicalize();
  return order;
}

class MergedEngine final : public Engine {
 public:
  MergedEngine(const Problem& problem, const MergeOptions& options)
      : problem_(problem),
        options_(options),
        descent_(problem.marking, problem.goal == Goal::principal),
        queue_(descent_) {
    decide_on_forms();
    if (options.follow) follower_.emplace(descent_, *options.follow, problem.goal == Goal::snc);
    if (auto form = form_of_input(problem)) {
      handed_over_.push_back(std::move(*form));
    } else {
      FastOptions general{.threads = options.threads, .seed = options.seed, .keep_charts = false};
      general.hand_over = [this](const auto& chart, bool set_aside) {
        return take_over(chart, set_aside);
      };
      general_ = make_fast_engine(problem, general);
      general_height_ = 1;
    }
    admit({});
    keep_within_width(true);
    open_node();
  }

  std::optional<MaxOrder> max_order() override {
    const auto general = general_is_here() ? general_->max_order() : std::nullopt;
    const Answer* toric = toric_answer();
    if (!general && toric == nullptr) return std::nullopt;
    auto lead = general ? std::weak_ordering::less : std::weak_ordering::greater;
    if (general && toric != nullptr) {
      lead = toric->compare_orders(answer_of(*general));
      if (std::is_eq(lead) && toric->order.is_zero())
        lead = compare_rho(queue_.rho(), general_->rho());
    }
    set_lead(lead);
    return general_leads_ ? general : order_of(*toric);
  }

  void push_companion(const mpq_class& order) override {
    if (general_leads_) general_->push_companion(order);
    path_.push_back(answer_of({.value = order}));
    first_new_divisors_.push_back(divisor_count());
    push();
  }

  std::optional<int> max_old_divisors() override {
    const int general = general_is_here() ? general_->max_old_divisors().value_or(-1) : -1;
    const Answer* answer = toric_answer();
    const int toric = answer == nullptr ? -1 : answer->old_divisors;
    set_lead(toric <=> general);
    return std::max(general, toric) < 0 ? std::nullopt : std::optional(std::max(general, toric));
  }

  void push_boundary_restriction(int old_divisors) override {
    if (general_leads_) general_->push_boundary_restriction(old_divisors);
    path_.back().old_divisors = old_divisors;
    push();
  }

  void push_contact_restriction(bool sets_aside) override {
    if (general_leads_) general_->push_contact_restriction(sets_aside);
    path_.back().old_divisors = 0;
    push();
  }

  void pop() override {
    if (general_is_here()) {
      general_->pop();
      --general_height_;
    }
    if (is_at_step_1()) {
      path_.pop_back();
      first_new_divisors_.pop_back();
    }
    sizes_.pop_back();
  }

  BlowUp blow_up_zero_components() override {
    return blow_up(&Engine::blow_up_zero_components, {1, 0});
  }
  BlowUp blow_up_monomial_centre() override {
    return blow_up(&Engine::blow_up_monomial_centre, {0, 1});
  }

  // Under that goal all charts are the general engine's.
  bool has_direct_centre() override { return general_->has_direct_centre(); }
  BlowUp blow_up_direct_centre() override {
    set_lead(std::weak_ordering::less);
    return blow_up(&Engine::blow_up_direct_centre, {});
  }

  void set_aside_zero_components() override {
    if (general_leads_) general_->set_aside_zero_components();
    if (toric_leads_) queue_.set_aside();
  }

  bool has_normal_crossings() override {
    return queue_.has_normal_crossings() && (!general_ || general_->has_normal_crossings());
  }

  Counters measure() override {
    Counters counters;
    if (general_is_here()) {
      counters = general_->measure();
      general_charts_ = counters.chart_count;
    }
    const auto& [size, derived_variable_count] = sizes_.back();
    if (dimension_ == 0) {
      dimension_ = std::max(counters.dimension, size.variable_count);
      if (dimension_ == 0)
        dimension_ = problem_.ring.variable_count() - std::ssize(problem_.ambient);
    }
    complete(counters, sizes_.size() - 1, size, derived_variable_count);
    if (sizes_.size() == 1 && blowups_ == 0) include_input(counters);
    return counters;
  }

  [[nodiscard]] Components components() const override {
    return {.principalized = principalized_ || (general_ && general_->components().principalized)};
  }

  [[nodiscard]] bool has_dropped() const { return has_dropped_; }

  Chain longest_chain() {
    Chain chain = follower_->longest_chain();
    return chain.length >= chain_ ? chain : Chain{.length = chain_, .centres_before = chain_};
  }

 private:
  [[nodiscard]] std::int64_t divisor_count() const {
    return std::ssize(problem_.boundary) + blowups_;
  }
  [[nodiscard]] bool is_at_step_1() const { return sizes_.size() % 2 == 0; }
  // The general engine enters only the nodes that its charts have a part in.
  [[nodiscard]] bool general_is_here() const { return general_height_ == sizes_.size(); }

  void set_lead(std::weak_ordering toric_against_general) {
    toric_leads_ = std::is_gteq(toric_against_general);
    general_leads_ = std::is_lteq(toric_against_general);
  }

  // What the highest germs answer at the top node, if they are in its support.
  [[nodiscard]] const Answer* toric_answer() const {
    if (queue_.size() == 0) return nullptr;
    const Path& path = queue_.path();
    const std::size_t level = (sizes_.size() - 1) / 2;
    if (path.size() <= level || !std::equal(path.begin(), path.begin() + level, path_.begin())) {
      return nullptr;
    }
    if (is_at_step_1() && std::is_neq(path[level].compare_orders(path_[level]))) return nullptr;
    return &path[level];
  }

  void push() {
    if (general_leads_) ++general_height_;
    open_node();
  }

  void open_node() {
    auto& size = sizes_.emplace_back();
    if (toric_answer() != nullptr) size = queue_.measure(sizes_.size() - 1);
  }

  // Between blow-ups, so that the threads have no say in it. The search for chains needs germs.
  void decide_on_forms() {
    const bool is_large =
        problem_.ring.variable_count() > 3 || general_states_ >= options_.plain_charts;
    const bool repays = is_large && (problem_.generators.size() == 1 || are_trials_paid_for());
    seeks_forms_ = admits_germs(problem_) && (options_.follow || repays);
  }

  // Several generators seldom have a form together. So beyond a first few, the trials are held to a
  // share of the general engine's work, and to the charts that merging has spared.
  [[nodiscard]] bool are_trials_paid_for() const {
    constexpr std::int64_t free_trials = 300;
    const std::int64_t owed = trials_ - free_trials - general_states_ / 2;
    const Integer spared = toric_charts_ - Integer(2 * (form_count_ + queue_.states_worked_on()));
    return owed <= 0 || Integer(owed) <= spared;
  }

  // Called on the general engine's threads.
  bool take_over(const geometry::Chart& chart, bool set_aside) {
    const bool may_take = !set_aside && seeks_forms_;
    auto [forms, trials] = may_take ? forms_of_chart(chart, problem_) : FormSearch{};
    const std::lock_guard lock(mutex_);
    trials_ += trials;
    if (forms) std::ranges::move(*forms, std::back_inserter(handed_over_));
    if (!forms) ++general_states_;
    return forms.has_value();
  }

  // Puts what was handed over into the queue, in an order that does not depend on the threads.
  void admit(const Path& before) {
    std::ranges::sort(handed_over_, {}, [](const LocalForm& form) {
      return std::tie(form.germ, form.ids, form.chain);
    });
    toric_charts_ += std::ssize(handed_over_);
    form_count_ += std::ssize(handed_over_);
    Verdict verdict;
    for (LocalForm& form : handed_over_) {
      for (int j = 0; j < form.germ.dimension(); ++j) {
        if (form.ids[j] < 0) continue;
        const auto older = std::ranges::upper_bound(first_new_divisors_, form.ids[j]);
        form.germ.depths[j] = static_cast<int>(older - first_new_divisors_.begin());
      }
      if (!descent_.run(form.germ, before, verdict)) continue;
      Copies copies{.chain = form.chain};
      if (follower_) {  // the paper's n would have as many bits as the chain has centres
        copies.trail = follower_->start(form.germ, form.chain, std::move(form.variables));
      } else {
        copies.derived_variable_count = Integer(form.derived_variable_count);
      }
      queue_.add(state_of(std::move(form.germ), form.ids, std::move(copies)));
    }
    handed_over_.clear();
  }

  void keep_within_width(bool general_has_changed) {
    if (!follower_) return;
    if (general_ && general_has_changed && general_->keep_at_most(*options_.follow)) {
      has_dropped_ = true;
    }
    if (follower_->keep_within_width(queue_)) has_dropped_ = true;
  }

  BlowUp blow_up(BlowUp (Engine::*operation)(), const Answer& last) {
    BlowUp result;
    if (general_leads_) {
      decide_on_forms();
      result = (*general_.*operation)();
      general_charts_ = result.stack.front().chart_count;
      chain_ = std::max(chain_, result.centre.chain.value_or(0));
    } else if (general_) {
      general_->pass_blow_up();
    }
    result.stack.resize(sizes_.size());
    std::vector<Size> sizes(sizes_.size());
    StateQueue::BlownUp toric;
    if (toric_leads_) {
      sizes = queue_.sizes();
      toric = queue_.blow_up(divisor_count(), follower_ ? &*follower_ : nullptr);
      toric_charts_ += toric.added_charts;
      principalized_ = principalized_ || toric.is_component;
      chain_ = std::max(chain_, toric.longest.chain);
      if (follower_) follower_->note(toric.longest);
    }
    ++blowups_;
    if (!handed_over_.empty()) {
      Path before = path_;
      before.push_back(last);
      admit(before);
    }
    for (std::size_t k = 0; k < sizes_.size(); ++k) {
      complete(result.stack[k], k, sizes[k], toric.longest.derived_variable_count);
    }
    result.centre.dimension = std::max(result.centre.dimension, toric.dimension);
    result.centre.chain = chain_;
    result.centre.divisors.clear();
    result.centre.over.clear();
    result.centre.divisors_known = false;
    keep_within_width(general_leads_);
    return result;
  }

  // Adds the germs' share to the counters of marked ideal number `index` of the stack.
  void complete(Counters& counters, std::size_t index, const Size& size,
                const Integer& derived_variable_count) const {
    const auto raise = [](std::int64_t& counter, std::int64_t value) {
      counter = std::max(counter, value);
    };
    counters.blowups = blowups_;
    counters.set_charts((toric_charts_ + general_charts_).to_mpz());
    counters.state_count = queue_.states_worked_on() + general_states_;
    std::int64_t frame = dimension_;
    for (const Answer& level : std::span(path_).first(index / 2)) {
      frame -= std::max(1, level.old_divisors);
    }
    if (counters.variable_count == 0) counters.dimension = frame;
    raise(counters.variable_count, dimension_);
    raise(counters.degree, size.degree.at_most_a_word());
    raise(counters.polynomial_count, size.generator_count + dimension_ - frame);
    raise(counters.coefficient_bits, 1);
    if (size.marking != 1) counters.marking = lcm(counters.marking, size.marking.to_mpz());
    if (!derived_variable_count.is_zero()) {
      counters.derived_variable_count =
          std::max(counters.derived_variable_count, derived_variable_count.to_mpz());
    }
  }

  // The bounds are evaluated at the root's counters on entry, even if no chart has work to do.
  void include_input(Counters& counters) const {
    const int count = problem_.ring.variable_count();
    counters.variable_count = std::max<std::int64_t>(counters.variable_count, count);
    if (counters.derived_variable_count == 0) counters.derived_variable_count = count;
    for (const Polynomial& f : problem_.generators) {
      counters.degree = std::max(counters.degree, f.degree());
      counters.coefficient_bits = std::max(counters.coefficient_bits, f.coefficient_bits());
    }
  }

  const Problem& problem_;
  MergeOptions options_;
  Descent descent_;
  StateQueue queue_;
  std::optional<Follower> follower_;
  std::mutex mutex_;
  std::vector<LocalForm> handed_over_;
  std::int64_t general_states_ = 0;
  std::int64_t trials_ = 0;
  std::int64_t form_count_ = 0;
  bool seeks_forms_ = false;
  std::unique_ptr<FastEngine> general_;
  std::size_t general_height_ = 0;

  // The open nodes "1", and for each marked ideal of the stack the germs' size as it was pushed.
  Path path_;
  std::vector<std::int64_t> first_new_divisors_;
  std::vector<std::pair<Size, Integer>> sizes_;
  // Which of the two have the highest answer at the top node.
  bool toric_leads_ = false;
  bool general_leads_ = false;

  std::int64_t dimension_ = 0;  // of X, known from the first measurement on
  std::int64_t blowups_ = 0;
  std::int64_t chain_ = 0;
  Integer toric_charts_;
  std::int64_t general_charts_ = 0;
  bool principalized_ = false;
  bool has_dropped_ = false;
};

}  // namespace
}  // namespace toric

MergedOutcome resolve_merged(const Problem& problem, const MergeOptions& options,
                             Observer& observer) {
  toric::MergedEngine engine(problem, options);
  MergedOutcome result{resolve(problem, engine, observer, options.max_blowups)};
  result.outcome.threshold.reset();
  if (result.outcome.status == Status::resolved && engine.has_dropped()) {
    result.outcome.status = Status::followed;
    result.outcome.reason = "charts were dropped, so every count is a lower bound";
  }
  if (options.follow) result.longest_chain = engine.longest_chain();
  return result;
}

}  // namespace hironaka
