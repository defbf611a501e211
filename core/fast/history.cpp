#include "fast/history.hpp"

#include "algebra/work.hpp"

namespace hironaka::fast {
namespace {

Fraction in_lowest_terms(const Polynomial& numerator, const Polynomial& denominator) {
  const Polynomial common = denominator.is_constant() ? denominator : gcd(numerator, denominator);
  return {exact_quotient(numerator, common).value(), exact_quotient(denominator, common).value()};
}

Fraction substituted(const Fraction& f, int variable, const Polynomial& numerator,
                     const Polynomial& denominator) {
  const std::int64_t above = std::max<std::int64_t>(0, f.numerator.degree_in(variable));
  const std::int64_t below = f.denominator.degree_in(variable);
  if (above == 0 && below == 0) return f;
  const std::int64_t both = std::min(above, below);
  return in_lowest_terms(
      f.numerator.substitute(variable, numerator, denominator) * denominator.pow(below - both),
      f.denominator.substitute(variable, numerator, denominator) * denominator.pow(above - both));
}

Fraction at_fractions(const Polynomial& f, const std::vector<Fraction>& values) {
  // Homogenizes in each variable, with its denominator as a further variable.
  const int count = f.ring().variable_count();
  const Exponents degrees = f.degrees();
  std::vector<Term> terms = f.terms();
  for (Term& term : terms) {
    for (int j = 0; j < count; ++j) term.exponents.push_back(degrees[j] - term.exponents[j]);
  }
  const Ring target = values.front().numerator.ring();
  Polynomials images(2 * count, Polynomial(target, 1));
  Polynomial denominator(target, 1);
  for (int j = 0; j < count; ++j) {
    if (degrees[j] == 0) continue;
    images[j] = values[j].numerator;
    images[count + j] = values[j].denominator;
    denominator *= values[j].denominator.pow(degrees[j]);
  }
  return in_lowest_terms(Polynomial(f.ring().with_variable_count(2 * count), terms).compose(images),
                         denominator);
}

void advance_map(std::vector<Fraction>& map, const History& history) {
  for (Fraction& f : map) {
    if (const auto* shift = std::get_if<Shift>(&history.step)) {
      f = substituted(f, shift->variable,
                      Polynomial::variable(history.ring, shift->variable) + shift->offset,
                      shift->scale);
    } else if (const auto* solved = std::get_if<Elimination>(&history.step)) {
      f = substituted(f, solved->variable, -solved->equation.coefficient(solved->variable, 0),
                      solved->equation.coefficient(solved->variable, 1));
    } else if (const auto* scaling = std::get_if<Scaling>(&history.step)) {
      f = {f.numerator.scale_variables(scaling->scaled, scaling->exceptional),
           f.denominator.scale_variables(scaling->scaled, scaling->exceptional)};
    } else {
      f = {f.numerator.in_ring(history.ring), f.denominator.in_ring(history.ring)};
    }
  }
}

void advance_inverse(std::vector<Fraction>& inverse, const History& history) {
  if (const auto* shift = std::get_if<Shift>(&history.step)) {
    const Polynomial old = Polynomial::variable(history.ring, shift->variable);
    inverse[shift->variable] = at_fractions(shift->scale * old - shift->offset, inverse);
  } else if (const auto* adjunction = std::get_if<Adjunction>(&history.step)) {
    Fraction value = at_fractions(adjunction->value, inverse);
    inverse.resize(history.ring.variable_count());
    inverse[adjunction->variable] = std::move(value);
  } else if (const auto* scaling = std::get_if<Scaling>(&history.step)) {
    const Fraction& exceptional = inverse[scaling->exceptional];
    for (const int j : scaling->scaled) {
      inverse[j] = in_lowest_terms(inverse[j].numerator * exceptional.denominator,
                                   inverse[j].denominator * exceptional.numerator);
    }
  }
}

template <typename Cache, typename Advance>
const std::vector<Fraction>& replay(Cache& cache, const History* history, Advance advance) {
  std::vector<const History*> missing;
  for (auto* step = history; !cache.contains(step); step = step->before.get()) {
    missing.push_back(step);
  }
  for (auto step = missing.rbegin(); step != missing.rend(); ++step) {
    poll_stop();
    std::vector<Fraction> values = cache.at((*step)->before.get());
    advance(values, **step);
    cache.emplace(*step, std::move(values));
  }
  return cache.at(history);
}

}  // namespace

// A long chain must not be freed by recursion.
History::~History() {
  while (before && before.use_count() == 1) before = std::move(before->before);
}

MapComposer::MapComposer(Ring input) {
  std::vector<Fraction> identity;
  identity.reserve(input.variable_count());
  for (int j = 0; j < input.variable_count(); ++j) {
    identity.push_back({Polynomial::variable(input, j), Polynomial(input, 1)});
  }
  maps_[nullptr] = inverses_[nullptr] = identity;
}

const std::vector<Fraction>& MapComposer::map(const History* history) {
  return replay(maps_, history, advance_map);
}

const std::vector<Fraction>& MapComposer::inverse(const History* history) {
  return replay(inverses_, history, advance_inverse);
}

}  // namespace hironaka::fast
