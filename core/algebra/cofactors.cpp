// Buchberger's algorithm that remembers how each element came from the generators.
#include <algorithm>
#include <numeric>
#include <set>
#include <tuple>
#include <utility>

#include "algebra/activity.hpp"
#include "algebra/ideal.hpp"
#include "algebra/work.hpp"

namespace hironaka {
namespace {

// value = Σ weights[i]·generator i.
struct Combination {
  Polynomial value;
  Polynomials weights;
};

class TrackedBasis {
 public:
  TrackedBasis(Ring ring, std::size_t generator_count) : ring_(ring), count_(generator_count) {
    count_groebner_bases();
  }

  [[nodiscard]] Combination generator(std::size_t index, const Polynomial& value) const {
    Combination result{value, Polynomials(count_, Polynomial(ring_))};
    result.weights[index] = Polynomial(ring_, 1);
    return result;
  }

  [[nodiscard]] Combination reduce(Combination f) const {
    auto [quotients, remainder] = divide(f.value, values_);
    for (std::size_t i = 0; i < quotients.size(); ++i) {
      EffortLimit::spend(
          static_cast<std::int64_t>(quotients[i].term_count() * values_[i].term_count()) *
          (1 + quotients[i].coefficient_bits() / 64));
      if (!quotients[i].is_zero()) subtract(f.weights, quotients[i], weights_[i]);
    }
    return {std::move(remainder), std::move(f.weights)};
  }

  void add(Combination f) {
    f = reduce(std::move(f));
    if (f.value.is_zero()) {
      syzygies.push_back(std::move(f.weights));
      return;
    }
    Term head = f.value.term(0);
    const mpq_class scale = 1 / head.coefficient;
    for (Polynomial& weight : f.weights) weight *= scale;
    values_.push_back(f.value * scale);
    weights_.push_back(std::move(f.weights));
    leads_.push_back(std::move(head.exponents));
    const std::size_t added = values_.size() - 1;
    for (std::size_t i = 0; i < added; ++i) pending_.insert(pair_of(i, added));
  }

  [[nodiscard]] const Polynomials& values() const { return values_; }
  [[nodiscard]] const Polynomials& weights(std::size_t index) const { return weights_[index]; }

  // Treats one pair; false when the basis is complete.
  bool step() {
    if (pending_.empty()) return false;
    const auto [degree, i, j] = *pending_.begin();
    pending_.erase(pending_.begin());
    const bool coprime = std::cmp_equal(degree, values_[i].degree() + values_[j].degree());
    if (coprime || follows_by_chain(i, j)) return true;
    const Polynomial left = complement(i, j);
    const Polynomial right = complement(j, i);
    Combination difference{left * values_[i] - right * values_[j],
                           Polynomials(count_, Polynomial(ring_))};
    subtract(difference.weights, -left, weights_[i]);
    subtract(difference.weights, right, weights_[j]);
    add(std::move(difference));
    return true;
  }

  // With the Koszul syzygies of the skipped coprime pairs, they generate all syzygies.
  std::vector<Polynomials> syzygies;

 private:
  using Pair = std::tuple<Exponent, std::size_t, std::size_t>;

  static void subtract(Polynomials& weights, const Polynomial& factor, const Polynomials& other) {
    for (std::size_t k = 0; k < weights.size(); ++k) {
      if (!other[k].is_zero()) weights[k] -= factor * other[k];
    }
  }

  [[nodiscard]] Exponents lcm(std::size_t i, std::size_t j) const {
    Exponents result = leads_[i];
    for (std::size_t k = 0; k < result.size(); ++k) result[k] = std::max(result[k], leads_[j][k]);
    return result;
  }

  [[nodiscard]] Pair pair_of(std::size_t i, std::size_t j) const {
    const Exponents multiple = lcm(i, j);
    return {std::reduce(multiple.begin(), multiple.end()), std::min(i, j), std::max(i, j)};
  }

