#include "literal/centres.hpp"

#include <limits>

#include "hironaka/errors.hpp"
#include "literal/order.hpp"

namespace hironaka::literal {
namespace {

constexpr std::size_t most_divisors = 16;

// A set of divisors as its ids, negated and oldest first. Such lists compare like ρ.
using Rho = std::vector<std::int64_t>;

// The components of a monomial ideal's support: the minimal sets with Σ a ≥ μ that meet.
std::map<Rho, std::vector<int>> monomial_components(const Neighbourhood& neighbourhood,
                                                    const Level& level) {
  if (level.zero) return {};
  const auto& exponents = factored(level).exponents;
  std::vector<Divisor> divisors = neighbourhood.boundary(level);
  std::erase_if(divisors, [&](const Divisor& one) {
    return !exponents.contains(one.slot) || exponents.at(one.slot) == 0;
  });
  if (divisors.size() > most_divisors) {
    throw TooLarge("ρ would range over the subsets of " + std::to_string(divisors.size()) +
                   " divisors, and the limit is " + std::to_string(most_divisors));
  }
  const Variety variety(neighbourhood, level);
  std::map<Rho, std::vector<int>> components;
  for (const auto& subset : subsets_of(divisors)) {
    Rho rho;
    std::vector<int> slots;
    std::int64_t sum = 0;
    std::int64_t least = std::numeric_limits<std::int64_t>::max();
    for (const Divisor& divisor : subset) {
      rho.push_back(-divisor.id);
      slots.push_back(divisor.slot);
      sum += exponents.at(divisor.slot);
      least = std::min(least, exponents.at(divisor.slot));
    }
    if (sum < level.marking || sum - least >= level.marking) continue;
    if (variety.meets(variety.parameters(slots))) components.emplace(rho, slots);
  }
  return components;
}

}  // namespace

std::vector<std::vector<int>> old_strata(Neighbourhood& neighbourhood, std::int64_t first_new) {
  Level& level = neighbourhood.levels.back();
  if (!has_support(neighbourhood, level)) return {};
  const Variety variety(neighbourhood, level);
  std::vector<std::vector<int>> strata(1);
  for (const Divisor& divisor : neighbourhood.boundary(level)) {
    if (divisor.id >= first_new) break;
    const std::size_t without = strata.size();
    for (std::size_t i = 0; i < without; ++i) {
      std::vector<int> slots = joined(strata[i], {divisor.slot});
      if (variety.meets(joined(variety.parameters(slots), support(neighbourhood, level)))) {
        strata.push_back(std::move(slots));
      }
    }
  }
  return strata;
}

Cover::CentreIn largest_monomial_centre(Cover& cover) {
  Rho largest;
  std::map<const Neighbourhood*, std::vector<int>> centres;
  for (const Neighbourhood* neighbourhood : cover.holding(cover.top())) {
    const Level& level = neighbourhood->levels.back();
    const auto components = monomial_components(*neighbourhood, level);
    if (components.empty()) continue;
    const auto& [rho, slots] = *components.rbegin();
    if (rho > largest) {
      largest = rho;
      centres.clear();
    }
    if (rho == largest) centres.emplace(neighbourhood, joined(level.equations, slots));
  }
  if (centres.empty()) throw BrokenInvariant("a monomial ideal has a support but no centre");
  return [centres](const Neighbourhood& neighbourhood) -> std::optional<std::vector<int>> {
    const auto found = centres.find(&neighbourhood);
    return found == centres.end() ? std::nullopt : std::optional(found->second);
  };
}

bool holds_component_of_input(const Neighbourhood& neighbourhood, const std::vector<int>& centre) {
  const auto is_divisor = [&](int slot) { return neighbourhood.divisor_at(slot) != nullptr; };
  if (std::ranges::any_of(centre, is_divisor)) return false;
  const Level& input = neighbourhood.levels.front();
  const Variety variety(neighbourhood, input);
  const Polynomials equations = variety.parameters(centre);
  const Polynomials others = components_outside(
      input.variety->ring(),
      joined(input.variety->relations(), restricted_parts(*input.generators)), equations);
  return std::ranges::any_of(others, [&](const auto& f) { return variety.meets(equations, {f}); });
}

MonomialCase::MonomialCase(Cover& cover) : first_divisor_(cover.next_divisor()) {
  for (Neighbourhood* neighbourhood : cover.holding(cover.top())) {
    Level& level = neighbourhood->levels.back();
    if (!has_support(*neighbourhood, level)) continue;
    std::int64_t sum = 0;
    for (const auto& entry : factored(level).exponents) sum += entry.second;
    exponent_sum_ = std::max(exponent_sum_, sum);
    spaces_.emplace(neighbourhood->space.get(), neighbourhood->space);
  }
}

LiteralStep MonomialCase::step(Cover& cover) const {
  std::int64_t chain = 0;
  for (const Neighbourhood& neighbourhood : cover.neighbourhoods()) {
    std::int64_t length = 0;
    const Space* space = neighbourhood.space.get();
    for (; space != nullptr && !spaces_.contains(space); space = space->parent.get()) ++length;
    if (space != nullptr) chain = std::max(chain, length);
  }
  return {"monomial",
          {{"exponent_sum", exponent_sum_},
           {"m", cover.dimension()},
           {"mu", cover.marking()},
           {"blowups", cover.next_divisor() - first_divisor_},
           {"chain", chain}}};
}

}  // namespace hironaka::literal
