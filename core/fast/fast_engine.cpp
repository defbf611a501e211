// Runs the operations on all patches in step. A patch waits at the highest node whose support may
// meet it. Centres lie in every open support, so it cannot change while it waits.
#include "fast/fast_engine.hpp"

#include <utility>

#include "fast/chart_export.hpp"
#include "fast/entry.hpp"
#include "fast/restriction.hpp"
#include "fast/subvariety.hpp"
#include "fast/workers.hpp"
#include "hironaka/errors.hpp"
#include "resolution/resolution.hpp"

namespace hironaka {
namespace fast {
namespace {

struct OpenNode : NodeFacts {
  Entries entries;
  Counters departed;  // covers the patches that its support no longer meets
};

// What an operation made of one patch.
struct Results {
  Entries entries;
  std::vector<std::pair<Patch, StraightCentre>> pieces;

  Centre centre;
  bool principalized = false;
};

class PatchEngine final : public FastEngine {
 public:
  PatchEngine(const Problem& problem, const FastOptions& options)
      : problem_(problem), options_(options), workers_(options.threads), stack_(1) {
    for (Patch& patch : initial_patches(problem, options.seed)) {
      for (const int j : patch.boundary(patch.top())) {
        components_.boundary.push_back(patch.divisor_data(j));
      }
      place(std::make_unique<Entry>(std::move(patch)));
      ++chart_count_;
    }
  }

  std::optional<MaxOrder> max_order() override {
    answer_all();
    if (top().entries.empty()) return std::nullopt;
    Ratio most = 0;
    for (const auto& entry : top().entries) {
      if (entry->answer->is_zero) return MaxOrder{.infinite = true};
      most = std::max(most, entry->answer->order);
    }
    return MaxOrder{.value = most.to_mpq()};
  }

  void push_companion(const mpq_class& value) override {
    const Ratio order(value);
    const auto selected = [&](const Answer& answer) { return answer.order == order; };
    require_large_characteristic(order);
    push(selected, [&](Entry& entry, Splitter& /*splitter*/) {
      Level& level = entry.patch.top();
      level.companion = companion(level.ideal, order);
    });
    top().first_new_divisor = divisor_count();
    stack_[stack_.size() - 2].ceiling = order;
  }

  std::optional<int> max_old_divisors() override {
    answer_all();
    std::optional<int> most;
    for (const auto& entry : top().entries) {
      most = std::max(most.value_or(0), entry->answer->old_divisor_count());
    }
    return most;
  }

  void push_boundary_restriction(int old_divisors) override {
    const std::int64_t first_new = top().first_new_divisor;
    push([&](const Answer& answer) { return answer.old_divisor_count() == old_divisors; },
         [&](Entry& entry, Splitter& splitter) {
           restrict_to_boundary(entry.patch, entry.answer->old_divisors, first_new, splitter);
         });
    stack_[stack_.size() - 2].ceiling = old_divisors;
  }

  void push_contact_restriction(bool sets_aside) override {
    const std::int64_t first_new = top().first_new_divisor;
    push([](const Answer& /*answer*/) { return true; },
         [&](Entry& entry, Splitter& splitter) {
           const bool may_be_own = sets_aside || entry.patch.levels.size() == 1;
           if (may_be_own && restrict_to_own_hypersurface(entry.patch)) return;
           const Loci points = simplified_support(entry.patch, splitter);
           if (!restrict_to_contact(entry.patch, points, first_new, splitter)) {
             throw BrokenInvariant("no hypersurface of maximal contact");
           }
         });
    stack_[stack_.size() - 2].ceiling = 0;
  }

  void pop() override {
    for (auto& entry : std::exchange(top().entries, {})) depart(std::move(entry));
    stack_.pop_back();
  }

  BlowUp blow_up_zero_components() override {
    return blow_up_where([](const Answer& answer) { return answer.is_zero; });
  }

  BlowUp blow_up_monomial_centre() override {
    top().is_monomial = true;
    MonomialCentre largest = top().entries.front()->answer->monomial.value();
    for (const auto& entry : top().entries) {
      if (largest.precedes(entry->answer->monomial.value())) largest = *entry->answer->monomial;
    }
    return blow_up_where([&](const Answer& answer) { return answer.monomial->ids == largest.ids; });
  }

  void set_aside_zero_components() override {
    for (auto& entry : top().entries) {
      if (!entry->answer->is_zero) continue;
      Patch& patch = entry->patch;
      note_codimension(patch.frame().dimension() - patch.top().frame.dimension());
      patch.set_aside = true;
      entry->answer = Answer{};
    }
  }