  [[nodiscard]] Polynomial complement(std::size_t i, std::size_t j) const {
    return Polynomial::monomial(ring_, lcm(i, j)).divide_by_monomial(leads_[i]);
  }

  // Buchberger's second criterion.
  [[nodiscard]] bool follows_by_chain(std::size_t i, std::size_t j) const {
    const Exponents multiple = lcm(i, j);
    for (std::size_t k = 0; k < leads_.size(); ++k) {
      if (k != i && k != j && std::ranges::equal(leads_[k], multiple, std::less_equal<>()) &&
          !pending_.contains(pair_of(i, k)) && !pending_.contains(pair_of(j, k))) {
        return true;
      }
    }
    return false;
  }

  Ring ring_;
  std::size_t count_;
  Polynomials values_;
  std::vector<Polynomials> weights_;
  std::vector<Exponents> leads_;
  std::set<Pair> pending_;
};

// The basis is that of the homogenized generators, which keeps the coefficients from swelling.
Polynomial homogenized(const Polynomial& f) {
  std::vector<Term> terms = f.terms();
  const auto degree = static_cast<Exponent>(f.degree());
  for (Term& term : terms) {
    term.exponents.push_back(degree - std::reduce(term.exponents.begin(), term.exponents.end()));
  }
  return {f.ring().with_variable_count(f.ring().variable_count() + 1), terms};
}

Polynomial dehomogenized(const Polynomial& f, Ring ring) {
  return f.substitute(ring.variable_count(), Polynomial(f.ring(), 1)).in_ring(ring);
}

TrackedBasis start_basis(Ring ring, const Polynomials& generators) {
  TrackedBasis basis(ring.with_variable_count(ring.variable_count() + 1), generators.size());
  for (std::size_t i = 0; i < generators.size(); ++i) {
    basis.add(basis.generator(i, homogenized(generators[i])));
  }
  return basis;
}

}  // namespace

std::optional<Polynomials> lift(const Polynomials& ideal, const Polynomial& polynomial) {
  const Ring ring = polynomial.ring();
  const Activity activity("a search for cofactors, in the others, of the last of", ideal,
                          polynomial);
  Polynomials cofactors(ideal.size(), Polynomial(ring));
  TrackedBasis basis = start_basis(ring, ideal);
  Polynomials divisors;
  Division division{{}, polynomial};
  // The polynomial often reduces to zero long before the basis is complete.
  while (!division.remainder.is_zero()) {
    while (divisors.size() == basis.values().size()) {
      if (!basis.step()) return std::nullopt;
    }
    for (std::size_t i = divisors.size(); i < basis.values().size(); ++i) {
      divisors.push_back(dehomogenized(basis.values()[i], ring));
    }
    division = divide(polynomial, divisors);
  }
  for (std::size_t i = 0; i < divisors.size(); ++i) {
    for (std::size_t k = 0; k < ideal.size() && !division.quotients[i].is_zero(); ++k) {
      cofactors[k] += division.quotients[i] * dehomogenized(basis.weights(i)[k], ring);
    }
  }
  return cofactors;
}

std::vector<Membership> quotient(const Polynomials& ideal, const Polynomial& polynomial) {
  const Ring ring = polynomial.ring();
  const Activity activity("an ideal quotient, by the last, of", ideal, polynomial);
  Polynomials generators = ideal;
  generators.push_back(polynomial);
  TrackedBasis basis = start_basis(ring, generators);
  // A Koszul syzygy has its multiplier in the ideal, so none is lost.
  std::vector<Membership> result;
  do {
    for (const Polynomials& syzygy : std::exchange(basis.syzygies, {})) {
      if (syzygy.back().is_zero()) continue;
      Membership member{dehomogenized(syzygy.back(), ring), {}};
      for (std::size_t k = 0; k < ideal.size(); ++k) {
        member.cofactors.push_back(-dehomogenized(syzygy[k], ring));
      }
      if (member.multiplier.is_unit()) return {std::move(member)};
      result.push_back(std::move(member));
    }
  } while (basis.step());
  return result;
}

}  // namespace hironaka
