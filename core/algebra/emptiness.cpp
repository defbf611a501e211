// Decides whether equations and inequations have a solution. Most systems that a resolution meets
// fall to substitution and case splits; a full Gröbner basis is the last resort.
#include <algorithm>
#include <bit>
#include <utility>

#include "algebra/activity.hpp"
#include "algebra/conjugate_points.hpp"
#include "algebra/ideal.hpp"
#include "algebra/lists.hpp"
#include "algebra/memo.hpp"
#include "algebra/modular_point.hpp"
#include "algebra/work.hpp"

namespace hironaka {
namespace {

constexpr std::int64_t quick_basis_budget = 3000;
constexpr std::size_t longest_slope = 4;  // in terms
constexpr std::int64_t high_power = 16;
constexpr std::size_t long_polynomial = 100;

int count_variables(const Exponents& exponents) {
  return static_cast<int>(std::ranges::count_if(exponents, [](Exponent e) { return e > 0; }));
}

int first_variable(const Exponents& exponents) {
  return static_cast<int>(std::ranges::find_if(exponents, [](Exponent e) { return e > 0; }) -
                          exponents.begin());
}

Polynomial without_common_factors(Polynomial f, const Polynomials& units) {
  for (const Polynomial& unit : units) {
    for (Polynomial common = gcd(f, unit); !common.is_constant(); common = gcd(f, common)) {
      f = exact_quotient(f, common).value();
    }
  }
  return f;
}

class System {
 public:
  System(Polynomials equations, Polynomials units)
      : equations_(std::move(equations)), units_(std::move(units)) {}

  // Case splits on variables leave small systems, which many charts have in common.
  bool solvable() {
    while (true) {
      if (const auto answer = simplify()) return *answer;
      const auto variable = equations_.size() > 1 ? variable_to_split_on() : std::nullopt;
      if (!variable) break;
      if (assuming_zero(Polynomial::variable(ring(), *variable))) return true;
    }
    Memo* const memo = Memo::current();
    const auto is_term = [](const Polynomial& f) { return f.term_count() == 1; };
    if (memo == nullptr || (equations_.size() == 1 && std::ranges::all_of(units_, is_term))) {
      return decide();
    }
    bool is_new = false;
    const Memo::Verdict verdict = memo->points.recall(
        {joined(equations_, units_), {std::ssize(units_), splits_left_, is_over_field_ ? 1 : 0}},
        [&] {
          is_new = true;
          const std::int64_t before = groebner_bases_of_thread();
          return Memo::Verdict{decide(), groebner_bases_of_thread() - before};
        });
    // So the count does not depend on which thread asked first.
    if (!is_new) count_groebner_bases(verdict.groebner_bases);
    return verdict.has_point;
  }

 private:
  std::optional<bool> simplify() {
    do {
      poll_stop();
      if (const auto answer = tidy()) return answer;
    } while (use_monomials());
    return std::nullopt;
  }

  bool decide() {
    while (equations_.size() > 1) {
      if (const auto variable = variable_to_split_on()) {
        if (assuming_zero(Polynomial::variable(ring(), *variable))) return true;
      } else if (!solve_linear_equation(true) && !merge_univariate_equations() &&
                 !drop_free_equation()) {
        if (const auto answer = try_harder()) return *answer;
      }
      if (const auto answer = simplify()) return *answer;
    }
    return !without_common_factors(equations_[0], units_).is_constant();
  }

  [[nodiscard]] Ring ring() const { return equations_.front().ring(); }

  [[nodiscard]] System copy() const {
    System part(equations_, units_);
    part.splits_left_ = splits_left_;
    return part;
  }

  std::optional<bool> tidy() {
    if (std::ranges::any_of(equations_, &Polynomial::is_unit)) return false;
    if (std::ranges::any_of(units_, &Polynomial::is_zero)) return false;
    std::erase_if(equations_, [](const Polynomial& f) { return f.is_zero(); });
    std::erase_if(units_, [](const Polynomial& f) { return f.is_constant(); });
    const auto vanishes_at_origin = [](const Polynomial& f) { return f.order_at_origin() > 0; };
    if (equations_.empty() || (std::ranges::all_of(equations_, vanishes_at_origin) &&
                               std::ranges::none_of(units_, vanishes_at_origin))) {
      return true;
    }
    for (Polynomial& f : equations_) f = std::move(f).normalized();
    std::sort(equations_.begin(), equations_.end());
    equations_.erase(std::unique(equations_.begin(), equations_.end()), equations_.end());
    return std::nullopt;
  }

