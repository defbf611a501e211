#include "geometry/support.hpp"

#include "geometry/derivations.hpp"

namespace hironaka::geometry {
namespace {

// The least order that each generator's polynomial must have.
using Orders = std::vector<std::int64_t>;

// The order of a product is the sum of the orders, and each factor alone gives much smaller
// systems. But the ways to share out an order grow quickly with the number of factors.
bool is_kept_apart(const Generator& generator) {
  constexpr std::size_t most_factors = 6;
  constexpr std::int64_t highest_expanded_degree = 12;
  if (generator.factors.size() < 2 || generator.factors.size() > most_factors) return false;
  std::int64_t degree = 0;
  for (const Factor& factor : generator.factors) {
    if (factor.base.term_count() == 1) continue;
    degree = checked_sum(degree, checked_product(factor.multiplicity, factor.base.degree()));
  }
  return degree > highest_expanded_degree;
}

// A marked ideal, made ready for questions about the strata of its boundary.
class Strata {
 public:
  Strata(Ring ring, const Frame& frame, const MarkedIdeal& ideal)
      : frame_(frame), derivations_(frame), parameters_(frame.parameters()) {
    const auto is_power = [](const Generator& generator) { return generator.root_index() > 1; };
    if (std::ranges::any_of(ideal, is_power)) {
      for (const Generator& generator : ideal) roots_.push_back(generator.root());
    }
    generators = roots_.empty() ? ideal : roots_;
    products_.reserve(generators.size());
    for (const Generator& generator : generators) {
      products_.push_back(is_kept_apart(generator) ? Polynomial(ring) : generator.product(ring));
    }
    weighted_ = weighted_divisors(ideal);
    // Pinned directions first: a derivative there only picks out a coefficient.
    move_to_front(parameters_, frame.focus.pinned);
  }

  // Visits the sets of divisors with an exponent, with `zero` and the pinned variables added,
  // a set before its subsets, until the visitor returns false.
  template <typename Visitor>
  bool for_each(const Variables& zero, Visitor visit) const {
    Variables stratum = united(frame_.focus.pinned, zero);
    return extend(stratum, 0, visit);
  }

  [[nodiscard]] Orders orders_for_support(const Variables& stratum) const {
    Orders orders;
    for (const Generator& generator : generators) {
      orders.push_back(
          std::max<std::int64_t>(0, (generator.weight - generator.exponent_sum(stratum)).ceil()));
    }
    return orders;
  }

  // Visits loci, none empty, that cover the points of the stratum where the polynomials have those
  // orders, until the visitor returns false.
  template <typename Visitor>
  bool for_each_locus(const Variables& stratum, const Orders& orders, Visitor& visit) {
    for (std::size_t i = 0; i < orders.size(); ++i) {
      const bool bounded = frame_.is_flat() || products_[i].is_constant();
      if (bounded && !products_[i].is_zero() && orders[i] > products_[i].degree()) return true;
    }
    Locus locus = frame_.points(stratum);
    for (std::size_t i = 0; i < orders.size(); ++i) {
      if (!derivations_.require_order(products_[i], orders[i], parameters_, locus)) return true;
    }
    return share_out(std::move(locus), orders, 0, visit);
  }

  bool reaches(const Variables& stratum, const Orders& orders) {
    auto stop = [](const Locus& /*part*/) { return false; };
    return !for_each_locus(stratum, orders, stop);
  }

  // The support on a stratum lies in that on a smaller set of divisors if it asks the same orders.
  [[nodiscard]] bool is_redundant(const Variables& stratum, const Variables& zero,
                                  const Orders& orders) const {
    return std::ranges::any_of(stratum, [&](int j) {
      if (contains(zero, j) || contains(frame_.focus.pinned, j)) return false;
      Variables smaller = stratum;
      std::erase(smaller, j);
      return orders_for_support(smaller) == orders;
    });
  }

