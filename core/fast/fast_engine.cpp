// The recursion's operations, each on all the patches that it concerns.
#include "fast/fast_engine.hpp"

#include <utility>

#include "fast/chart_export.hpp"
#include "fast/patch_stack.hpp"
#include "fast/restriction.hpp"
#include "fast/subvariety.hpp"
#include "hironaka/errors.hpp"
#include "resolution/resolution.hpp"

namespace hironaka {
namespace fast {
namespace {

void widen(Centre& centre, int dimension, const std::vector<DivisorData>& divisors) {
  centre.dimension = std::max(centre.dimension, dimension);
  for (const DivisorData& divisor : divisors) {
    const auto place = std::ranges::lower_bound(centre.divisors, divisor);
    if (place == centre.divisors.end() || *place != divisor) centre.divisors.insert(place, divisor);
  }
}

void lower(std::optional<int>& least, std::optional<int> value) {
  if (value && (!least || value < least)) least = value;
}

class PatchEngine final : public FastEngine {
 public:
  PatchEngine(const Problem& problem, const FastOptions& options)
      : problem_(problem),
        options_(options),
        stack_(initial_patches(problem, options.seed), options, problem.goal != Goal::principal) {
    stack_.top().for_each([&](const Entry& entry) {
      for (const int j : entry.patch.boundary(entry.patch.top())) {
        components_.boundary.push_back(entry.patch.divisor_data(j));
      }
    });
  }

  std::optional<MaxOrder> max_order() override {
    if (!stack_.answer_all()) return std::nullopt;
    const Rank& rank = stack_.highest().first;
    return MaxOrder{rank.is_zero, rank.value.to_mpq()};
  }

  void push_companion(const mpq_class& value) override {
    const Ratio order(value);
    require_large_characteristic(order);
    stack_.push([&](Entry& entry, Splitter& /*splitter*/) {
      Level& level = entry.patch.top();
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
    stack_.push([&](Entry& entry, Splitter& splitter) {
      restrict_to_boundary(entry.patch, entry.answer->old_divisors, first_new, splitter);
    });
  }

  void push_contact_restriction(bool sets_aside) override {
    const std::int64_t first_new = stack_.top().first_new_divisor;
    stack_.push([&](Entry& entry, Splitter& splitter) {
      const bool may_be_own = sets_aside || entry.patch.levels.size() == 1;
      if (may_be_own && restrict_to_own_hypersurface(entry.patch)) return;
      const Loci points = simplified_support(entry.patch, splitter);
      if (!restrict_to_contact(entry.patch, points, first_new, splitter)) {
        throw BrokenInvariant("no hypersurface of maximal contact");
      }
    });
  }

  void pop() override { stack_.pop(); }

  BlowUp blow_up_zero_components() override { return blow_up_highest(); }

  BlowUp blow_up_monomial_centre() override {
    stack_.top().is_monomial = true;
    return blow_up_highest();
  }

  void set_aside_zero_components() override {
    for (const auto& entry : stack_.highest().second) {
      const Patch& patch = entry->patch;
      lower(components_.least_codimension,
            patch.frame().dimension() - patch.top().frame.dimension());
    }
    stack_.set_aside();
  }

  bool has_normal_crossings() override {
    if (has_singular_rank()) return false;
    std::optional<int> least = components_.least_codimension;
    const bool is_reached = stack_.all_of([&](Entry& entry) {
      auto& known = entry.strict_transform;
      if (!known) known = examine_strict_transform(entry.patch);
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
      stack_.top().for_each([&](const Entry& entry) { entry.include_in(total, index); });
    if (index == 0 && blowups_ == 0) {
      Size input;
      for (const Polynomial& f : problem_.generators) input.include(f);
      total.include(input, 0);
    }
    return total.counters(blowups_, stack_.chart_count());
  }

  [[nodiscard]] Components components() const override { return components_; }

  [[nodiscard]] Atlas atlas(bool with_inverses) const override {
    if (!options_.keep_charts) throw BrokenInvariant("the charts were not kept");
    ChartExporter exporter(problem_.ring, with_inverses);
    Atlas atlas;
    const auto add = [&](const Entry& entry) {
      atlas.charts.push_back(exporter.final_chart(entry.patch));
    };
    for (const auto& entry : stack_.finished()) add(*entry);
    stack_.nodes().front().for_each(add);
    for (const auto& pieces : centres_) {
      auto& exported = atlas.centres.emplace_back();
      for (const auto& [patch, centre] : pieces) {
        exported.push_back(exporter.centre_piece(patch, centre));
      }
    }
    return atlas;
  }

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
      for (const Generator& generator : entry->patch.top().ideal) {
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
    const std::vector<OpenNode>& nodes = stack_.nodes();
    for (std::size_t k = 0; k < nodes.size(); k += 2) {
      if (k + 1 < nodes.size() && nodes[k].ceiling != 1) return true;
      for (const auto& [rank, entries] : nodes[k].waiting) {
        if (!rank.is_zero && rank.value != 1) return true;
      }
    }
    return false;
  }

  std::vector<Patch> blow_up_patch(Entry& entry, Splitter& splitter, Results& results) const {
    Patch& patch = entry.patch;
    const StraightCentre centre = straighten_centre(patch, entry.answer->monomial_centre, splitter);
    if (problem_.goal != Goal::principal && !components_.principalized) {
      // Every patch is asked, or the count of Gröbner bases would depend on the threads' shares.
      results.principalized = is_component(patch, centre) || results.principalized;
    }
    if (options_.keep_centres) {
      Patch piece = patch;
      piece.levels.resize(1);
      for (Patch& part : with_valid_dependents(std::move(piece))) {
        results.pieces.emplace_back(std::move(part), centre);
      }
    }
    BlownUp blown_up = blow_up(std::move(patch), centre, divisor_count());
    widen(results.centre, centre.dimension, blown_up.divisors);
    return std::move(blown_up.patches);
  }

  BlowUp blow_up_highest() {
    auto all = stack_.replace([&](Entry& entry, Splitter& splitter, Results& results) {
      return blow_up_patch(entry, splitter, results);
    });
    ++blowups_;
    if (options_.keep_centres) centres_.emplace_back();
    BlowUp result;
    for (Results& results : all) {
      widen(result.centre, results.centre.dimension, results.centre.divisors);
      components_.principalized = components_.principalized || results.principalized;
      for (auto& piece : results.pieces) centres_.back().push_back(std::move(piece));
    }
    for (std::size_t k = 0; k < stack_.nodes().size(); ++k) {
      SizeTotal total;
      for (const Results& results : all) total.include(results.changed[k]);
      result.stack.push_back(total.counters(blowups_, stack_.chart_count()));
    }
    return result;
  }

  Problem problem_;
  FastOptions options_;
  PatchStack stack_;
  std::vector<CentrePieces> centres_;
  Components components_;
  std::int64_t blowups_ = 0;
};

}  // namespace
}  // namespace fast

std::unique_ptr<FastEngine> make_fast_engine(const Problem& problem, const FastOptions& options) {
  return std::make_unique<fast::PatchEngine>(problem, options);
}

}  // namespace hironaka
