// Buchberger's algorithm with the Gebauer–Möller criteria and the sugar strategy.
#include <limits>
#include <tuple>

#include "algebra/activity.hpp"
#include "algebra/groebner_terms.hpp"
#include "algebra/ideal.hpp"
#include "algebra/memo.hpp"
#include "algebra/work.hpp"

namespace hironaka {
namespace groebner {
namespace {

constexpr std::int64_t unlimited = std::numeric_limits<std::int64_t>::max();

template <typename Field>
class Buchberger {
 public:
  // It gives up when the budget is spent, or when a coefficient has more than `most_limbs`.
  Buchberger(Field field, Layout layout, std::int64_t budget, std::int64_t most_limbs = unlimited)
      : field_(field),
        layout_(std::move(layout)),
        width_(layout_.width()),
        budget_(budget),
        most_limbs_(most_limbs) {}

  // The reduced form of what is a Gröbner basis already.
  Polynomials interreduce(const Polynomials& basis) {
    for (const Polynomial& f : basis) basis_.push_back(layout_.template read<Field>(f));
    std::ranges::stable_sort(basis_, {}, [&](const List& f) { return lead(f); });
    for (std::size_t i = 0; i < basis_.size(); ++i) {
      if (shortest_reducer(basis_[i].slots.data()) == nullptr) minimal_.push_back(i);
    }
    return reduced_basis().value();
  }

  std::optional<Polynomials> run(const Polynomials& ideal) {
    for (const Polynomial& f : ideal) {
      inputs_.push_back(layout_.template read<Field>(f));
      pairs_.push_back({inputs_.size() - 1, input, lead(inputs_.back()), f.degree()});
    }
    while (!pairs_.empty()) {
      List next = take_least_pair();
      reduce(next, 0);
      if (budget_ < 0) return std::nullopt;
      if (next.size() == 0) continue;
      if (layout_.is_constant(next.slots.data())) return Polynomials{layout_.write(next)};
      if (Field::limbs(next.coefficients.front()) > most_limbs_) return std::nullopt;
      insert(std::move(next));
    }
    return reduced_basis();
  }

 private:
  using List = TermList<Field>;
  using Value = typename Field::Value;
  static constexpr std::size_t input = std::numeric_limits<std::size_t>::max();

  struct Pair {
    std::size_t first;
    std::size_t second;  // `input` for a generator that has not entered yet
    Monomial lcm;
    Slot sugar;
  };

  [[nodiscard]] Monomial lead(const List& f) const {
    return {f.slots.data(), f.slots.data() + width_};
  }

  [[nodiscard]] Pair pair_of(std::size_t first, std::size_t second) const {
    const List& f = basis_[first];
    const List& g = basis_[second];
    Monomial lcm(width_);
    for (std::size_t i = degree_slots; i < width_; ++i) lcm[i] = std::min(f.slots[i], g.slots[i]);
    layout_.set_degrees(lcm.data());
    const Slot sugar = lcm[1] + std::max(f.sugar - f.slots[1], g.sugar - g.slots[1]);
    return {first, second, std::move(lcm), sugar};
  }

  List take_least_pair() {
    const auto least = std::ranges::min_element(pairs_, [](const Pair& a, const Pair& b) {
      return std::tie(a.sugar, a.lcm) < std::tie(b.sugar, b.lcm);
    });
    const Pair pair = std::move(*least);
    pairs_.erase(least);
    budget_ -= std::ssize(pairs_) / 4;
    if (pair.second == input) return std::move(inputs_[pair.first]);
    List f = basis_[pair.first];
    const Monomial old_lead = lead(f);
    for (std::size_t i = 0; i < f.slots.size(); ++i) {
      f.slots[i] += pair.lcm[i % width_] - old_lead[i % width_];
    }
    f.sugar = pair.sugar;
    cancel_term(f, 0, basis_[pair.second]);
    return f;
  }

  // f ← a·f + b·x^shift·reducer, which removes the term at `place`.
  void cancel_term(List& f, std::size_t place, const List& reducer) {
    const auto [a, b] = field_.cancel(f.coefficients[place], reducer.coefficients[0]);
    shift_.resize(width_);
    row_.resize(width_);
    for (std::size_t i = 0; i < width_; ++i) {
      shift_[i] = f.slots[place * width_ + i] - reducer.slots[i];
    }
    const auto cost = static_cast<std::int64_t>(f.size() + reducer.size()) * Field::limbs(b);
    budget_ -= cost;
    EffortLimit::spend(cost);
    scratch_.coefficients.clear();
    scratch_.slots.clear();
    scratch_.sugar = std::max(f.sugar, reducer.sugar + shift_[1]);
    const auto emit = [&](Value&& value, const Slot* row) {
      scratch_.coefficients.push_back(std::move(value));
      scratch_.slots.insert(scratch_.slots.end(), row, row + width_);
    };
    const auto take = [&, &a = a](std::size_t i) {
      field_.multiply(f.coefficients[i], a);
      return std::move(f.coefficients[i]);
    };
    std::size_t i = 0;
    for (; i < place; ++i) emit(take(i), &f.slots[i * width_]);
    ++i;
    for (std::size_t j = 1; j < reducer.size(); ++j) {
      for (std::size_t k = 0; k < width_; ++k) row_[k] = reducer.slots[j * width_ + k] + shift_[k];
      int order = -1;
      while (i < f.size() && (order = compare(&f.slots[i * width_], row_.data(), width_)) > 0) {
        emit(take(i), &f.slots[i * width_]);
        ++i;
      }
      Value sum = i < f.size() && order == 0 ? take(i++) : Value{};
      field_.add_product(sum, b, reducer.coefficients[j]);
      if (!Field::is_zero(sum)) emit(std::move(sum), row_.data());
    }
    for (; i < f.size(); ++i) emit(take(i), &f.slots[i * width_]);
    std::swap(f, scratch_);
  }

