#include "fast/patch.hpp"

namespace hironaka::fast {
namespace {

void narrow(Patch& patch, Polynomial f, bool to_nonzero) {
  for (Level& level : patch.levels) {
    f = level.frame.restrict(std::move(f));
    if (to_nonzero) {
      level.frame.focus.add_unit(f);
    } else {
      level.frame.focus.add_equation(f);
    }
  }
}

}  // namespace

void Patch::pop() {
  if (top().companion) {
    top().companion.reset();
  } else {
    levels.pop_back();
  }
}

Variables Patch::boundary(const Level& level) const {
  Variables result = level.frame.variables;
  std::erase_if(
      result, [&](int j) { return !in_boundary(level, j) || contains(level.frame.dependents, j); });
  return result;
}

DivisorData Patch::divisor_data(int variable) const {
  const Divisor& divisor = divisors[variable].value();
  const MarkedIdeal& input = levels.front().ideal;
  Ratio controlled = input.empty() ? 0 : input.front().exponents[variable];
  for (const Generator& generator : input) {
    controlled = std::min(controlled, generator.exponents[variable]);
  }
  return {checked_sum(divisor.removed, controlled.floor()), divisor.log_discrepancy};
}

void Patch::forget_divisor(int variable) {
  divisors[variable].reset();
  for (Level& level : levels) {
    for_each_ideal(level, [&](MarkedIdeal& ideal) {
      for (Generator& generator : ideal) generator.exponents[variable] = 0;
    });
  }
}

// SplitMix64. The state travels with the patch, so choices do not depend on the threads.
std::uint64_t Patch::draw() {
  if (!random_state) return 0;
  std::uint64_t bits = *random_state += 0x9e3779b97f4a7c15;
  bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
  bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
  return bits ^ (bits >> 31);
}

void Patch::shuffle(Variables& variables) {
  for (std::size_t i = 0; i < variables.size(); ++i) {
    std::swap(variables[i], variables[i + draw() % (variables.size() - i)]);
  }
}

void Patch::record(History::Step step) {
  ++coordinate_changes;
  if (keeps_history) history = std::make_shared<History>(std::move(step), ring, std::move(history));
}

void Patch::shift(const Shift& shift) {
  const Polynomial numerator = variable(shift.variable) + shift.offset;
  if (!shift.scale.is_constant()) {
    // Clearing denominators brings in points where the scale vanishes.
    for (Level& level : levels) level.frame.focus.add_unit(shift.scale);
  }
  transform(levels.size(), [&](const Polynomial& f) {
    if (f.degree_in(shift.variable) <= 0) return f;
    return without_factor(f.substitute(shift.variable, numerator, shift.scale), shift.scale);
  });
  record(shift);
  const auto occurs = [&](int j) {
    return shift.offset.degree_in(j) > 0 || shift.scale.degree_in(j) > 0;
  };
  for (Level& level : levels) {
    if (std::ranges::any_of(level.frame.dependents, occurs)) level.frame.dependents.clear();
  }
}

bool Patch::would_swell(const Elimination& solved) const {
  constexpr double most_terms = 15;  // a relation costs about as much
  const auto swells = [&](const Polynomial& f) {
    // A sum of k terms to the power n has up to C(n + k − 1, k − 1).
    const auto power = static_cast<double>(f.degree_in(solved.variable));
    if (power < 2) return false;
    double terms = 1;
    for (std::size_t k = 1; k < solved.equation.term_count() && terms <= most_terms; ++k) {
      terms *= 1 + power / static_cast<double>(k);
    }
    return terms > most_terms;
  };
  for (const Generator& generator : levels.front().ideal) {
    if (std::ranges::any_of(generator.factors, swells, &Factor::base)) return true;
  }
  return std::ranges::any_of(frame().equations, swells, &Equation::polynomial);
}

int Patch::fresh_variable() {
  const int count = ring.variable_count();
  for (int j = 0; j < count; ++j) {
    if (!contains(frame().variables, j)) return j;
  }
  const Ring larger = ring.with_variable_count(count + 1);
  transform(levels.size(), [&](const Polynomial& f) { return f.in_ring(larger); });
  ring = larger;
  divisors.emplace_back();
  for (Level& level : levels) {
    for_each_ideal(level, [](MarkedIdeal& ideal) {
      for (Generator& generator : ideal) generator.exponents.emplace_back();
    });
  }
  return count;
}

void Splitter::split(Patch& patch, const Polynomial& f, bool keep_nonzero) {
  const Polynomial reduced = squarefree_part(f.at_zero(patch.frame().focus.pinned));
  const Locus points = patch.frame().points();
  const bool is_proper =
      keep_nonzero ? points.has_zero_of(reduced) : points.has_nonzero_of(reduced);
  if (is_proper) {
    Patch& other = rest.emplace_back(patch);
    other.levels.resize(std::min(level_count_, other.levels.size()));
    narrow(other, reduced, !keep_nonzero);
    narrow(patch, reduced, keep_nonzero);
  }
}

}  // namespace hironaka::fast
