#include "fast/blow_up.hpp"

#include "fast/restriction.hpp"
#include "fast/subvariety.hpp"
#include "fast/vanishing.hpp"

namespace hironaka::fast {
namespace {

// The total transform, less the weight on the exceptional divisor.
void transform_exponents(MarkedIdeal& ideal, const Variables& centre, int exceptional) {
  for (Generator& generator : ideal) {
    generator.exponents[exceptional] = generator.exponent_sum(centre) - generator.weight;
  }
}

// The strict transform of a frame: an equation that contains the centre's subspace does so simply.
void take_strict_transform(Frame& frame, const Variables& centre, int exceptional) {
  const auto divide_once = [&](Polynomial& equation) {
    if (equation.monomial_content()[exceptional] == 0) return false;
    Exponents power(equation.ring().variable_count());
    power[exceptional] = 1;
    equation = equation.divide_by_monomial(power);
    return true;
  };
  for (Elimination& solved : frame.eliminated) divide_once(solved.equation);
  // The Jacobian gains the divisor for each scaled dependent, and loses it for each such equation.
  auto power = std::ranges::count_if(frame.dependents, [&](int j) { return contains(centre, j); });
  for (Equation& equation : frame.equations) power -= divide_once(equation.polynomial) ? 1 : 0;
  if (power != 0 || contains(frame.dependents, exceptional)) frame.dependents.clear();
}

// The chart of centre.variables[index]. It takes the points that no earlier chart has.
Patch chart_of(const Patch& patch, const StraightCentre& centre, std::size_t index,
               const Divisor& divisor) {
  const int exceptional = centre.variables[index];
  const Variables earlier(centre.variables.begin(),
                          centre.variables.begin() + static_cast<std::ptrdiff_t>(index));
  Variables scaled = centre.variables;
  std::erase(scaled, exceptional);

  Patch chart{patch.ring,
              {},
              patch.divisors,
              patch.history,
              2 * patch.derived_variable_count - centre.dimension,
              patch.set_aside,
              patch.random_state,
              patch.equation_count,
              patch.reaches_off_divisors};
  for (const Level& level : patch.levels) {
    if (contains(level.frame.variables, exceptional)) chart.levels.push_back(level);
  }
  if (!scaled.empty()) {
    chart.transform(chart.levels.size(),
                    [&](const Polynomial& f) { return f.scale_variables(scaled, exceptional); });
    chart.record(Scaling{scaled, exceptional});
  }
  for (Level& level : chart.levels) {
    take_strict_transform(level.frame, centre.variables, exceptional);
    level.frame.focus.pin(earlier);
    for_each_ideal(level, [&](MarkedIdeal& ideal) {
      transform_exponents(ideal, centre.variables, exceptional);
    });
  }
  chart.divisors[exceptional] = divisor;
  return chart;
}

// Restores what Frame and Generator promise. False if the chart has no point.
bool settle(Patch& patch, int exceptional, Splitter& splitter) {
  for (std::size_t k = 0; k < patch.levels.size(); ++k) {
    Level& level = patch.levels[k];
    if (level.frame.points().is_empty()) {
      patch.levels.resize(k);
      break;
    }

    choose_dependents(patch, level, splitter);
    if (patch.divisors[exceptional]) pull_out_divisor(patch, level, exceptional, splitter);
    for_each_ideal(level, [&](MarkedIdeal& ideal) { prune(ideal, level.frame.focus); });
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

BlownUp blow_up(const Patch& patch, const StraightCentre& centre, std::int64_t divisor_id) {
  BlownUp result;
  if (centre.codimension == 0) return result;  // the blow-up of everything is empty
  const Divisor divisor = exceptional_divisor(patch, centre, divisor_id);
  for (std::size_t index = 0; index < centre.variables.size(); ++index) {
    const int exceptional = centre.variables[index];
    std::vector<Patch> pending;
    pending.push_back(chart_of(patch, centre, index, divisor));
    while (!pending.empty()) {
      Patch chart = std::move(pending.back());
      pending.pop_back();
      Splitter splitter(chart);
      const bool has_points = settle(chart, exceptional, splitter);
      std::ranges::move(splitter.rest, std::back_inserter(pending));
      if (!has_points) continue;
      if (!chart.divisors[exceptional] || chart.frame().points({exceptional}).is_empty()) {
        chart.forget_divisor(exceptional);
      } else {
        result.divisors.push_back(chart.divisor_data(exceptional));
      }
      result.patches.push_back(std::move(chart));
    }
  }
  return result;
}

}  // namespace hironaka::fast
