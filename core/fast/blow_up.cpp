#include "fast/blow_up.hpp"

#include "fast/restriction.hpp"
#include "fast/subvariety.hpp"
#include "fast/vanishing.hpp"
#include "hironaka/errors.hpp"

namespace hironaka::fast {
namespace {

// The patch, with the levels whose frames pass through the chart of that variable.
Patch copy_for_chart(const Patch& patch, int exceptional) {
  Patch chart{patch.ring,
              {},
              patch.divisors,
              patch.history,
              patch.derived_variable_count,
              patch.set_aside,
              patch.random_state,
              patch.equation_count,
              patch.reaches_off_divisors,
              patch.keeps_history};
  const auto end = std::ranges::find_if(patch.levels, [&](const Level& level) {
    return !contains(level.frame.variables, exceptional);
  });
  chart.levels.assign(patch.levels.begin(), end);
  return chart;
}

// Turns a patch into the chart of centre.variables[index], with the points that no earlier chart
// has.
class ChartMaker {
 public:
  ChartMaker(Patch& chart, const StraightCentre& centre, std::size_t index)
      : chart_(chart),
        centre_(centre),
        exceptional_(centre.variables[index]),
        earlier_(std::span(centre.variables).first(index)),
        scaled_(centre.variables) {
    std::erase(scaled_, exceptional_);
  }

  // The levels end at the first frame that has no point there.
  void make(const Divisor& divisor) {
    auto level = chart_.levels.begin();
    for (; level != chart_.levels.end() && contains(level->frame.variables, exceptional_);
         ++level) {
      take_strict_transform(level->frame);
      if (!level->frame.has_points()) break;
      for_each_ideal(*level, [&](MarkedIdeal& ideal) { take_controlled_transform(ideal); });
    }
    chart_.levels.erase(level, chart_.levels.end());
    if (chart_.keeps_history && !scaled_.empty()) chart_.record(Scaling{scaled_, exceptional_});
    chart_.divisors[exceptional_] = divisor;
  }

 private:
  // An equation that contains the centre's subspace does so simply.
  void take_strict_transform(Frame& frame) const {
    const auto transform = [&](Polynomial& equation) {
      equation = equation.scale_variables(scaled_, exceptional_);
      const bool contains_subspace = equation.order_in(exceptional_) > 0;
      if (contains_subspace) equation = equation.divide_by_power(exceptional_, 1);
      return contains_subspace;
    };
    for (Elimination& solved : frame.eliminated) {
      const bool stays = solved.equation == chart_.variable(solved.variable);
      if (!stays) transform(solved.equation);
    }
    // The Jacobian gains the divisor for each scaled dependent, and loses it for each such
    // equation.
    auto power = std::ranges::count_if(frame.dependents,
                                       [&](int j) { return contains(centre_.variables, j); });
    for (Equation& equation : frame.equations) power -= transform(equation.polynomial) ? 1 : 0;
    if (power != 0 || contains(frame.dependents, exceptional_)) frame.dependents.clear();
    frame.focus.scale(chart_.ring, scaled_, exceptional_, earlier_);
  }

  // The total transform, less the weight on the exceptional divisor.
  void take_controlled_transform(MarkedIdeal& ideal) {
    for (Generator& generator : ideal) {
      Ratio exponent = generator.exponent_sum(centre_.variables) - generator.weight;
      for (Factor& factor : generator.factors) {
        if (factor.base.degree() == 1 && factor.base.term_count() == 1) {  // the commonest by far
          if (std::ranges::any_of(centre_.variables,
                                  [&](int j) { return factor.base.has_variable(j); }))
            exponent = exponent + factor.multiplicity;
          if (factor.base.has_variable(exceptional_)) factor.base = Polynomial::one(chart_.ring);
          continue;
        }
        const StrictImage& image = image_of(factor.base);
        exponent = exponent + checked_product(factor.multiplicity, image.order);
        factor.base = image.polynomial;
      }
      generator.exponents[exceptional_] = exponent;
    }
  }

