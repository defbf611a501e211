#include "geometry/blow_up.hpp"

#include "geometry/description.hpp"
#include "geometry/subvariety.hpp"
#include "geometry/vanishing.hpp"
#include "hironaka/errors.hpp"

namespace hironaka::geometry {
namespace {

// How many levels have frames that pass through the chart of that variable.
std::size_t levels_through(const Chart& chart, int exceptional) {
  const auto misses = [&](const Level& level) {
    return !contains(level.frame.variables, exceptional);
  };
  return std::ranges::find_if(chart.levels, misses) - chart.levels.begin();
}

// Takes the levels into the chart of centre.variables[index], with the points that no earlier chart
// has.
class Transform {
 public:
  Transform(Ring ring, const StraightCentre& centre, std::size_t index)
      : ring_(ring),
        centre_(centre),
        scaling_(centre.variables, centre.weights, index),
        exceptional_(scaling_.exceptional()) {}

  // The levels end at the first frame that has no point there. Unless an equation contains the
  // centre's subspace, each has the point on the divisor where the other ratios are 0: then true.
  bool apply(std::vector<Level>& levels) {
    bool is_plain = true;
    auto level = levels.begin();
    for (; level != levels.end() && contains(level->frame.variables, exceptional_); ++level) {
      is_plain = !take_strict_transform(level->frame) && is_plain;
      if (!is_plain && !level->frame.has_points()) break;
      for_each_ideal(*level, [&](MarkedIdeal& ideal) { take_controlled_transform(ideal); });
    }
    levels.erase(level, levels.end());
    return is_plain;
  }

 private:
  // True if the equation contains the centre's subspace.
  bool take_strict_transform(Polynomial& equation) const {
    equation = scaling_.image(equation);
    const Exponent order = equation.order_in(exceptional_);
    equation = equation.divide_by_power(exceptional_, order);
    return order > 0;
  }

  // True if one of its equations does.
  bool take_strict_transform(Frame& frame) const {
    for (Elimination& solved : frame.eliminated) {
      const bool stays = solved.equation == Polynomial::variable(ring_, solved.variable);
      if (!stays) take_strict_transform(solved.equation);
    }
    // The Jacobian gains the divisor for each scaled dependent, and loses it for each equation that
    // contains the subspace.
    const auto scaled =
        std::ranges::count_if(centre_.variables, [&](int j) { return frame.is_dependent(j); });
    int containing = 0;
    for (Equation& equation : frame.equations) {
      containing += take_strict_transform(equation.polynomial) ? 1 : 0;
    }
    if (scaled != containing || frame.is_dependent(exceptional_) || !centre_.weights.empty()) {
      frame.forget_dependents();
    }
    frame.focus.scale(ring_, scaling_);
    return containing > 0;
  }

  void take_controlled_transform(MarkedIdeal& ideal) {
    for (Generator& generator : ideal) {
      Ratio exponent = monomial_order(generator) - generator.weight * centre_.order;
      for (Factor& factor : generator.factors) {
        exponent = exponent + checked_product(factor.multiplicity, pull_back(factor.base));
      }
      generator.exponents[exceptional_] = exponent;
    }
  }

  [[nodiscard]] Ratio monomial_order(const Generator& generator) const {
    if (centre_.weights.empty()) return generator.exponent_sum(centre_.variables);
    Ratio order = 0;
    for (std::size_t i = 0; i < centre_.variables.size(); ++i) {
      order = order + generator.exponents[centre_.variables[i]] * centre_.weights[i];
    }
    return order;
  }

  // Makes f its strict image, and returns its order along the divisor.
  std::int64_t pull_back(Polynomial& f) {
    if (f.degree() == 1 && f.term_count() == 1) {  // the commonest by far
      const auto place =
          std::ranges::find_if(centre_.variables, [&](int j) { return f.has_variable(j); });
      if (place == centre_.variables.end()) return 0;
      if (*place == exceptional_) f = Polynomial::one(ring_);
      return centre_.weight(place - centre_.variables.begin());
    }
    const StrictImage& image = image_of(f);
    f = image.polynomial;
    return image.order;
  }

  // A companion has the polynomials of its ideal.
  const StrictImage& image_of(const Polynomial& f) {
    for (const auto& [given, image] : images_) {
      if (given == f) return image;
    }
    if (images_.size() == remembered_images) images_.pop_back();
    images_.reserve(remembered_images);
    return images_.emplace_back(f, scaling_.strict_image(f)).second;
  }

