#include "geometry/restriction.hpp"

#include "geometry/derivations.hpp"
#include "geometry/finite_support.hpp"
#include "geometry/maximal_contact.hpp"
#include "geometry/own_factors.hpp"
#include "geometry/subvariety.hpp"
#include "geometry/support.hpp"
#include "geometry/truncation.hpp"
#include "geometry/vanishing.hpp"

namespace hironaka::geometry {
namespace {

// The derivatives across the subvariety, each with what is left of the weight. `old` are the
// divisors among the directions.
MarkedIdeal normal_derivatives(const Chart& chart, const Variables& directions,
                               const Variables& old) {
  const Level& level = chart.top();
  Derivations derivations(level.frame);
  MarkedIdeal result;
  for (const Generator& given : level.companion.value()) {
    const Generator generator = given.root();
    const Ratio weight = generator.weight - generator.exponent_sum(old);
    if (weight <= 0) continue;
    const auto is_constant_across = [&](const Factor& factor) {
      return level.frame.is_flat() &&
             std::ranges::none_of(directions, [&](int j) { return factor.base.degree_in(j) > 0; });
    };
    if (weight <= 1) {
      result.push_back({generator.exponents, generator.factors, weight});
      continue;
    }
    Generator varying;
    std::vector<Factor> constant;
    for (const Factor& factor : generator.factors) {
      (is_constant_across(factor) ? constant : varying.factors).push_back(factor);
    }
    derivations.for_each(varying.product(chart.ring), directions, weight.ceil(),
                         [&](const Polynomial& derivative, std::int64_t order) {
                           result.push_back({generator.exponents, constant, weight - order});
                           result.back().factors.push_back({derivative, 1});
                         });
  }
  return result;
}

// Completes the level whose frame was just pushed.
void finish_level(Chart& chart, MarkedIdeal coefficients, Splitter& splitter) {
  simplify_top_frame(chart, splitter);
  present_as_subspace(chart, splitter);
  Level& level = chart.top();
  choose_dependents(chart, level, splitter);
  for (Generator& generator : coefficients) {
    for (Factor& factor : generator.factors) {
      factor.base = level.frame.restrict(std::move(factor.base));
    }
  }
  level.ideal = std::move(coefficients);
  normalize_top_ideal(chart, splitter);
  for (Generator& generator : level.ideal) generator = generator.root();
}

// Factors again, each base once. False if the product is zero.
bool refactor(Generator& generator, const Frame& frame) {
  Polynomials equations;
  for (const Equation& equation : frame.equations) equations.push_back(equation.polynomial);
  std::vector<Factor> merged;
  for (Factor& factor : generator.factors) {
    if (!frame.is_flat()) {
      Polynomial remainder = divide(factor.base, equations).remainder;
      if (remainder.term_count() < factor.base.term_count()) factor.base = std::move(remainder);
    }
    if (factor.base.is_zero()) return false;
    const Exponents content = factor.base.monomial_content();
    if (factor.base.divide_by_monomial(content).at_zero(frame.focus.pinned).is_unit()) {
      factor.base = Polynomial::monomial(factor.base.ring(), content);
    }
    for (Factor& part : factorize(factor.base)) {
      part.multiplicity = checked_product(part.multiplicity, factor.multiplicity);
      const auto same = std::ranges::find(merged, part.base, &Factor::base);
      if (same == merged.end()) {
        merged.push_back(std::move(part));
      } else {
        same->multiplicity = checked_sum(same->multiplicity, part.multiplicity);
      }
    }
  }
  generator.factors = std::move(merged);
  return true;
}

}  // namespace

void normalize_top_ideal(Chart& chart, Splitter& splitter) {
  Level& level = chart.top();
  const Variables boundary = chart.boundary(level);
  VanishingTest on_frame(chart, level.frame, {}, splitter);
  MarkedIdeal nonzero;
  for (Generator generator : level.ideal) {
    if (!refactor(generator, level.frame)) continue;
    const auto vanishes = [&](const Factor& factor) { return on_frame.vanishes(factor.base); };
    if (!level.frame.is_flat() && std::ranges::any_of(generator.factors, vanishes)) continue;
    for (int j = 0; j < std::ssize(generator.exponents); ++j) {
      if (!contains(boundary, j)) generator.exponents[j] = 0;  // a unit near the support
    }
    nonzero.push_back(std::move(generator));
  }
  level.ideal = std::move(nonzero);
  if (!level.frame.is_flat()) prune(level.ideal, level.frame.focus);
  for (const int divisor : boundary) pull_out_divisor(chart, level, divisor, splitter);
  prune(level.ideal, level.frame.focus);
}

void restrict_to_boundary(Chart& chart, const std::vector<Variables>& intersections,
                          std::int64_t first_new_divisor, Splitter& splitter) {
  // No point of the support is on more old divisors, so one divisor separates two intersections.
  const Variables& chosen = intersections[chart.provenance.draw() % intersections.size()];
  Variables inverted;
  for (const Variables& other : intersections) {
    if (&other == &chosen ||
        std::ranges::any_of(other, [&](int j) { return contains(inverted, j); })) {
      continue;
    }
    inverted.push_back(*std::ranges::find_if(other, [&](int j) { return !contains(chosen, j); }));
    splitter.keep_nonzero(chart, chart.variable(inverted.back()));
    chart.forget_divisor(inverted.back());
  }

  MarkedIdeal coefficients = normal_derivatives(chart, chosen, chosen);
  Frame frame = chart.top().frame.child();
  for (const int j : chosen) frame.eliminate({j, chart.variable(j)});
  chart.levels.push_back({std::move(frame), first_new_divisor});
  finish_level(chart, std::move(coefficients), splitter);
}

bool restrict_to_own_hypersurface(Chart& chart) {
  const MarkedIdeal& ideal = chart.top().companion.value();
  if (ideal.size() != 1 || ideal.front().weight != 1 || !weighted_divisors(ideal).empty()) {
    return false;
  }
  Frame frame = chart.top().frame.child();
  frame.add_equation(chart.new_equation(ideal.front().product(chart.ring)), std::nullopt);
  chart.levels.push_back({std::move(frame)});
  return true;
}

Loci simplified_support(Chart& chart, Splitter& splitter) {
  const Level& level = chart.top();
  Loci parts = support(chart.ring, level.frame, level.companion.value());
  split_between_factors(chart, parts, splitter);
  if (adjoin_crossing_factors(chart, parts, splitter)) parts = {level.frame.points()};
  const Variables vanishing = vanishing_variables(chart.ring, level.frame, parts);
  for (Locus& part : parts) part.pin(vanishing);
  if (parts.size() > 1 && vanishing.size() == level.frame.variables.size()) parts.resize(1);
  if (parts.size() == 1 && !chart.has_monomial_ideal() && is_worth_moving(chart, parts.front())) {
    move_to_origin(chart, parts.front(), splitter);
  }
  separate_factors(chart, parts);
  return parts;
}

bool restrict_to_contact(Chart& chart, const Loci& support, std::int64_t first_new_divisor,
                         Splitter& splitter) {
  const auto contact = find_contact(chart, support, first_new_divisor);
  if (!contact) return false;
  if (!contact->covers) splitter.keep_nonzero(chart, contact->unit);

  const Frame& parent = chart.top().frame;
  Frame frame = parent.child();
  frame.focus.pin(commonly_pinned(support));
  frame.focus.add_unit(contact->unit);
  const Locus& first = support.front();
  const bool is_own_focus = support.size() == 1 && (parent.dimension() == 1 ||
                                                    first.equations.size() + first.pinned.size() <=
                                                        frame.variables.size());
  if (is_own_focus) {
    for (const Polynomial& equation : first.equations) frame.focus.add_equation(equation);
  }
  // On a curve, the contact's points in the support leave nothing to restrict.
  MarkedIdeal coefficients;
  if (!is_own_focus || parent.dimension() > 1) {
    coefficients = normal_derivatives(chart, {contact->direction}, {});
  }

  const bool at_origin = frame.focus.pinned.size() == frame.variables.size();
  auto truncated =
      at_origin && parent.is_flat() && contact->equation.degree_in(contact->direction) > 1
          ? truncate_contact(chart, *contact, coefficients)
          : std::nullopt;
  if (truncated) {
    frame.eliminate(std::move(truncated->graph));
    coefficients = std::move(truncated->coefficients);
  } else {
    frame.add_equation(chart.new_equation(contact->equation), contact->direction);
  }
  chart.levels.push_back({std::move(frame), first_new_divisor});
  finish_level(chart, std::move(coefficients), splitter);
  return true;
}

}  // namespace hironaka::geometry