  [[nodiscard]] const List* shortest_reducer(const Slot* monomial) const {
    const List* best = nullptr;
    for (const std::size_t index : minimal_) {
      const List& g = basis_[index];
      if ((best == nullptr || g.size() < best->size()) &&
          divides(g.slots.data(), monomial, width_)) {
        best = &g;
      }
    }
    return best;
  }

  // Reduces the terms from `place` on.
  void reduce(List& f, std::size_t place) {
    constexpr int steps_between_contents = 4;
    for (int steps = 1; place < f.size() && budget_ >= 0;) {
      const List* reducer = shortest_reducer(&f.slots[place * width_]);
      if (reducer == nullptr) {
        ++place;
        continue;
      }
      poll_stop();
      cancel_term(f, place, *reducer);
      if (steps++ % steps_between_contents == 0 && f.size() > 0 &&
          Field::limbs(f.coefficients[0]) > 1) {
        field_.normalize(f.coefficients);
      }
    }
    if (f.size() > 0) field_.normalize(f.coefficients);
  }

  // Gebauer and Möller's update.
  void insert(List f) {
    const std::size_t added = basis_.size();
    basis_.push_back(std::move(f));
    const Slot* head = basis_[added].slots.data();
    std::erase_if(pairs_, [&](const Pair& pair) {
      return pair.second != input && divides(head, pair.lcm.data(), width_) &&
             pair_of(pair.first, added).lcm != pair.lcm &&
             pair_of(pair.second, added).lcm != pair.lcm;
    });

    std::vector<Pair> fresh;
    for (const std::size_t index : minimal_) fresh.push_back(pair_of(index, added));
    const auto coprime = [&](const Pair& pair) {
      return pair.lcm[1] == basis_[pair.first].slots[1] + head[1];
    };
    std::ranges::stable_sort(
        fresh, {}, [&](const Pair& pair) { return std::pair(pair.lcm[1], !coprime(pair)); });
    std::vector<Pair> kept;
    for (Pair& pair : fresh) {
      const auto implies = [&](const Pair& other) {
        return divides(other.lcm.data(), pair.lcm.data(), width_);
      };
      if (std::ranges::none_of(kept, implies)) kept.push_back(std::move(pair));
    }
    for (Pair& pair : kept) {
      if (!coprime(pair)) pairs_.push_back(std::move(pair));
    }

    std::erase_if(minimal_, [&](std::size_t index) {
      return divides(head, basis_[index].slots.data(), width_);
    });
    minimal_.push_back(added);
  }

  std::optional<Polynomials> reduced_basis() {
    std::ranges::sort(minimal_, {}, [&](std::size_t index) { return lead(basis_[index]); });
    Polynomials result;
    for (const std::size_t index : minimal_) {
      reduce(basis_[index], 1);  // a leading term divides no smaller term, so not its own tail
      if (budget_ < 0) return std::nullopt;
      result.push_back(layout_.write(basis_[index]));
    }
    return result;
  }

  Field field_;
  Layout layout_;
  std::size_t width_;
  std::int64_t budget_;
  std::int64_t most_limbs_;
  std::vector<List> inputs_;
  std::vector<List> basis_;
  std::vector<std::size_t> minimal_;
  std::vector<Pair> pairs_;
  List scratch_;
  Monomial shift_;
  Monomial row_;
};

std::optional<Polynomials> compute(const Polynomials& ideal, std::span<const int> eliminated,
                                   std::int64_t budget) {
  const Ring ring = ideal.front().ring();
  const Layout layout(ideal, eliminated, false);
  if (is_modular(ring)) {
    return Buchberger(PrimeField{fp_context(ring)->mod}, layout, budget).run(ideal);
  }
  // Where degrees fall, coefficients can double in length at each step. Those of the homogenized
  // ideal are minors of its Macaulay matrices, so they grow polynomially, for more steps.
  std::int64_t bits = 0;
  for (const Polynomial& f : ideal) bits = std::max(bits, f.coefficient_bits());
  const std::int64_t swollen_limbs = 16 + bits / 4;
  auto basis = Buchberger(IntegerField{}, layout, budget, swollen_limbs).run(ideal);
  if (basis || budget != unlimited) return basis;
  basis = Buchberger(IntegerField{}, Layout(ideal, eliminated, true), budget).run(ideal);
  return Buchberger(IntegerField{}, layout, budget).interreduce(basis.value());
}

// A remembered basis is counted too, so that the count does not depend on the threads' timing.
std::optional<Polynomials> basis_of(Polynomials ideal, std::span<const int> eliminated,
                                    std::int64_t budget) {
  std::erase_if(ideal, [](const Polynomial& f) { return f.is_zero(); });
  if (ideal.size() == 1) ideal.front() = ideal.front().normalized();
  if (ideal.size() <= 1) return ideal;
  count_groebner_bases();
  const Activity activity("a Gröbner basis of", ideal);
  Memo* const memo = Memo::current();
  if (memo == nullptr) return compute(ideal, eliminated, budget);
  Memo::Question question{ideal, {eliminated.begin(), eliminated.end()}};
  question.settings.push_back(budget);
  return memo->bases.recall(std::move(question),
                            [&] { return compute(ideal, eliminated, budget); });
}

}  // namespace
}  // namespace groebner

Polynomials groebner_basis(const Polynomials& ideal, std::span<const int> eliminated) {
  return groebner::basis_of(ideal, eliminated, groebner::unlimited).value();
}

std::optional<Polynomials> groebner_basis_within(const Polynomials& ideal, std::int64_t budget) {
  return groebner::basis_of(ideal, {}, budget);
}

}  // namespace hironaka
