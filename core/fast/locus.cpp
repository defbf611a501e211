#include "fast/locus.hpp"

#include <utility>

#include "algebra/ideal.hpp"
#include "algebra/work.hpp"

namespace hironaka::fast {
namespace {

// Appends f with its monomial factor made squarefree, unless it is there already.
void append_reduced(Polynomials& list, Polynomial f) {
  Exponents excess = f.monomial_content();
  for (Exponent& power : excess) power -= power > 0 ? 1 : 0;
  if (std::ranges::any_of(excess, [](Exponent power) { return power > 0; })) {
    f = f.divide_by_monomial(excess);
  }
  f = std::move(f).normalized();
  if (std::ranges::find(list, f) == list.end()) list.push_back(std::move(f));
}

}  // namespace

std::vector<Variables> subsets(const Variables& variables, std::size_t size) {
  std::vector<Variables> all;
  if (size > variables.size()) return all;
  std::vector<bool> chosen(variables.size());
  std::fill_n(chosen.begin(), size, true);
  do {
    poll_stop();
    Variables& subset = all.emplace_back();
    for (std::size_t i = 0; i < variables.size(); ++i) {
      if (chosen[i]) subset.push_back(variables[i]);
    }
  } while (std::prev_permutation(chosen.begin(), chosen.end()));
  return all;
}

void Locus::pin(const Variables& variables) {
  const std::size_t before = pinned.size();
  pinned = joined(std::move(pinned), variables);
  if (pinned.size() > before) tidy();
}

void Locus::add_equation(const Polynomial& equation) {
  equations.push_back(equation);
  tidy();
}

void Locus::add_unit(const Polynomial& unit) {
  units.push_back(unit);
  tidy();
}

void Locus::tidy() {
  if (equations.empty() && units.empty()) return;
  Polynomials kept;
  for (const Polynomial& unit : units) {
    Polynomial value = unit.at_zero(pinned);
    if (!value.is_unit()) append_reduced(kept, std::move(value));
  }
  units = std::exchange(kept, {});

  const std::size_t before = pinned.size();
  for (const Polynomial& equation : equations) {
    Polynomial value = equation.at_zero(pinned);
    if (value.is_zero()) continue;
    Exponents inverted = value.monomial_content();
    for (int j = 0; j < std::ssize(inverted); ++j) {
      const auto divisible = [&](const Polynomial& unit) { return unit.monomial_content()[j] > 0; };
      if (inverted[j] > 0 && std::ranges::none_of(units, divisible)) inverted[j] = 0;
    }
    append_reduced(kept, units.empty() ? std::move(value) : value.divide_by_monomial(inverted));
    if (kept.back().term_count() == 1 && kept.back().degree() == 1) {
      const Exponents powers = kept.back().degrees();
      pinned.push_back(static_cast<int>(std::ranges::find(powers, 1) - powers.begin()));
      kept.pop_back();
    }
  }
  equations = std::move(kept);
  if (pinned.size() > before) tidy();
}

bool Locus::is_empty() const { return !has_point(equations, units); }

bool Locus::has_origin() const {
  return std::ranges::none_of(equations, [](const auto& f) { return f.order_at_origin() == 0; }) &&
         std::ranges::all_of(units, [](const auto& f) { return f.order_at_origin() == 0; });
}

bool Locus::has_zero_of(const Polynomial& f) const {
  Polynomial value = f.at_zero(pinned);
  if (value.is_constant()) return value.is_zero();
  Polynomials system = equations;
  system.push_back(std::move(value));
  return has_point(std::move(system), units);
}

bool Locus::has_nonzero_of(const Polynomial& f) const {
  Polynomial value = f.at_zero(pinned);
  if (value.is_constant()) return !value.is_zero();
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

}  // namespace hironaka::fast