  // Visits the parts of the support until the visitor returns false.
  template <typename Visitor>
  bool for_each_part(const Variables& zero, Visitor visit) {
    return for_each(zero, [&](const Variables& stratum) {
      const Orders orders = orders_for_support(stratum);
      if (is_redundant(stratum, zero, orders)) return true;
      return for_each_locus(stratum, orders, visit);
    });
  }

  bool support_meets(const Variables& zero) {
    return !for_each_part(zero, [](const Locus& /*part*/) { return false; });
  }

  std::span<const Generator> generators;

 private:
  // Narrows the locus for the generators, from `next` on, whose factors are kept apart.
  template <typename Visitor>
  bool share_out(Locus locus, const Orders& orders, std::size_t next, Visitor& visit) {
    while (next < orders.size() && !products_[next].is_zero()) ++next;
    if (next == orders.size()) return locus.is_empty() || visit(std::move(locus));
    return share_among(generators[next].factors, orders[next], std::move(locus), [&](Locus part) {
      return share_out(std::move(part), orders, next + 1, visit);
    });
  }

  // Visits each way for the factors' orders to add up to `order`.
  bool share_among(std::span<const Factor> factors, std::int64_t order, Locus locus,
                   const std::function<bool(Locus)>& visit) {
    if (order <= 0) return visit(std::move(locus));
    const auto& [base, multiplicity] = factors.front();
    const std::int64_t enough = (order + multiplicity - 1) / multiplicity;
    for (std::int64_t own = factors.size() == 1 ? enough : 0; own <= enough; ++own) {
      Locus part = locus;
      if (!derivations_.require_order(base, own, parameters_, part)) break;
      if (own > 0 && own < enough && part.is_empty()) break;
      if (!share_among(factors.subspan(1), order - own * multiplicity, std::move(part), visit)) {
        return false;
      }
    }
    return true;
  }

  template <typename Visitor>
  bool extend(Variables& stratum, std::size_t next, Visitor& visit) const {
    while (next < weighted_.size() && contains(stratum, weighted_[next])) ++next;
    if (next == weighted_.size()) {
      poll_stop();
      return visit(stratum);
    }
    stratum.push_back(weighted_[next]);
    const bool goes_on = extend(stratum, next + 1, visit);
    stratum.pop_back();
    return goes_on && extend(stratum, next + 1, visit);
  }

