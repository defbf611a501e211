#include "fast/marked_ideal.hpp"

namespace hironaka::fast {
namespace {

bool is_multiple_of(const Generator& multiple, const Generator& divisor) {
  const Ratio scale = multiple.weight / divisor.weight;
  for (std::size_t j = 0; j < divisor.exponents.size(); ++j) {
    if (divisor.exponents[j] != 0 && multiple.exponents[j] < divisor.exponents[j] * scale) {
      return false;
    }
  }
  return std::ranges::all_of(divisor.factors, [&](const Factor& factor) {
    const auto same = std::ranges::find(multiple.factors, factor.base, &Factor::base);
    return same != multiple.factors.end() && same->multiplicity >= scale * factor.multiplicity;
  });
}

bool is_plainly_unit(const Polynomial& f, const Locus& focus) {
  if (focus.units.empty() && f.order_at_origin() != 0) return false;
  const Polynomial value = f.at_zero(focus.pinned).normalized();
  return value.is_unit() || std::ranges::find(focus.units, value) != focus.units.end();
}

}  // namespace

Polynomial Generator::product(Ring ring) const {
  if (factors.empty()) return {ring, 1};
  Polynomial result = factors[0].base.pow(factors[0].multiplicity);
  for (std::size_t i = 1; i < factors.size(); ++i) {
    result *= factors[i].base.pow(factors[i].multiplicity);
  }
  return result;
}

Ratio Generator::exponent_sum(const Variables& divisors) const {
  Ratio sum = 0;
  for (const int variable : divisors) sum = sum + exponents[variable];
  return sum;
}

Generator Generator::root() const {
  std::int64_t common = 0;
  for (const Factor& factor : factors) common = std::gcd(common, factor.multiplicity);
  if (common == 1) return *this;
  Generator result = *this;
  const Ratio scale = factors.empty() ? weight : common;
  for (Factor& factor : result.factors) factor.multiplicity /= common;
  for (Ratio& exponent : result.exponents) exponent = exponent / scale;
  result.weight = weight / scale;
  return result;
}

std::vector<Ratio> monomial_part(const MarkedIdeal& ideal) {
  std::vector<Ratio> least(ideal.front().exponents.size());
  for (std::size_t j = 0; j < least.size(); ++j) {
    least[j] = ideal.front().exponents[j] / ideal.front().weight;
    for (std::size_t i = 1; i < ideal.size() && least[j] != 0; ++i) {
      least[j] = std::min(least[j], ideal[i].exponents[j] / ideal[i].weight);
    }
  }
  return least;
}

Variables weighted_divisors(const MarkedIdeal& ideal) {
  Variables weighted;
  for (const Generator& generator : ideal) {
    for (int j = 0; j < std::ssize(generator.exponents); ++j) {
      if (generator.exponents[j] != 0 && !contains(weighted, j)) weighted.push_back(j);
    }
  }
  return weighted;
}

void prune(MarkedIdeal& ideal, const Locus& focus) {
  for (Generator& generator : ideal) {
    std::erase_if(generator.factors,
                  [&](const Factor& factor) { return is_plainly_unit(factor.base, focus); });
  }
  if (ideal.size() < 2) return;
  MarkedIdeal kept;
  for (Generator& generator : ideal) {
    const auto divides = [&](const Generator& other) { return is_multiple_of(generator, other); };
    if (std::ranges::any_of(kept, divides)) continue;
    std::erase_if(kept, [&](const Generator& other) { return is_multiple_of(other, generator); });
    kept.push_back(std::move(generator));
  }
  ideal = std::move(kept);
}

MarkedIdeal companion(const MarkedIdeal& ideal, Ratio order) {
  const std::vector<Ratio> monomial = monomial_part(ideal);
  MarkedIdeal result = ideal;
  for (Generator& generator : result) {
    for (std::size_t j = 0; j < monomial.size(); ++j) {
      generator.exponents[j] = generator.exponents[j] - generator.weight * monomial[j];
    }
    generator.weight = generator.weight * order;
    generator = generator.root();
  }
  if (order < 1) result.push_back(Generator{monomial, {}, 1 - order}.root());
  return result;
}

}  // namespace hironaka::fast
