// The recursion's operations, each on all the charts that it concerns.
#include "fast/fast_engine.hpp"

#include <utility>

#include "fast/chart_stack.hpp"
#include "geometry/base_points.hpp"
#include "geometry/crossings.hpp"
#include "geometry/description.hpp"
#include "geometry/own_factors.hpp"
#include "geometry/restriction.hpp"
#include "geometry/smoothness.hpp"
#include "geometry/subvariety.hpp"
#include "hironaka/errors.hpp"
#include "model/characteristic.hpp"
#include "model/tree_atlas.hpp"

namespace hironaka {
namespace fast {
namespace {

std::vector<DivisorData> boundary_data(const std::vector<Chart>& charts) {
  std::vector<DivisorData> data;
  for (const Chart& chart : charts) {
    for (const int j : chart.boundary(chart.top())) data.push_back(chart.divisor_data(j));
  }
  return data;
}

// Is the ideal of a flat chart not reduced along the hyperplane, if the centre is one?
bool is_multiple_along(const Chart& chart, const Variables& centre) {
  return centre.size() == 1 && std::ranges::all_of(chart.top().ideal, [&](const Generator& g) {
           return g.product(chart.ring).order_in(centre.front()) > 1;
         });
}

class ChartEngine final : public FastEngine {
 public:
  ChartEngine(const Problem& problem, const FastOptions& options, std::vector<Chart> charts)
      : problem_(problem),
        options_(options),
        base_points_(problem.ring, problem.variables),
        components_{.boundary = boundary_data(charts)},
        stack_(std::move(charts), options, problem.goal) {}

  std::optional<MaxOrder> max_order() override {
    if (!stack_.answer_all()) return std::nullopt;
    const Rank& rank = stack_.highest().first;
    return MaxOrder{rank.is_zero, rank.value.to_mpq()};
  }

  void push_companion(const mpq_class& value) override {
    const Ratio order(value);
    require_large_characteristic(order);
    stack_.push(NodeFacts::Kind::step_1, [&](WaitingChart& entry, Splitter& /*splitter*/) {
      Level& level = entry.chart.top();
      level.companion = companion(level.ideal, order);
    });
    stack_.top().first_new_divisor = divisor_count();
  }

  std::optional<int> max_old_divisors() override {
    if (!stack_.answer_all()) return std::nullopt;
    return static_cast<int>(stack_.highest().first.value.floor());
  }

  void push_boundary_restriction(int /*old_divisors*/) override {
    const std::int64_t first_new = stack_.top().first_new_divisor;
    stack_.push(NodeFacts::Kind::step_2, [&](WaitingChart& entry, Splitter& splitter) {
      restrict_to_boundary(entry.chart, entry.answer->old_divisors, first_new, splitter);
    });
  }

  void push_contact_restriction(bool sets_aside) override {
    const std::int64_t first_new = stack_.top().first_new_divisor;
    stack_.push(NodeFacts::Kind::step_2, [&](WaitingChart& entry, Splitter& splitter) {
      const Chart& chart = entry.chart;
      const bool may_be_own = sets_aside || chart.levels.size() == 1 || has_costly_section(chart);
      if (may_be_own && restrict_to_own_hypersurface(entry.chart)) return;
      const Loci points = simplified_support(entry.chart, splitter);
      if (!restrict_to_contact(entry.chart, points, first_new, splitter)) {
        throw BrokenInvariant("no hypersurface of maximal contact");
      }
    });
  }

  void pop() override { stack_.pop(); }
  void recycle(Centre&& centre) override { spare_ = std::move(centre); }

  // The bound is far above what direct centres need where they lead anywhere.
  bool has_direct_centre() override {
    std::int64_t degree = 0;
    for (const Polynomial& f : problem_.generators) degree = std::max(degree, f.degree());
    return stack_.has_direct_centre(10 * problem_.ring.variable_count() + 2 * degree);
  }
  BlowUp blow_up_direct_centre() override { return blow_up_highest(); }

