#include "geometry/locus.hpp"

#include <utility>

#include "algebra/ideal.hpp"

namespace hironaka::geometry {
namespace {

// f with its monomial factor made squarefree, and without the variables that divide a unit.
Polynomial reduced(Polynomial f, const Polynomials& units) {
  const VariableBits dividing = f.degree() > 1 || !units.empty() ? f.dividing() : 0;
  for (int j = 0; dividing != 0 && j < f.ring().variable_count(); ++j) {
    const Exponent power = f.order_in(j);
    if (power == 0) continue;
    const auto inverts = [&](const Polynomial& unit) { return unit.order_in(j) > 0; };
    f = f.divide_by_power(j, std::ranges::any_of(units, inverts) ? power : power - 1);
  }
  return std::move(f).normalized();
}

// Replaces each polynomial by its image, if it has one that is not in the list yet.
template <typename Change>
void rewrite(Polynomials& list, Change change) {
  auto end = list.begin();
  for (const Polynomial& f : list) {
    std::optional<Polynomial> image = change(f);
    if (image && std::find(list.begin(), end, *image) == end) *end++ = std::move(*image);
  }
  list.erase(end, list.end());
}

}  // namespace

void Locus::pin(const Variables& variables) {
  const std::size_t before = pinned.size();
  pinned = united(std::move(pinned), variables);
  if (pinned.size() > before) tidy();
}

void Locus::add_equation(const Polynomial& equation) {
  Polynomial value = reduced(equation.at_zero(pinned), units);
  if (value.is_zero() || std::ranges::find(equations, value) != equations.end()) return;
  const bool is_variable = value.term_count() == 1 && value.degree() == 1;
  equations.push_back(std::move(value));
  if (is_variable) tidy();
}

void Locus::add_unit(const Polynomial& unit) {
  units.push_back(unit);
  tidy();
}

void Locus::tidy() {
  rewrite(units, [&](const Polynomial& unit) -> std::optional<Polynomial> {
    Polynomial value = unit.at_zero(pinned);
    if (value.is_unit()) return std::nullopt;
    return reduced(std::move(value), {});
  });
  const std::size_t before = pinned.size();
  rewrite(equations, [&](const Polynomial& equation) -> std::optional<Polynomial> {
    Polynomial value = reduced(equation.at_zero(pinned), units);
    if (value.is_zero()) return std::nullopt;
    if (value.term_count() > 1 || value.degree() != 1) return value;
    int variable = 0;
    while (!value.has_variable(variable)) ++variable;
    pinned.push_back(variable);
    return std::nullopt;
  });
  if (pinned.size() > before) tidy();
}

void Locus::scale(Ring ring, const Scaling& scaling) {
  const Variables& scaled = scaling.scaled();
  const std::span<const int> zero = scaling.earlier();
  const bool is_on_divisor = contains(pinned, scaling.exceptional());
  std::erase_if(pinned, [&](int j) {
    if (!contains(scaled, j) || std::ranges::count(zero, j) > 0) return false;
    if (!is_on_divisor) equations.push_back(Polynomial::variable(ring, j));
    return true;
  });
  for (const int j : zero) {
    if (!contains(pinned, j)) pinned.push_back(j);
  }
  for (Polynomials* list : {&equations, &units}) {
    for (Polynomial& f : *list) f = scaling.image(f.at_zero(zero));
  }
  tidy();
}

bool Locus::is_empty() const { return !has_origin() && !has_point(equations, units); }

bool Locus::has_origin() const {
  return std::ranges::none_of(equations, [](const auto& f) { return f.order_at_origin() == 0; }) &&
         std::ranges::all_of(units, [](const auto& f) { return f.order_at_origin() == 0; });
}

bool Locus::has_zero_of(const Polynomial& f) const {
  if (f.order_at_origin() != 0 && has_origin()) return true;
  Polynomial value = f.at_zero(pinned);
  if (value.is_constant()) return value.is_zero();
  Polynomials system = equations;
  system.push_back(std::move(value));
  return has_point(std::move(system), units);
}

bool Locus::has_nonzero_of(const Polynomial& f) const {
  if (f.order_at_origin() == 0 && has_origin()) return true;
  Polynomial value = f.at_zero(pinned);
  if (value.is_constant() || equations.empty()) return !value.is_zero();
  Polynomials nonzero = units;
  nonzero.push_back(std::move(value));
  return has_point(equations, std::move(nonzero));
}

Variables commonly_pinned(const Loci& loci) {
  Variables pinned = loci.front().pinned;
  for (const Locus& locus : loci) {
    std::erase_if(pinned, [&](int j) { return !contains(locus.pinned, j); });
  }
  return pinned;
}

bool has_zero_of(const Loci& loci, const Polynomial& f) {
  return std::ranges::any_of(loci, [&](const Locus& locus) { return locus.has_zero_of(f); });
}

bool has_nonzero_of(const Loci& loci, const Polynomial& f) {
  return std::ranges::any_of(loci, [&](const Locus& locus) { return locus.has_nonzero_of(f); });
}

}  // namespace hironaka::geometry