  static constexpr std::size_t remembered_images = 8;
  Ring ring_;
  const StraightCentre& centre_;
  Scaling scaling_;
  int exceptional_;
  std::vector<std::pair<Polynomial, StrictImage>> images_;
};

// Restores what Frame and Generator promise. False if the chart has no point. `is_met` says that
// the divisor is known to meet each frame's points, as long as nothing is split off.
bool settle(Chart& chart, int exceptional, bool is_split, bool is_met, Splitter& splitter) {
  for (std::size_t k = 0; k < chart.levels.size(); ++k) {
    Level& level = chart.levels[k];
    if ((is_split || !splitter.rest.empty()) && !level.frame.has_points()) {
      chart.levels.resize(k);
      break;
    }
    choose_dependents(chart, level, splitter);
    if (chart.divisors[exceptional] && !level.frame.is_flat()) {
      pull_out_divisor(chart, level, exceptional, splitter, is_met && splitter.rest.empty());
    }
    for_each_ideal(level, [&](MarkedIdeal& ideal) {
      for (const Generator& generator : ideal) {
        if (generator.exponents[exceptional] < 0)
          throw BrokenInvariant("a centre left the support");
      }
      prune(ideal, level.frame.focus);
    });
  }
  if (chart.levels.size() == 1 && solve_relations(chart)) {
    choose_dependents(chart, chart.top(), splitter);
  }
  return !chart.levels.empty();
}

// The sum of the weights of the centre's coordinates on the variety, by adjunction.
std::int64_t weighted_codimension(const Chart& chart, const StraightCentre& centre) {
  if (centre.weights.empty()) return centre.codimension;
  std::int64_t sum = 0;
  for (const std::int64_t weight : centre.weights) sum = checked_sum(sum, weight);
  const Scaling scaling(centre.variables, centre.weights, 0);
  for (const Equation& relation : chart.frame().equations) {
    sum -= scaling.strict_image(relation.polynomial).order;
  }
  return sum;
}

DivisorOrigin exceptional_divisor(const Chart& chart, const StraightCentre& centre) {
  const std::int64_t marking = chart.levels.front().ideal.front().weight.floor();
  DivisorOrigin divisor{checked_product(marking, centre.order),
                        weighted_codimension(chart, centre)};
  for (std::size_t i = 0; i < centre.variables.size(); ++i) {
    const DivisorOrigin& old = chart.provenance.divisors[centre.variables[i]];
    const std::int64_t weight = centre.weight(i);
    divisor.removed = checked_sum(divisor.removed, checked_product(weight, old.removed));
    divisor.log_discrepancy =
        checked_sum(divisor.log_discrepancy, checked_product(weight, old.log_discrepancy - 1));
  }
  return divisor;
}

}  // namespace

void record_centre(Chart& chart, const StraightCentre& centre, std::int64_t blowup,
                   std::vector<LevelAccount> levels) {
  std::vector<std::int64_t> weights = centre.weights;
  weights.resize(centre.variables.size(), 1);
  chart.provenance.record(step::Centre{blowup, centre.variables, std::move(weights),
                                       centre.dimension, centre.codimension, std::move(levels)});
}

std::shared_ptr<History> note_centre(Chart& chart, const StraightCentre& centre,
                                     std::int64_t blowup, std::vector<LevelAccount> levels) {
  record_centre(chart, centre, blowup, std::move(levels));
  return note_state(chart);
}

BlownUp blow_up(Chart chart, const StraightCentre& centre, std::int64_t divisor_id,
                BasePoints over) {
  BlownUp result;
  if (centre.codimension == 0) return result;  // the blow-up of everything is empty
  DivisorOrigin origin = exceptional_divisor(chart, centre);
  origin.over = over;
  SharedCount& variable_count = chart.provenance.derived_variable_count;
  variable_count = std::make_shared<mpz_class>(2 * *variable_count - centre.dimension);
  result.charts.reserve(centre.variables.size());
  result.divisors.reserve(centre.variables.size());
  const auto add_chart = [&](Chart&& made, std::size_t index) {
    const int exceptional = centre.variables[index];
    bool is_met = Transform(made.ring, centre, index).apply(made.levels);
    if (made.levels.empty()) return;
    made.divisors[exceptional] = divisor_id;
    made.provenance.add_divisor(exceptional, origin, centre.variables);
    made.provenance.record(step::BlowUp{index});
    bool is_split = false;
    for_each_part(std::move(made), [&](Chart& part, Splitter& splitter) {
      is_met = is_met && !is_split;
      if (!settle(part, exceptional, std::exchange(is_split, true), is_met, splitter)) return;
      const Frame& frame = part.frame();
      if (part.divisors[exceptional] &&
          ((is_met && splitter.rest.empty()) || contains(frame.focus.pinned, exceptional) ||
           frame.has_points({exceptional}))) {
        result.divisors.push_back(part.divisor_data(exceptional));
      } else {
        part.forget_divisor(exceptional);
      }
      result.charts.push_back(std::move(part));
    });
  };
  for (std::size_t index = 1; index < centre.variables.size(); ++index) {
    add_chart(chart.with_first_levels(levels_through(chart, centre.variables[index])), index);
  }
  add_chart(std::move(chart), 0);  // the first chart has the most levels, so it is not copied
  return result;
}

BlownUp blow_up_without_history(Chart chart, const StraightCentre& centre) {
  chart.levels.resize(1);
  chart.top().companion.reset();
  BlownUp result = blow_up(std::move(chart), centre, 0);
  for (Chart& made : result.charts) {
    ++made.provenance.covering_centres;
    for (const int x : made.boundary(made.top())) {
      for (Generator& generator : made.top().ideal) {
        const std::int64_t power = generator.exponents[x].floor();
        if (power > 0) generator.factors.push_back({made.variable(x), power});
      }
      made.forget_divisor(x);
    }
  }
  result.divisors.clear();
  return result;
}

}  // namespace hironaka::geometry