  // Divides out the variables that divide a unit, and puts 0 for those of which a power vanishes.
  bool use_monomials() {
    bool changed = false;
    std::vector<int> zero;
    VariableBits inverted = 0;
    for (const Polynomial& unit : units_) inverted |= unit.dividing();
    for (Polynomial& f : equations_) {
      if (f.dividing() == 0) continue;
      if (f.term_count() == 1 && std::has_single_bit(f.dividing()) &&
          f.dividing() < bit_of(shared_bit)) {
        zero.push_back(std::countr_zero(f.dividing()));
        continue;
      }
      if ((f.dividing() & (inverted | bit_of(shared_bit))) == 0) continue;
      Exponents content = f.monomial_content();
      if (f.term_count() == 1 && count_variables(content) == 1) {
        zero.push_back(first_variable(content));
      }
      for (int j = 0; j < std::ssize(content); ++j) {
        const auto inverts = [&](const Polynomial& unit) { return unit.order_in(j) > 0; };
        if (content[j] > 0 && std::ranges::none_of(units_, inverts)) content[j] = 0;
      }
      if (count_variables(content) > 0) {
        f = f.divide_by_monomial(content);
        changed = true;
      }
    }
    if (zero.empty()) return changed;
    change_all([&](const Polynomial& f) { return f.at_zero(zero); });
    return true;
  }

  // A variable that divides a short equation.
  [[nodiscard]] std::optional<int> variable_to_split_on() const {
    for (const Polynomial& f : equations_) {
      if (f.term_count() > 2) break;
      if (f.dividing() == 0) continue;
      const Exponents content = f.monomial_content();
      if (count_variables(content) > 0) return first_variable(content);
    }
    return std::nullopt;
  }

  // Decides the case f = 0, and leaves this system with the case f ≠ 0.
  bool assuming_zero(const Polynomial& f) {
    System part = copy();
    for (Polynomial& equation : part.equations_) {
      if (f.term_count() > 1 && exact_quotient(equation, f)) equation = Polynomial(ring());
    }
    part.equations_.push_back(f);
    if (part.solvable()) return true;
    units_.push_back(f);
    if (f.term_count() > 1) {
      for (Polynomial& equation : equations_) {
        while (auto rest = exact_quotient(equation, f)) equation = std::move(*rest);
      }
    }
    return false;
  }

  // Solves an equation A·x + B = 0 with A a constant, or a monomial that is a unit.
  bool solve_linear_equation(bool only_short) {
    for (const Polynomial& f : equations_) {
      if (only_short && f.term_count() > 2 && f.degree() > 1) continue;
      const Exponents degrees = f.degrees();
      for (int j = 0; j < std::ssize(degrees); ++j) {
        if (degrees[j] != 1) continue;
        if (only_short && f.term_count() > 2 && has_high_power(j)) continue;
        const Polynomial slope = f.coefficient(j, 1);
        const Polynomial rest = -f.coefficient(j, 0);
        // Without a common zero of A and B, A·x + B = 0 implies A ≠ 0.
        if (!slope.is_constant() && !rest.is_unit() &&
            (slope.term_count() > 1 || !without_common_factors(slope, units_).is_constant())) {
          continue;
        }
        change_all([&](const Polynomial& g) { return g.substitute(j, rest, slope); });
        units_.push_back(slope);
        return true;
      }
    }
    return false;
  }

  [[nodiscard]] bool has_high_power(int variable) const {
    return std::ranges::any_of(equations_, [&](const Polynomial& f) {
      return f.degree() >= high_power && f.degree_in(variable) >= high_power;
    });
  }

  bool merge_univariate_equations() {
    std::vector<Polynomial*> first(ring().variable_count());
    bool merged = false;
    for (Polynomial& f : equations_) {
      const Exponents degrees = f.degrees();
      if (count_variables(degrees) != 1) continue;
      Polynomial*& other = first[first_variable(degrees)];
      if (other == nullptr) {
        other = &f;
      } else {
        *other = gcd(*other, std::exchange(f, Polynomial(ring())));
        merged = true;
      }
    }
    return merged;
  }