  BlowUp blow_up_zero_components() override { return blow_up_highest(); }

  BlowUp blow_up_monomial_centre() override {
    stack_.top().is_monomial = true;
    return blow_up_highest();
  }

  BlowUp blow_up_and_forget(const Straighten& straighten) override {
    stack_.root().ceiling.reset();
    return blow_up_highest(straighten);
  }

  void set_aside_zero_components() override {
    for (const auto& entry : stack_.highest().second) {
      const Chart& chart = entry->chart;
      lower(components_.least_codimension,
            chart.frame().dimension() - chart.top().frame.dimension());
    }
    stack_.set_aside();
  }

  bool has_normal_crossings() override {
    if (has_singular_rank()) return false;
    std::optional<int> least = components_.least_codimension;
    const bool is_reached = stack_.all_of([&](WaitingChart& entry) {
      auto& known = entry.strict_transform;
      if (!known) {
        const geometry::Crossings crossings = examine_crossings(entry.chart);
        known = {!crossings.failing, crossings.least_codimension};
      }
      lower(least, known->least_codimension);
      return known->is_smooth_and_transversal;
    });
    if (is_reached) components_.least_codimension = least;
    return is_reached;
  }

  Counters measure() override {
    const std::size_t index = stack_.nodes().size() - 1;
    SizeTotal total = stack_.top().departed;
    if (options_.measure_sizes)
      stack_.top().for_each([&](const WaitingChart& entry) { entry.include_in(total, index); });
    if (index == 0 && blowups_ == 0) {
      Size input;
      for (const Polynomial& f : problem_.generators) input.include(f);
      total.include(input, nullptr);
    }
    return total.counters(blowups_, stack_.chart_count());
  }

  [[nodiscard]] Components components() const override {
    Components known = components_;
    lower(known.least_codimension, stack_.least_codimension());
    return known;
  }

  [[nodiscard]] const ChartTree& tree() const override {
    if (!options_.keep_charts) throw BrokenInvariant("the charts were not kept");
    return stack_.tree();
  }

  [[nodiscard]] Atlas atlas(bool with_inverses) const override {
    return atlas_of(tree(), problem_.ring,
                    {.centres = options_.keep_centres, .inverses = with_inverses});
  }

  [[nodiscard]] std::vector<std::int64_t> rho() const override {
    return stack_.highest().first.divisors;
  }
  void pass_blow_up() override { ++blowups_; }
  bool keep_at_most(std::size_t count) override { return stack_.keep_at_most(count); }

 private:
  [[nodiscard]] std::int64_t divisor_count() const {
    return std::ssize(problem_.boundary) + blowups_;
  }

  // The appendix: a contact and the coefficients need derivatives up to the companion's weights.
  void require_large_characteristic(Ratio order) const {
    const std::uint64_t prime = problem_.ring.characteristic();
    if (prime == 0) return;
    std::int64_t most = 0;
    for (const auto& entry : stack_.highest().second) {
      for (const Generator& generator : entry->chart.top().ideal) {
        if (stack_.nodes().size() == 1 || !generator.factors.empty()) {
          most = std::max(most, (generator.weight * order).floor());
        }
      }
    }
    if (std::cmp_greater_equal(most, prime)) throw CharacteristicTooSmall(most, prime);
  }

  // Where the strict transform is smooth and transversal, so is its restriction to each frame. So
  // there every node "2" has M(I) = 1 and ν = 1, or I = 0. The top node's support is not empty.
  [[nodiscard]] bool has_singular_rank() const {
    for (const OpenNode& node : stack_.nodes()) {
      if (node.kind != NodeFacts::Kind::step_2) continue;
      if (&node != &stack_.nodes().back() && node.ceiling != 1) return true;
      for (const auto& [rank, entries] : node.waiting) {
        if (!rank.is_zero && rank.value != 1) return true;
      }
    }
    return false;
  }