  // A companion has the polynomials of its ideal.
  const StrictImage& image_of(const Polynomial& f) {
    for (const auto& [given, image] : images_) {
      if (given == f) return image;
    }
    if (images_.size() == remembered_images) images_.pop_back();
    images_.reserve(remembered_images);
    return images_.emplace_back(f, f.strict_image(scaled_, exceptional_)).second;
  }

  static constexpr std::size_t remembered_images = 8;
  Patch& chart_;
  const StraightCentre& centre_;
  int exceptional_;
  std::span<const int> earlier_;
  Variables scaled_;
  std::vector<std::pair<Polynomial, StrictImage>> images_;
};

// Restores what Frame and Generator promise. False if the chart has no point.
bool settle(Patch& patch, int exceptional, bool is_split, Splitter& splitter) {
  for (std::size_t k = 0; k < patch.levels.size(); ++k) {
    Level& level = patch.levels[k];
    if ((is_split || !splitter.rest.empty()) && !level.frame.has_points()) {
      patch.levels.resize(k);
      break;
    }
    choose_dependents(patch, level, splitter);
    if (patch.divisors[exceptional] && !level.frame.is_flat()) {
      pull_out_divisor(patch, level, exceptional, splitter);
    }
    for_each_ideal(level, [&](MarkedIdeal& ideal) {
      for (const Generator& generator : ideal) {
        if (generator.exponents[exceptional] < 0)
          throw BrokenInvariant("a centre left the support");
      }
      prune(ideal, level.frame.focus);
    });
  }
  if (patch.levels.size() == 1 && solve_relations(patch)) {
    choose_dependents(patch, patch.top(), splitter);
  }
  return !patch.levels.empty();
}

Divisor exceptional_divisor(const Patch& patch, const StraightCentre& centre, std::int64_t id) {
  Divisor divisor{id, patch.levels.front().ideal.front().weight.floor(), centre.codimension};
  for (const int j : centre.variables) {
    if (const auto& old = patch.divisors[j]) {
      divisor.removed = checked_sum(divisor.removed, old->removed);
      divisor.log_discrepancy = checked_sum(divisor.log_discrepancy, old->log_discrepancy - 1);
    }
  }
  return divisor;
}

}  // namespace

BlownUp blow_up(Patch patch, const StraightCentre& centre, std::int64_t divisor_id) {
  BlownUp result;
  if (centre.codimension == 0) return result;  // the blow-up of everything is empty
  const Divisor divisor = exceptional_divisor(patch, centre, divisor_id);
  patch.derived_variable_count = 2 * patch.derived_variable_count - centre.dimension;
  result.patches.reserve(centre.variables.size());
  result.divisors.reserve(centre.variables.size());
  const auto add_chart = [&](Patch& chart, std::size_t index) {
    const int exceptional = centre.variables[index];
    ChartMaker(chart, centre, index).make(divisor);
    std::vector<Patch> pending;
    for (bool is_split = false;; is_split = true) {
      Splitter splitter(chart);
      if (settle(chart, exceptional, is_split, splitter)) {
        if (chart.divisors[exceptional] && chart.frame().has_points({exceptional})) {
          result.divisors.push_back(chart.divisor_data(exceptional));
        } else {
          chart.forget_divisor(exceptional);
        }
        result.patches.push_back(std::move(chart));
      }
      std::ranges::move(splitter.rest, std::back_inserter(pending));
      if (pending.empty()) return;
      chart = std::move(pending.back());
      pending.pop_back();
    }
  };
  for (std::size_t index = 1; index < centre.variables.size(); ++index) {
    Patch chart = copy_for_chart(patch, centre.variables[index]);
    add_chart(chart, index);
  }
  add_chart(patch, 0);  // the first chart has the most levels, so it is the one not to copy
  return result;
}

}  // namespace hironaka::fast