  // An equation can always be solved for a variable that occurs nowhere else, if the leading
  // coefficient is a unit.
  bool drop_free_equation() {
    std::vector<int> uses(ring().variable_count());
    std::vector<Polynomial*> user(uses.size());
    for (Polynomials* list : {&units_, &equations_}) {
      for (Polynomial& f : *list) {
        const Exponents degrees = f.degrees();
        for (std::size_t j = 0; j < uses.size(); ++j) {
          if (degrees[j] == 0) continue;
          uses[j] += list == &units_ ? 2 : 1;
          user[j] = &f;
        }
      }
    }
    for (int j = 0; j < std::ssize(uses); ++j) {
      if (uses[j] != 1) continue;
      const Polynomial lead = user[j]->coefficient(j, user[j]->degree_in(j)).normalized();
      if (lead.is_constant() || std::ranges::count(units_, lead) > 0) {
        *user[j] = Polynomial(ring());
        return true;
      }
    }
    return false;
  }

  // Each stage answers, or changes the system so that the cheap rules get another turn.
  std::optional<bool> try_harder() {
    if (has_vanishing_unit()) return false;
    // A basis would mix an equation in one variable into the others.
    const auto is_high = [](const Polynomial& f) {
      return f.degree() >= high_power && std::has_single_bit(f.occurring());
    };
    if (!tried_quick_basis_ && !is_over_field_ && ring().characteristic() == 0 &&
        std::ranges::any_of(equations_, is_high)) {
      if (const auto answer = solve_at_conjugate_points()) return answer;
    }
    if (!tried_quick_basis_) {
      tried_quick_basis_ = true;
      if (auto basis = groebner_basis_within(equations_, quick_basis_budget)) {
        return adopt(std::move(*basis));
      }
    }
    if (reduce_long_by_short()) return std::nullopt;
    if (!is_over_field_ && ring().characteristic() == 0) {
      if (const auto answer = solve_at_conjugate_points()) return answer;
    }
    if (!std::exchange(tried_search_, true) &&
        (has_liftable_point(equations_, units_) || has_point_on_slice()))
      return true;
    for (Polynomial& f : equations_) {
      if (std::ranges::count(irreducible_, f) > 0) continue;
      const std::vector<Factor> factors = factorize(f);
      if (factors.size() == 1 && factors[0].multiplicity == 1) {
        irreducible_.push_back(f);
        continue;
      }
      tried_quick_basis_ = false;
      if (factors.size() == 1) {
        f = factors[0].base;
        return std::nullopt;
      }
      return assuming_zero(factors[0].base) ? std::optional(true) : std::nullopt;
    }
    if (solve_linear_equation(false)) return std::nullopt;
    if (const auto linear = splits_left_ > 0 ? simplest_linear_equation() : std::nullopt) {
      return solvable_without_slope(linear->first, linear->second) ? std::optional(true)
                                                                   : std::nullopt;
    }

    if (!tried_full_basis_) {
      if (have_liftable_intersection(equations_, units_)) return true;
      tried_full_basis_ = true;
      return adopt(groebner_basis(equations_));
    }
    Polynomial product = Polynomial::one(ring());
    for (const Polynomial& unit : units_) product *= unit;
    return !groebner_basis(with_inverse(equations_, product)).front().is_constant();
  }

  [[nodiscard]] bool has_vanishing_unit() const {
    return std::ranges::any_of(units_, [&](const Polynomial& unit) {
      return std::ranges::any_of(
          equations_, [&](const Polynomial& f) { return exact_quotient(unit, f).has_value(); });
    });
  }

  // What a change of coordinates has made long is often short modulo the other equations.
  bool reduce_long_by_short() {
    Polynomials short_equations;
    const auto is_long = [](const Polynomial& f) { return f.term_count() >= long_polynomial; };
    std::ranges::remove_copy_if(equations_, std::back_inserter(short_equations), is_long);
    if (short_equations.empty() || std::exchange(tried_reduction_, true)) return false;
    bool shortened = false;
    for (Polynomials* list : {&equations_, &units_}) {
      for (Polynomial& f : *list) {
        if (!is_long(f)) continue;
        Polynomials divisors = short_equations;
        std::erase_if(divisors,
                      [&](const auto& g) { return (g.occurring() & ~f.occurring()) != 0; });
        Polynomial rest = divide(f, divisors).remainder;
        if (2 * rest.term_count() > f.term_count()) continue;
        f = std::move(rest);
        shortened = true;
      }
    }
    return shortened;
  }

  [[nodiscard]] bool has_two_variables() const {
    VariableBits occurring = 0;
    for (const Polynomial& f : equations_) occurring |= f.occurring();
    return std::popcount(occurring) == 2;
  }

