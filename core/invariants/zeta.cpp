#include "invariants/zeta.hpp"

#include <algorithm>
#include <span>

#include "algebra/jacobian.hpp"
#include "algebra/lists.hpp"
#include "invariants/leaves.hpp"

namespace hironaka::invariants {
namespace {

class StrataCounter {
 public:
  Strata count(const ChartTree& tree) && {
    for (const Leaf& leaf : final_charts(tree)) {
      leaf_ = &leaf;
      split(leaf.points, leaf.state->divisors, {});
    }
    std::erase_if(strata_, [](const auto& stratum) { return stratum.second == 0; });
    return std::move(strata_);
  }

 private:
  void split(const PointSet& points, std::span<const ChartDivisor> divisors,
             const std::vector<DivisorData>& on) {
    if (divisors.empty()) return count_stratum(points, on);
    const Polynomial variable = leaf_->variable(divisors.front().variable);
    split(points.where_zero({variable}), divisors.subspan(1), joined(on, {divisors.front().data}));
    if (std::ranges::count(points.equations, variable) > 0) return;
    split(points.where_nonzero(variable), divisors.subspan(1), on);
  }

  void count_stratum(const PointSet& points, const std::vector<DivisorData>& on) {
    const ChartState& chart = *leaf_->state;
    const Polynomials& strict = leaf_->strict_transform;
    const PointSet inside = points.where_zero(strict);
    std::int64_t left = chi_(inside);
    if (!on.empty()) add(on, chi_(points) - left);
    if (strict.size() > 1 && inside.is_empty()) return;
    // The strict transform is smooth, so its codimension is a rank.
    const Polynomials equations = joined(chart.relations, strict);
    for (std::int64_t codimension = std::ssize(strict); codimension > 0; --codimension) {
      const auto rank = static_cast<int>(std::ssize(chart.relations) + codimension);
      const std::int64_t lower = codimension == 1
                                     ? 0
                                     : chi_(inside.where_zero(jacobian_minors(
                                           chart.ring, equations, chart.variables, rank)));
      add(joined(on, {{1, codimension}}), codimension * (left - lower));
      left = lower;
    }
  }

  void add(std::vector<DivisorData> divisors, std::int64_t euler) {
    std::ranges::sort(divisors);
    if (euler != 0) strata_[divisors] += euler;
  }

  const Leaf* leaf_ = nullptr;
  EulerCharacteristic chi_;
  Strata strata_;
};

// Σ coefficient / (s + a)^k by (a, k); the constant has the key (0, 0). Most candidates for poles
// cancel, so a common denominator would be needlessly large.
using PartialFractions = std::map<std::pair<mpq_class, std::int64_t>, mpq_class>;

PartialFractions divided(const PartialFractions& sum, const mpq_class& a) {
  PartialFractions result;
  for (const auto& [key, given] : sum) {
    const auto& [b, order] = key;
    if (order == 0 || a == b) {
      result[{a, order + 1}] += given;
      continue;
    }
    mpq_class coefficient = given;
    for (std::int64_t k = order; k > 0; --k) {
      coefficient /= a - b;
      result[{b, k}] += coefficient;
      coefficient = -coefficient;
    }
    result[{a, 1}] += coefficient;
  }
  return result;
}

PartialFractions partial_fractions(const Strata& strata) {
  PartialFractions sum;
  for (const auto& [divisors, euler] : strata) {
    mpq_class scale = euler;
    PartialFractions term{{{0, 0}, 1}};
    for (const auto& [multiplicity, log_discrepancy] : divisors) {
      scale /= multiplicity == 0 ? log_discrepancy : multiplicity;
      if (multiplicity != 0) term = divided(term, mpq_class(log_discrepancy) / multiplicity);
    }
    for (const auto& [key, coefficient] : term) sum[key] += scale * coefficient;
  }
  return sum;
}

}  // namespace

Strata strata_of(const ChartTree& tree) { return StrataCounter().count(tree); }

TopologicalZeta topological_zeta(const Strata& strata, const mpz_class& off_variety) {
  PartialFractions sum = partial_fractions(strata);
  sum[{0, 0}] += off_variety;
  std::erase_if(sum, [](const auto& term) { return term.second == 0; });
  std::map<mpq_class, std::int64_t> orders;
  for (const auto& [key, coefficient] : sum) {
    if (key.second > 0) orders[key.first] = key.second;
  }
  const Ring ring(1);
  const auto linear = [&](const mpq_class& a) {
    return Polynomial::variable(ring, 0) + Polynomial(ring, a);
  };
  TopologicalZeta zeta;
  Polynomial denominator = Polynomial::one(ring);
  for (const auto& [a, order] : orders) {
    zeta.poles.push_back({-a, order});
    denominator *= linear(a).normalized().pow(order);
  }
  Polynomial numerator(ring);
  for (const auto& [key, coefficient] : sum) {
    numerator +=
        exact_quotient(denominator, linear(key.first).pow(key.second)).value() * coefficient;
  }
  if (numerator.is_zero()) return zeta;
  zeta.scale = numerator.term(0).coefficient / numerator.normalized().term(0).coefficient;
  zeta.numerator = factorize(numerator);
  return zeta;
}

mpq_class zeta_at_zero(const Strata& strata) {
  mpq_class sum = 0;
  for (const auto& [divisors, euler] : strata) {
    mpq_class term = euler;
    for (const DivisorData& divisor : divisors) term /= divisor.log_discrepancy;
    sum += term;
  }
  return sum;
}

MonodromyZeta monodromy_zeta(const Strata& strata) {
  MonodromyZeta exponents;
  for (const auto& [all, euler] : strata) {
    std::vector<DivisorData> divisors = all;
    std::erase_if(divisors, [](const DivisorData& divisor) { return divisor.multiplicity == 0; });
    if (divisors.size() == 1) exponents[divisors.front().multiplicity] += euler;
  }
  std::erase_if(exponents, [](const auto& factor) { return factor.second == 0; });
  return exponents;
}

}  // namespace hironaka::invariants