  // Does the centre have a point of a longest chain so far? One of codimension 0 leaves no point.
  [[nodiscard]] bool lengthens_chain(const Chart& chart,
                                     const geometry::StraightCentre& centre) const {
    return centre.codimension > 0 && chart.provenance.centres_through() >= chain_ &&
           most_centres_through(chart, chart.frame().points(centre.variables)) >= chain_;
  }

  geometry::StraightCentre centre_in(WaitingChart& entry, Splitter& splitter,
                                     Results& results) const {
    Chart& chart = entry.chart;
    const Answer& answer = entry.answer.value();
    const int count = static_cast<int>(answer.centre.size());
    auto centre =
        answer.rank.is_direct
            ? geometry::StraightCentre{answer.centre, chart.frame().dimension() - count, count}
            : straighten_centre(chart, answer.centre, splitter);
    if (problem_.goal != Goal::principal && !components_.principalized &&
        (!answer.rank.is_direct || is_multiple_along(chart, centre.variables))) {
      // Every chart is asked, or the count of Gröbner bases would depend on the threads' shares.
      results.principalized = is_component(chart, centre) || results.principalized;
    }
    return centre;
  }

  std::vector<Chart> blow_up_chart(WaitingChart& entry, const Straighten& own, Splitter& splitter,
                                   Results& results) const {
    Chart& chart = entry.chart;
    auto levels = options_.explain ? account_of(chart) : std::vector<LevelAccount>{};
    const auto centre = own ? own(chart, splitter) : centre_in(entry, splitter, results);
    results.lengthens_chain = lengthens_chain(chart, centre) || results.lengthens_chain;
    const geometry::BasePoints over = own ? nullptr : base_points_.below(chart, centre);
    if (options_.keep_charts) {
      // Straightening changes the coordinates, unless it ends levels.
      if (levels.size() == chart.levels.size()) levels = account_of(chart);
      results.steps.push_back(note_centre(chart, centre, blowups_, std::move(levels)));
    } else if (chart.provenance.history) {
      record_centre(chart, centre, blowups_);
    }
    geometry::BlownUp blown_up = own ? blow_up_without_history(std::move(chart), centre)
                                     : blow_up(std::move(chart), centre, divisor_count(), over);
    results.centre.include(centre.dimension, blown_up.divisors, over);
    return std::move(blown_up.charts);
  }

  BlowUp blow_up_highest(const Straighten& own = {}) {
    auto all = stack_.replace([&](WaitingChart& entry, Splitter& splitter, Results& results) {
      return blow_up_chart(entry, own, splitter, results);
    });
    ++blowups_;
    if (std::ranges::any_of(all, &Results::lengthens_chain)) ++chain_;
    CentreSummary& summary = all.front().centre;
    for (const Results& results : all) {
      if (&results != &all.front()) summary.include(results.centre);
      components_.principalized = components_.principalized || results.principalized;
    }
    BlowUp result{.centre = std::move(summary).centre(std::exchange(spare_, {}))};
    result.centre.chain = chain_;
    result.stack.reserve(stack_.nodes().size() + 1);  // a leaf M adds one
    for (std::size_t k = 0; k < stack_.nodes().size(); ++k) {
      SizeTotal& total = all.front().changed[k];
      for (const Results& results : std::span(all).subspan(1)) total.include(results.changed[k]);
      result.stack.push_back(total.counters(blowups_, stack_.chart_count()));
    }
    return result;
  }

  Problem problem_;
  FastOptions options_;
  mutable geometry::BasePointRegister base_points_;
  Components components_;
  ChartStack stack_;
  Centre spare_;
  std::int64_t blowups_ = 0;
  std::int64_t chain_ = 0;
};

}  // namespace
}  // namespace fast

std::unique_ptr<FastEngine> make_fast_engine(const Problem& problem, const FastOptions& options) {
  FastOptions implied = options;
  implied.keep_charts = options.keep_charts || options.keep_centres || options.explain;
  return std::make_unique<fast::ChartEngine>(problem, implied,
                                             geometry::initial_charts(problem, options.seed));
}

}  // namespace hironaka