  bool has_normal_crossings() override {
    // The newest patches are the likeliest to be singular. One at a time keeps the counts the same
    // for any number of threads.
    std::vector<std::optional<int>> codimensions;
    for (auto node = stack_.rbegin(); node != stack_.rend(); ++node) {
      for (const auto& entry : node->entries) {
        auto& known = entry->strict_transform;
        if (!known) known = examine_strict_transform(entry->patch);
        if (!known->is_smooth_and_transversal) return false;
        codimensions.push_back(known->least_codimension);
      }
    }
    for (const auto& codimension : codimensions) {
      if (codimension) note_codimension(*codimension);
    }
    return true;
  }

  Counters measure() override {
    Counters counters = top().departed;
    for (const auto& entry : top().entries) entry->include_in(counters, stack_.size() - 1);
    if (stack_.size() == 1 && blowups_ == 0) {
      Size input;
      for (const Polynomial& f : problem_.generators) input.include(f);
      include(counters, input, 0);
    }
    return with_totals(std::move(counters));
  }

  [[nodiscard]] Components components() const override { return components_; }

  [[nodiscard]] Atlas atlas(bool with_inverses) const override {
    if (!options_.keep_charts) throw BrokenInvariant("the charts were not kept");
    ChartExporter exporter(problem_.ring, with_inverses);
    Atlas atlas;
    for (const Entries* list : {&finished_, &stack_.front().entries}) {
      for (const auto& entry : *list) atlas.charts.push_back(exporter.final_chart(entry->patch));
    }
    for (const auto& pieces : centres_) {
      auto& exported = atlas.centres.emplace_back();
      for (const auto& [patch, centre] : pieces) {
        exported.push_back(exporter.centre_piece(patch, centre));
      }
    }
    return atlas;
  }

 private:
  OpenNode& top() { return stack_.back(); }
  [[nodiscard]] std::int64_t divisor_count() const {
    return std::ssize(problem_.boundary) + blowups_;
  }

  [[nodiscard]] Counters with_totals(Counters counters) const {
    counters.blowups = blowups_;
    counters.chart_count = chart_count_;
    return counters;
  }

  void note_codimension(int codimension) {
    auto& least = components_.least_codimension;
    least = std::min(codimension, least.value_or(codimension));
  }

  // The appendix: a contact and the coefficients need derivatives up to the companion's weights.
  void require_large_characteristic(Ratio order) {
    const std::uint64_t prime = problem_.ring.characteristic();
    if (prime == 0) return;
    std::int64_t most = 0;
    for (const auto& entry : top().entries) {
      if (entry->answer->order != order) continue;
      for (const Generator& generator : entry->patch.top().ideal) {
        if (stack_.size() == 1 || !generator.factors.empty()) {
          most = std::max(most, (generator.weight * order).floor());
        }
      }
    }
    if (std::cmp_greater_equal(most, prime)) throw CharacteristicTooSmall(most, prime);
  }

  // Brings the answers at the top node up to date, and sends down the patches without support.
  void answer_all() {
    std::vector<Entry*> changed;
    for (const auto& entry : top().entries) {
      if (!entry->answer) changed.push_back(entry.get());
    }
    workers_.run(changed.size(), [&](std::size_t i) {
      Entry& entry = *changed[i];
      entry.find_answer(top());
      if (entry.answer->has_support) return;
      // Freeing is a good part of the work, so it is done here, in parallel.
      if (stack_.size() > 1) {
        entry.patch.pop();
      } else if (!options_.keep_charts) {
        entry.patch.levels.clear();
        entry.patch.history.reset();
      }
    });
    for (auto& entry : top().entries) {
      if (!entry->answer->has_support) depart(std::move(entry));
    }
    std::erase(top().entries, nullptr);
  }

  void depart(std::unique_ptr<Entry> entry) {
    entry->include_in(top().departed, stack_.size() - 1);
    if (stack_.size() == 1) {
      if (options_.keep_charts) finished_.push_back(std::move(entry));
      return;
    }
    if (entry->patch.height() == stack_.size()) entry->patch.pop();
    entry->answer.reset();
    place(std::move(entry));
  }

  void place(std::unique_ptr<Entry> entry) {
    const std::size_t height = entry->patch.height();
    stack_[height - 1].entries.push_back(std::move(entry));
  }

