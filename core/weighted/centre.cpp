// The centre is the filtration in which the ideal of the i-th frame has weight w_i. So the i-th
// coordinate may change by a unit, and by anything of weight w_i or more.
#include "weighted/centre.hpp"

#include <algorithm>

#include "geometry/derivations.hpp"
#include "hironaka/errors.hpp"

namespace hironaka::weighted {
namespace {

using geometry::Chart;
using geometry::Frame;
using geometry::Locus;
using geometry::Splitter;

// With those of the frames above, they generate the frame's ideal.
Polynomials generators_of(const Frame& frame) {
  Polynomials generators;
  for (const auto& solved : frame.eliminated) generators.push_back(solved.equation);
  for (const auto& equation : frame.equations) generators.push_back(equation.polynomial);
  return generators;
}

// The other points stay behind, since a cover would only multiply them.
void isolate_centre(Chart& chart, Splitter& splitter) {
  Polynomials equations;
  for (const auto& level : std::span(chart.levels).subspan(1)) {
    for (const auto& solved : level.frame.eliminated) equations.push_back(solved.equation);
  }
  const Locus points = chart.top().frame.points();
  for (const int x : points.pinned) splitter.keep_zero(chart, chart.variable(x));
  for (const Polynomial& f : joined(points.equations, equations)) splitter.keep_zero(chart, f);
  for (const Polynomial& unit : points.units) splitter.keep_nonzero(chart, unit);
}

// A generator of the frame's ideal whose differential is independent of those of `above`.
Polynomial transversal_generator(Chart& chart, const Frame& frame, const Frame& above,
                                 Splitter& splitter) {
  const Polynomials candidates = generators_of(frame);
  if (candidates.size() == 1) return candidates.front();
  const Locus points = chart.frame().points();
  std::optional<std::pair<Polynomial, Polynomial>> partial;
  for (const Polynomial& candidate : candidates) {
    Frame cut = above;
    cut.equations.push_back({candidate});
    for (const auto& columns : cut.possible_dependents()) {
      const Polynomial minor = jacobian(chart.ring, cut, columns);
      if (!points.has_nonzero_of(minor)) continue;
      if (!points.has_zero_of(minor)) return candidate;
      if (!partial) partial = {candidate, minor};
    }
  }
  if (!partial) throw BrokenInvariant("a frame is no hypersurface in the one above");
  splitter.keep_nonzero(chart, partial->second);
  return partial->first;
}

Polynomials contacts_of(Chart& chart, Splitter& splitter) {
  Polynomials contacts;
  Frame above = chart.frame();
  for (std::size_t k = 1; k < chart.levels.size(); ++k) {
    contacts.push_back(transversal_generator(chart, chart.levels[k].frame, above, splitter));
    above.equations.push_back({contacts.back()});
  }
  return contacts;
}

// Without the terms whose weight in the coordinates so far reaches the bound, and without units.
Polynomial simplest_form(const Chart& chart, const Polynomial& contact,
                         const geometry::StraightCentre& centre, std::int64_t bound) {
  std::vector<Term> terms = contact.terms();
  std::erase_if(terms, [&](const Term& term) {
    mpz_class weight = 0;
    for (std::size_t i = 0; i < centre.variables.size(); ++i) {
      weight += mpz_class(term.exponents[centre.variables[i]]) * centre.weights[i];
    }
    return weight >= bound;
  });
  const Locus points = chart.frame().points();
  Polynomial product = Polynomial::one(chart.ring);
  for (const Factor& factor : factorize(Polynomial(chart.ring, terms))) {
    if (points.has_zero_of(factor.base)) product *= factor.base;
  }
  return product;
}

// Shifts a variable onto the contact, or else adjoins one. The other contacts follow.
int make_coordinate(Chart& chart, const Polynomial& contact, const geometry::Variables& taken,
                    Polynomials& others) {
  std::optional<step::Shift> best;
  for (const int x : chart.frame().variables) {
    if (contains(taken, x) || contact.degree_in(x) != 1) continue;
    const step::Shift shift{x, -contact.coefficient(x, 0), contact.coefficient(x, 1)};
    const auto cost = [&](const step::Shift& s) {
      return std::pair(s.scale.term_count() + s.scale.degree(), s.offset.degree());
    };
    if (best && cost(*best) <= cost(shift)) continue;
    if (!chart.frame().points().has_zero_of(shift.scale)) best = shift;
  }
  if (best) {
    if (best->offset.is_zero()) return best->variable;
    chart.shift(*best);
    const Polynomial numerator = chart.variable(best->variable) + best->offset;
    for (Polynomial& f : others) f = f.substitute(best->variable, numerator, best->scale);
    return best->variable;
  }
  const int fresh = chart.adjoin(1, chart.new_equation(contact));
  for (Polynomial& f : others) f = f.in_ring(chart.ring);
  return fresh;
}

}  // namespace

geometry::StraightCentre weighted_centre(Chart& chart, const std::vector<std::int64_t>& weights,
                                         Splitter& splitter) {
  geometry::StraightCentre centre{.dimension = chart.top().frame.dimension(),
                                  .codimension = static_cast<int>(weights.size())};
  isolate_centre(chart, splitter);
  // The least weight first: its chart takes the most points, and has the smallest group.
  for (Polynomials contacts = contacts_of(chart, splitter); !contacts.empty();) {
    const std::int64_t weight = weights[contacts.size() - 1];
    const Polynomial contact = simplest_form(chart, contacts.back(), centre, weight);
    contacts.pop_back();
    centre.variables.push_back(make_coordinate(chart, contact, centre.variables, contacts));
    centre.weights.push_back(weight);
  }
  chart.levels.front().frame.focus.pin(centre.variables);
  return centre;
}

}  // namespace hironaka::weighted
