#include "check/point_counter.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "algebra/work.hpp"

namespace hironaka::check {
namespace {

// Up to here, trying all values beats factoring.
constexpr std::uint64_t small_field = 300;
constexpr std::int64_t steps_per_call = 20;
// Inclusion and exclusion doubles the work for each unit.
constexpr std::size_t most_units_excluded = 8;

// Drops what holds everywhere. False if something holds nowhere.
bool drop_constants(Locus& locus) {
  if (std::ranges::any_of(locus.equations, &Polynomial::is_unit) ||
      std::ranges::any_of(locus.units, &Polynomial::is_zero)) {
    return false;
  }
  for (Polynomials* list : {&locus.equations, &locus.units}) {
    std::erase_if(*list, [](const Polynomial& entry) { return entry.is_constant(); });
    for (Polynomial& entry : *list) entry = std::move(entry).normalized();
    std::sort(list->begin(), list->end());
    list->erase(std::unique(list->begin(), list->end()), list->end());
  }
  return true;
}

std::vector<int> variables_in(const Exponents& exponents) {
  std::vector<int> variables;
  for (int variable = 0; variable < std::ssize(exponents); ++variable) {
    if (exponents[variable] > 0) variables.push_back(variable);
  }
  return variables;
}

// For each variable, the number of polynomials that have it.
std::vector<int> count_uses(const Locus& locus) {
  std::vector<int> uses;
  for (const Polynomials* list : {&locus.equations, &locus.units}) {
    for (const Polynomial& entry : *list) {
      uses.resize(entry.ring().variable_count());
      for (const int variable : variables_in(entry.degrees())) ++uses[variable];
    }
  }
  return uses;
}

Locus substituted(Locus locus, int variable, const Polynomial& numerator,
                  const Polynomial& denominator) {
  for (Polynomials* list : {&locus.equations, &locus.units}) {
    for (Polynomial& entry : *list) entry = entry.substitute(variable, numerator, denominator);
  }
  return locus;
}

// slope·variable = value, for the equation of that index.
struct LinearEquation {
  std::size_t index = 0;
  int variable = 0;
  Polynomial slope;
  Polynomial value;
};

std::optional<LinearEquation> simplest_linear(const Polynomials& equations) {
  std::optional<LinearEquation> best;
  for (std::size_t index = 0; index < equations.size(); ++index) {
    const Exponents degrees = equations[index].degrees();
    for (const int variable : variables_in(degrees)) {
      if (degrees[variable] != 1) continue;
      Polynomial slope = equations[index].coefficient(variable, 1);
      if (best && best->slope.degree() <= slope.degree()) continue;
      best = {index, variable, std::move(slope), -equations[index].coefficient(variable, 0)};
      if (best->slope.is_constant()) return best;
    }
  }
  return best;
}

// Leaves out the equation, on the part where its slope is not zero.
Locus solved(Locus locus, const LinearEquation& linear) {
  locus.equations.erase(locus.equations.begin() + static_cast<std::ptrdiff_t>(linear.index));
  return substituted(std::move(locus), linear.variable, linear.value, linear.slope)
      .where_nonzero(linear.slope);
}

}  // namespace

mpz_class PointCounter::count(Locus locus, int dimension) {
  spend(steps_per_call);
  for (const Polynomials* list : {&locus.equations, &locus.units}) {
    for (const Polynomial& entry : *list)
      spend(10 + 4 * static_cast<std::int64_t>(entry.term_count()));
  }
  if (!drop_constants(locus)) return 0;
  const std::vector<int> uses = count_uses(locus);
  const auto used = static_cast<int>(std::ranges::count_if(uses, [](int n) { return n > 0; }));
  if (used == 0) return power(dimension);
  if (used < dimension)
    return power(dimension - used) * count_by_cases(std::move(locus), used, uses);
  return count_by_cases(std::move(locus), dimension, uses);
}

mpz_class PointCounter::count_by_cases(Locus locus, int dimension, const std::vector<int>& uses) {
  for (const Polynomial& equation : locus.equations) {
    const std::vector<int> variables = variables_in(equation.degrees());
    if (variables.size() != 1) continue;
    const std::vector<std::uint64_t> values = roots(equation, variables[0]);
    if (dimension == 1 && locus.equations.size() == 1 && locus.units.empty()) return values.size();
    mpz_class total = 0;
    for (const std::uint64_t value : values)
      total += count_at(locus, dimension, variables[0], value);
    return total;
  }
  const auto linear = simplest_linear(locus.equations);
  if (linear && linear->slope.is_constant()) return count(solved(locus, *linear), dimension - 1);

  if (!locus.units.empty() && locus.units.size() <= most_units_excluded) {
    const Polynomial unit = std::move(locus.units.back());
    locus.units.pop_back();
    const mpz_class all = count(locus, dimension);
    return all == 0 ? all : all - count(locus.where_zero({unit}), dimension);
  }
  for (Polynomial& equation : locus.equations) {
    const Exponents content = equation.monomial_content();
    const std::vector<int> factors = variables_in(content);
    if (factors.empty()) continue;
    const int variable = factors[0];
    const mpz_class on = count_at(locus, dimension, variable, 0);
    equation = divide_by_power(equation, variable, content[variable]);
    return on + count(locus, dimension) - count_at(locus, dimension, variable, 0);
  }
  if (linear && (uses[linear->variable] == 1 || prime_ > small_field)) {
    const mpz_class generic = count(solved(locus, *linear), dimension - 1);
    locus.equations[linear->index] = linear->slope;
    return generic + count(locus.where_zero({linear->value}), dimension);
  }

  if (std::cmp_greater(prime_, steps_left_ / steps_per_call)) throw OverBudget();
  const auto variable = static_cast<int>(std::ranges::max_element(uses) - uses.begin());
  const std::int64_t steps_before = steps_left_;
  mpz_class total = 0;
  for (std::uint64_t value = prime_; value-- > 0;) {
    total += count_at(locus, dimension, variable, value);
    // The first value shows what the others will cost, so a hopeless count ends at once.
    if (value + 1 == prime_ &&
        std::cmp_greater(steps_before - steps_left_, 2 * (steps_left_ / prime_))) {
      throw OverBudget();
    }
  }
  return total;
}

mpz_class PointCounter::count_at(const Locus& locus, int dimension, int variable,
                                 std::uint64_t value) {
  const Ring ring = (locus.equations.empty() ? locus.units : locus.equations).front().ring();
  return count(substituted(locus, variable, Polynomial(ring, value), Polynomial(ring, 1)),
               dimension - 1);
}

std::vector<std::uint64_t> PointCounter::roots(const Polynomial& univariate, int variable) {
  if (univariate.term_count() == 1) return {0};
  std::vector<std::uint64_t> found;
  const std::int64_t degree = univariate.degree();
  if (prime_ > small_field || degree == 1) {
    spend(degree == 1 ? 0 : 30 * degree * degree);
    for (const Factor& factor :
         degree == 1 ? std::vector<Factor>{{univariate}} : factorize(univariate)) {
      if (factor.base.degree() != 1) continue;
      const Polynomial root = -factor.base.monic().coefficient(variable, 0);
      found.push_back(root.is_zero() ? 0 : root.term(0).coefficient.get_num().get_ui());
    }
    return found;
  }
  // As functions on F_p, x^p is x.
  std::vector<std::uint64_t> coefficients(std::min<std::uint64_t>(degree + 1, prime_));
  for (const auto& [coefficient, exponents] : univariate.terms()) {
    const Exponent exponent = exponents[variable];
    coefficients[exponent == 0 ? 0 : (exponent - 1) % (prime_ - 1) + 1] +=
        coefficient.get_num().get_ui();
  }
  spend(static_cast<std::int64_t>(prime_ * coefficients.size() / 16));
  for (std::uint64_t point = 0; point < prime_; ++point) {
    std::uint64_t value = 0;
    for (auto next = coefficients.rbegin(); next != coefficients.rend(); ++next) {
      value = (value * point + *next) % prime_;
    }
    if (value == 0) found.push_back(point);
  }
  return found;
}

mpz_class PointCounter::power(int exponent) const {
  mpz_class result;
  mpz_ui_pow_ui(result.get_mpz_t(), prime_, exponent);
  return result;
}

void PointCounter::spend(std::int64_t steps) {
  poll_stop();
  steps_left_ -= steps;
  if (steps_left_ < 0) throw OverBudget();
}

}  // namespace hironaka::check