  // Runs an operation on the selected patches of the top node, and on the parts that it splits off.
  template <typename Selected, typename Operation>
  std::vector<Results> operate(Selected selected, Operation operation) {
    Entries chosen;
    for (auto& entry : top().entries) {
      if (selected(*entry->answer)) chosen.push_back(std::move(entry));
    }
    std::erase(top().entries, nullptr);
    std::vector<Results> all(chosen.size());
    workers_.run(chosen.size(), [&](std::size_t i) {
      Entries pending;
      pending.push_back(std::move(chosen[i]));
      while (!pending.empty()) {
        poll_stop();
        auto entry = std::move(pending.back());
        pending.pop_back();
        if (!entry->answer && entry->patch.height() == stack_.size()) {
          entry->find_answer(top());
        }
        if (!entry->answer || !entry->answer->has_support || !selected(*entry->answer)) {
          all[i].entries.push_back(std::move(entry));
          continue;
        }
        Splitter splitter(entry->patch);
        operation(std::move(entry), splitter, all[i]);
        for (Patch& rest : splitter.rest) {
          for (Patch& part : with_valid_dependents(std::move(rest))) {
            pending.push_back(std::make_unique<Entry>(std::move(part)));
          }
        }
      }
    });
    for (const Results& results : all) chart_count_ += std::ssize(results.entries) - 1;
    return all;
  }

  template <typename Selected, typename Operation>
  void push(Selected selected, Operation operation) {
    auto all = operate(selected, [&](auto entry, Splitter& splitter, Results& results) {
      const History* const coordinates = entry->patch.history.get();
      operation(*entry, splitter);
      const bool is_moved = !splitter.rest.empty() || entry->patch.history.get() != coordinates;
      entry->measure_from(is_moved ? 0 : stack_.size() - 1);
      entry->answer.reset();
      if (!splitter.rest.empty()) entry->strict_transform.reset();
      results.entries.push_back(std::move(entry));
    });
    stack_.emplace_back();
    for (Results& results : all) {
      for (auto& entry : results.entries) place(std::move(entry));
    }
  }

  void blow_up_patch(Entry& entry, Splitter& splitter, Results& results) const {
    Patch& patch = entry.patch;
    const auto& monomial = entry.answer->monomial;
    const StraightCentre centre =
        straighten_centre(patch, monomial ? monomial->variables : Variables{}, splitter);
    if (problem_.goal != Goal::principal && !components_.principalized) {
      results.principalized = results.principalized || is_component(patch, centre);
    }
    BlownUp blown_up = blow_up(patch, centre, divisor_count());
    results.centre.dimension = std::max(results.centre.dimension, centre.dimension);
    std::ranges::copy(blown_up.divisors, std::back_inserter(results.centre.divisors));
    for (Patch& chart : blown_up.patches) {
      results.entries.push_back(std::make_unique<Entry>(std::move(chart)));
    }
    if (options_.keep_centres) {
      patch.levels.resize(1);
      for (Patch& part : with_valid_dependents(std::move(patch))) {
        results.pieces.emplace_back(std::move(part), centre);
      }
    }
  }

  template <typename Selected>
  BlowUp blow_up_where(Selected selected) {
    auto all = operate(selected, [&](auto entry, Splitter& splitter, Results& results) {
      blow_up_patch(*entry, splitter, results);
    });
    ++blowups_;
    if (options_.keep_centres) centres_.emplace_back();
    BlowUp result{.stack = std::vector<Counters>(stack_.size(), with_totals({}))};
    auto& divisors = result.centre.divisors;
    for (Results& results : all) {
      result.centre.dimension = std::max(result.centre.dimension, results.centre.dimension);
      std::ranges::copy(results.centre.divisors, std::back_inserter(divisors));
      components_.principalized = components_.principalized || results.principalized;
      for (auto& piece : results.pieces) centres_.back().push_back(std::move(piece));
      for (auto& entry : results.entries) {
        for (std::size_t k = 0; k < entry->patch.height(); ++k) {
          entry->include_in(result.stack[k], k);
        }
        place(std::move(entry));
      }
    }
    std::ranges::sort(divisors);
    divisors.erase(std::unique(divisors.begin(), divisors.end()), divisors.end());
    return result;
  }

  Problem problem_;
  FastOptions options_;
  Workers workers_;
  std::vector<OpenNode> stack_;
  Entries finished_;
  std::vector<std::vector<std::pair<Patch, StraightCentre>>> centres_;
  Components components_;
  std::int64_t blowups_ = 0;
  std::int64_t chart_count_ = 0;
};

}  // namespace
}  // namespace fast

std::unique_ptr<FastEngine> make_fast_engine(const Problem& problem, const FastOptions& options) {
  return std::make_unique<fast::PatchEngine>(problem, options);
}

}  // namespace hironaka