  const Frame& frame_;
  Derivations derivations_;
  Variables parameters_;
  Variables weighted_;
  MarkedIdeal roots_;
  Polynomials products_;  // 0 where the factors are kept apart
};

// The order of the marked ideal, over its marking, where the polynomials have those orders.
Ratio normalized_order(std::span<const Generator> ideal, const Variables& stratum,
                       const Orders& orders) {
  std::optional<Ratio> least;
  for (std::size_t i = 0; i < ideal.size(); ++i) {
    const Ratio order = (ideal[i].exponent_sum(stratum) + orders[i]) / ideal[i].weight;
    least = least ? std::min(*least, order) : order;
  }
  return least.value();
}

void extend_old_divisors(Strata& strata, std::span<const int> candidates, Variables& chosen,
                         std::size_t ceiling, std::vector<Variables>& largest) {
  if (!largest.empty() && chosen.size() + candidates.size() < largest.front().size()) return;
  if (chosen.size() >= ceiling || !strata.support_meets(chosen)) return;
  if (!largest.empty() && largest.front().size() < chosen.size()) largest.clear();
  if (largest.empty() || largest.front().size() == chosen.size()) largest.push_back(chosen);
  for (std::size_t i = 0; i < candidates.size(); ++i) {
    chosen.push_back(candidates[i]);
    extend_old_divisors(strata, candidates.subspan(i + 1), chosen, ceiling, largest);
    chosen.pop_back();
  }
}

// Depth first with the oldest divisor first, so the first set found is the largest.
bool find_minimal_set(const Frame& frame, const std::vector<Ratio>& monomial,
                      std::span<const int> candidates, Variables& chosen) {
  poll_stop();
  const Ratio sum = sum_over(monomial, chosen);
  if (sum >= 1) {
    return std::ranges::all_of(chosen, [&](int j) { return sum - monomial[j] < 1; }) &&
           frame.has_points(chosen);
  }
  if (sum + sum_over(monomial, candidates) < 1) return false;
  for (std::size_t i = 0; i < candidates.size(); ++i) {
    chosen.push_back(candidates[i]);
    if (find_minimal_set(frame, monomial, candidates.subspan(i + 1), chosen)) return true;
    chosen.pop_back();
  }
  return false;
}

}  // namespace

Loci support(Ring ring, const Frame& frame, const MarkedIdeal& ideal, const Variables& zero) {
  Loci parts;
  Strata(ring, frame, ideal).for_each_part(zero, [&](Locus part) {
    part.tidy();
    parts.push_back(std::move(part));
    return true;
  });
  return parts;
}

Variables vanishing_variables(Ring ring, const Frame& frame, const Loci& loci) {
  Variables vanishing = frame.variables;
  std::erase_if(vanishing,
                [&](int j) { return has_nonzero_of(loci, Polynomial::variable(ring, j)); });
  return vanishing;
}

std::optional<Ratio> max_order(const Chart& chart, std::optional<Ratio> ceiling) {
  const Level& level = chart.top();
  const std::vector<Ratio> monomial = monomial_part(level.ideal);
  Strata strata(chart.ring, level.frame, level.ideal);
  std::optional<Ratio> best;
  if (level.frame.is_flat() && level.frame.focus.has_origin()) {
    Orders orders;
    for (const Generator& generator : strata.generators) {
      std::int64_t& order = orders.emplace_back();
      for (const auto& [base, multiplicity] : generator.factors) {
        order = checked_sum(order, checked_product(multiplicity, base.order_at_origin()));
      }
    }
    const Ratio order = normalized_order(strata.generators, level.frame.variables, orders);
    if (order >= 1) best = order - sum_over(monomial, level.frame.variables);
  }
  strata.for_each({}, [&](const Variables& stratum) {
    const Ratio divisorial = sum_over(monomial, stratum);
    while (true) {
      Orders orders = strata.orders_for_support(stratum);
      for (std::size_t i = 0; best && i < orders.size(); ++i) {
        const Generator& generator = strata.generators[i];
        const Ratio tie = generator.weight * (*best + divisorial) - generator.exponent_sum(stratum);
        orders[i] = std::max(orders[i], tie.floor() + 1);
      }
      const Ratio order = normalized_order(strata.generators, stratum, orders) - divisorial;
      if ((ceiling && order >= *ceiling) || !strata.reaches(stratum, orders)) return true;
      best = order;
    }
  });
  return best;
}

std::vector<Variables> most_old_divisors(const Chart& chart, std::int64_t first_new_divisor,
                                         std::size_t ceiling) {
  const Level& level = chart.top();
  Variables everywhere;
  Variables candidates;
  for (const int j : chart.boundary(level)) {
    if (chart.divisors[j] >= first_new_divisor) continue;
    (contains(level.frame.focus.pinned, j) ? everywhere : candidates).push_back(j);
  }
  Strata strata(chart.ring, level.frame, level.companion.value());
  std::vector<Variables> largest;
  extend_old_divisors(strata, candidates, everywhere, ceiling, largest);
  return largest;
}

Variables monomial_centre(const Chart& chart) {
  const Level& level = chart.top();
  const std::vector<Ratio> monomial = monomial_part(level.ideal);
  Variables candidates = chart.boundary(level);
  std::erase_if(candidates, [&](int j) { return monomial[j] == 0; });
  std::ranges::sort(candidates, {}, [&](int j) { return chart.divisors[j]; });
  Variables centre;
  find_minimal_set(level.frame, monomial, candidates, centre);
  return centre;
}

}  // namespace hironaka::geometry