  // The equation A·x + B, and its variable, with the shortest A. Elimination is then much cheaper
  // than a Gröbner basis, unless A is long and more than one variable is left.
  [[nodiscard]] std::optional<std::pair<std::size_t, int>> simplest_linear_equation() const {
    std::optional<std::pair<std::size_t, int>> best;
    std::size_t fewest_terms = has_two_variables() ? SIZE_MAX : longest_slope + 1;
    for (std::size_t i = 0; i < equations_.size(); ++i) {
      const Exponents degrees = equations_[i].degrees();
      for (int j = 0; j < std::ssize(degrees); ++j) {
        if (degrees[j] != 1) continue;
        const std::size_t terms = equations_[i].coefficient(j, 1).term_count();
        if (terms < fewest_terms) best = {i, j}, fewest_terms = terms;
      }
    }
    return best;
  }

  // Decides the case A = B = 0, and leaves this system with x = −B/A.
  bool solvable_without_slope(std::size_t index, int variable) {
    const Polynomial slope = equations_[index].coefficient(variable, 1);
    const Polynomial rest = -equations_[index].coefficient(variable, 0);
    System part = copy();
    part.equations_[index] = rest;
    part.equations_.push_back(squarefree_part(slope));
    --part.splits_left_;
    if (part.solvable()) return true;
    change_all([&](const Polynomial& g) { return g.substitute(variable, rest, slope); });
    units_.push_back(slope);
    return false;
  }

  // An equation in one variable makes it a system over each of some number fields.
  [[nodiscard]] std::optional<bool> solve_at_conjugate_points() const {
    const Polynomial* lowest = nullptr;
    for (const Polynomial& f : equations_) {
      if (count_variables(f.degrees()) > 1) continue;
      if (lowest == nullptr || f.degree() < lowest->degree()) lowest = &f;
    }
    if (lowest == nullptr) return std::nullopt;
    for (const Factor& factor : factorize(*lowest)) {
      System part = copy();
      std::optional<bool> answer;
      if (factor.base.degree() > 1) {
        const NumberField field(factor.base, first_variable(factor.base.degrees()));
        answer = solve_over(field, part.equations_, part.units_);
        part.is_over_field_ = true;
      }
      part.equations_.push_back(factor.base);
      if (answer ? *answer : part.solvable()) return true;
    }
    return false;
  }

  // With more variables than equations, a solution usually exists for any value of one of them,
  // and is much cheaper to find. Finding none proves nothing.
  [[nodiscard]] bool has_point_on_slice() const {
    Exponents highest(ring().variable_count());
    std::vector<bool> determined(highest.size());
    for (const Polynomial& f : equations_) {
      const Exponents degrees = f.degrees();
      std::ranges::transform(highest, degrees, highest.begin(), std::plus<>());
      if (count_variables(degrees) == 1) determined[first_variable(degrees)] = true;
    }
    if (count_variables(highest) <= std::ssize(equations_)) return false;
    for (std::size_t j = 0; j < highest.size(); ++j) highest[j] *= determined[j] ? 0 : 1;
    const auto variable = static_cast<int>(std::ranges::max_element(highest) - highest.begin());
    System slice(equations_, units_);
    const Polynomial value(ring(), 3);
    slice.change_all([&](const Polynomial& f) { return f.substitute(variable, value); });
    return slice.solvable();
  }

  std::optional<bool> adopt(Polynomials basis) {
    if (basis.front().is_constant()) return false;
    if (units_.empty()) return true;
    for (Polynomial& unit : units_) unit = normal_form(unit, basis);
    if (std::ranges::all_of(units_, &Polynomial::is_unit)) return true;
    equations_ = std::move(basis);
    return std::nullopt;
  }

  template <typename Change>
  void change_all(Change change) {
    for (Polynomial& f : equations_) f = change(f);
    for (Polynomial& f : units_) f = change(f);
    tried_quick_basis_ = tried_reduction_ = tried_search_ = is_over_field_ = false;
  }

  Polynomials equations_;
  Polynomials units_;
  Polynomials irreducible_;
  int splits_left_ = 2;  // on slopes; a basis may bring the equation back
  bool tried_quick_basis_ = false;
  bool tried_reduction_ = false;
  bool tried_search_ = false;
  bool tried_full_basis_ = false;
  bool is_over_field_ = false;  // the rules for a number field have done what they can
};

}  // namespace

bool has_point(Polynomials equations, Polynomials units) {
  const Activity activity("a test for common zeros of", equations);
  return System(std::move(equations), std::move(units)).solvable();
}

}  // namespace hironaka
