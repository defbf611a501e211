#include "gluing/components.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <random>
#include <utility>

#include "algebra/ideal.hpp"
#include "algebra/work.hpp"

namespace hironaka::gluing {
namespace {

constexpr std::uint64_t sampling_prime = (std::uint64_t{1} << 62) - 57;
constexpr std::uint64_t small_characteristic = 1000;
constexpr int projections_in_small_characteristic = 24;
constexpr int primes_for_irreducibility = 8;
constexpr std::uint64_t slope_range = 1 << 16;
// At least one line in `degree` has a rational point on an absolutely irreducible hypersurface.
constexpr int lines_per_degree = 30;
constexpr int few_lines = 4;

bool is_small_field(Ring ring) {
  return ring.characteristic() != 0 && ring.characteristic() < small_characteristic;
}

// Conjugate factors have equal degrees, so their number divides this.
std::int64_t gcd_of_degrees(const Polynomial& polynomial) {
  Exponent common = polynomial.degree();
  for (const Exponent degree : polynomial.degrees()) common = std::gcd(common, degree);
  return static_cast<std::int64_t>(common);
}

// Over F_p: the gcd of the degrees of smooth points, which the number of absolute factors divides.
std::int64_t sample_point_degrees(const Polynomial& irreducible, Exponent most_lines) {
  const Ring ring = irreducible.ring();
  const Exponents degrees = irreducible.degrees();
  // The least degree that is not 0.
  const auto axis =
      std::ranges::min_element(degrees, {}, [](Exponent degree) { return degree - 1; });
  std::mt19937_64 random(1);
  std::int64_t common = gcd_of_degrees(irreducible);
  for (Exponent left = std::min(most_lines, lines_per_degree * *axis); left > 0 && common > 1;
       --left) {
    poll_stop();
    EffortLimit::spend(static_cast<std::int64_t>(irreducible.term_count() + *axis * *axis * *axis));
    Polynomials line;
    for (int i = 0; i < ring.variable_count(); ++i)
      line.emplace_back(ring, random() % ring.characteristic());
    line[axis - degrees.begin()] = Polynomial::variable(ring, 0);
    for (const auto& [base, multiplicity] : factorize(irreducible.compose(line))) {
      if (multiplicity == 1) common = std::gcd(common, base.degree());
    }
  }
  return common;
}

std::uint64_t prime_below(std::uint64_t number) {
  while (!is_prime(--number)) {
  }
  return number;
}

Polynomial least_factor(const Polynomial& polynomial, std::uint64_t prime) {
  const Ring field(polynomial.ring().variable_count(), prime);
  return std::ranges::min(factorize(polynomial.normalized().in_ring(field)), {},
                          [](const Factor& factor) { return factor.base.degree(); })
      .base;
}

// A zero set that is birational to one in fewer variables, in the dimension that matters.
struct Simplified {
  Polynomials basis;
  std::vector<int> variables;  // those that were not solved for
};

bool solve_one(Simplified& system) {
  for (const Polynomial& equation : system.basis) {
    const Exponents degrees = equation.degrees();
    for (const int variable : system.variables) {
      if (degrees[variable] != 1) continue;
      const Polynomial slope = equation.coefficient(variable, 1);
      if (!slope.is_constant()) continue;
      const Polynomial value = -equation.coefficient(variable, 0);
      for (Polynomial& other : system.basis) other = other.substitute(variable, value, slope);
      std::erase(system.variables, int{variable});
      return true;
    }
  }
  return false;
}

// Forgetting a variable that is linear in an equation is birational where its slope is not zero.
bool project_one(Ring ring, Simplified& system, int dimension) {
  const int unused = ring.variable_count() - static_cast<int>(system.variables.size());
  for (const Polynomial& equation : system.basis) {
    for (const int variable : system.variables) {
      if (equation.degree_in(variable) != 1) continue;
      const Polynomials poles = joined(system.basis, {equation.coefficient(variable, 1)});
      if (hironaka::dimension(ring, poles) - unused >= dimension) continue;
      system.basis = eliminate(system.basis, {&variable, 1});
      std::erase(system.variables, int{variable});
      return true;
    }
  }
  return false;
}

Simplified simplify(Ring ring, const Polynomials& equations, int dimension) {
  Simplified system{equations, std::vector<int>(ring.variable_count())};
  std::iota(system.variables.begin(), system.variables.end(), 0);
  const auto drops_a_variable = [&] {
    std::erase_if(system.basis, [](const Polynomial& f) { return f.is_zero(); });
    return solve_one(system) || (system.basis.size() > 1 && project_one(ring, system, dimension));
  };
  for (bool changed = true; changed;) {
    // First on the equations as they are: their Gröbner basis may be linear in no variable.
    while (drops_a_variable()) {
    }
    system.basis = groebner_basis(system.basis);
    changed = drops_a_variable();
  }
  return system;
}

// The equation of the image under a linear projection to a space of one dimension more.
Polynomial project(Ring ring, const Simplified& system, int dimension, std::mt19937_64& random) {
  std::vector<int> variables = system.variables;
  std::rotate(variables.begin(), variables.begin() + random() % variables.size(), variables.end());
  const std::vector<int> dropped(variables.begin() + dimension + 1, variables.end());
  Polynomials forward;
  for (int i = 0; i < ring.variable_count(); ++i) forward.push_back(Polynomial::variable(ring, i));
  Polynomials backward = forward;
  for (int kept = 0; kept <= dimension; ++kept) {
    for (const int variable : dropped) {
      const Polynomial shift =
          Polynomial::variable(ring, variable) * mpq_class(1 + random() % slope_range);
      forward[variables[kept]] += shift;
      backward[variables[kept]] -= shift;
    }
  }
  Polynomials sheared;
  for (const Polynomial& equation : system.basis) sheared.push_back(equation.compose(backward));
  Polynomial image(ring);
  for (const Polynomial& equation : eliminate(sheared, dropped)) image = gcd(image, equation);
  return image.compose(forward);
}

// Over Q the coefficients of a projection swell. What is irreducible modulo a large prime is
// irreducible, with as many conjugates.
std::optional<std::int64_t> conjugates_modulo_a_prime(Ring ring, const Simplified& system,
                                                      int dimension) {
  std::mt19937_64 random(1);
  std::uint64_t prime = sampling_prime;
  for (int left = primes_for_irreducibility; left > 0; --left) {
    const Ring field(ring.variable_count(), prime);
    Simplified reduced = system;
    for (Polynomial& equation : reduced.basis) equation = equation.normalized().in_ring(field);
    const std::vector<Factor> factors = factorize(project(field, reduced, dimension, random));
    if (factors.size() == 1) return count_absolute_factors(factors[0].base);
    prime = prime_below(prime);
  }
  return std::nullopt;
}

std::vector<Component> decompose(Ring ring, const Polynomials& equations, int dimension);

// A component on several factors is taken from the first.
std::vector<Component> decompose_along(Ring ring, const Polynomials& equations, int dimension,
                                       const std::vector<Factor>& factors) {
  std::vector<Component> result;
  for (auto factor = factors.begin(); factor != factors.end(); ++factor) {
    for (Component& found : decompose(ring, joined(equations, {factor->base}), dimension)) {
      const auto is_on = [&](const Factor& earlier) { return found.annuls(earlier.base); };
      if (std::none_of(factors.begin(), factor, is_on)) result.push_back(std::move(found));
    }
  }
  return result;
}

std::vector<Component> decompose(Ring ring, const Polynomials& equations, int dimension) {
  Simplified system = simplify(ring, equations, dimension);
  const int solved = ring.variable_count() - static_cast<int>(system.variables.size());
  if (hironaka::dimension(ring, system.basis) - solved < dimension) return {};
  if (system.basis.empty()) return {{ring, equations, dimension, 1}};
  for (const Polynomial& equation : system.basis) {
    const std::vector<Factor> factors = factorize(equation);
    if (factors.size() > 1 || factors[0].multiplicity > 1) {
      return decompose_along(ring, equations, dimension, factors);
    }
  }
  if (system.basis.size() == 1) {
    return {{ring, equations, dimension, count_absolute_factors(system.basis[0])}};
  }
  // A cylinder has the components of its base.
  const auto is_free = [&](int variable) {
    return std::ranges::none_of(system.basis,
                                [&](const Polynomial& f) { return f.has_variable(variable); });
  };
  const int base_dimension = dimension - static_cast<int>(std::erase_if(system.variables, is_free));
  if (ring.characteristic() == 0) {
    if (const auto conjugates = conjugates_modulo_a_prime(ring, system, base_dimension))
      return {{ring, equations, dimension, conjugates}};
  }
  std::mt19937_64 random(1);
  Polynomial best(ring);  // a projection that is not birational has a lower degree
  for (int left = is_small_field(ring) ? projections_in_small_characteristic : 2; left > 0;
       --left) {
    const std::vector<Factor> factors = factorize(project(ring, system, base_dimension, random));
    if (factors.size() > 1) return decompose_along(ring, equations, dimension, factors);
    if (!factors.empty() && factors[0].base.degree() > best.degree()) best = factors[0].base;
  }
  if (best.is_zero() || is_small_field(ring)) return {{ring, equations, dimension, std::nullopt}};
  return {{ring, joined(equations, {best}), dimension, count_absolute_factors(best)}};
}

}  // namespace

bool Component::annuls(const Polynomial& function) const {
  if (function.is_constant()) return function.is_zero();
  if (std::ranges::count(equations, function) > 0) return true;
  if (dimension == 0) return has_point(joined(equations, {function}));
  return hironaka::dimension(ring, joined(equations, {function})) == dimension;
}

bool Component::annuls(const Polynomials& functions) const {
  return hironaka::dimension(ring, joined(equations, functions)) == dimension;
}

std::vector<Component> components(Ring ring, const check::Locus& locus, int dimension) {
  Polynomials equations = locus.equations;
  const int closure = hironaka::dimension(ring, equations);
  if (closure < dimension) return {};
  if (closure > dimension) {
    for (const Polynomial& unit : locus.units) equations = saturate(equations, unit);
  }
  std::vector<Component> result = decompose(ring, equations, dimension);
  std::erase_if(result, [&](const Component& component) {
    return std::ranges::any_of(locus.units,
                               [&](const Polynomial& unit) { return component.annuls(unit); });
  });
  return result;
}

std::optional<std::int64_t> count_absolute_factors(const Polynomial& irreducible) {
  const Exponents degrees = irreducible.degrees();
  if (gcd_of_degrees(irreducible) == 1) return 1;
  if (std::ranges::count(degrees, 0) + 1 == std::ssize(degrees)) return irreducible.degree();
  std::uint64_t prime = irreducible.ring().characteristic();
  if (prime == 0) {
    // Modulo many primes one absolute factor is rational, and a few lines prove it.
    prime = sampling_prime;
    for (int left = primes_for_irreducibility; left > 0; --left, prime = prime_below(prime)) {
      const Polynomial part = least_factor(irreducible, prime);
      if (sample_point_degrees(part, few_lines) == 1) return irreducible.degree() / part.degree();
    }
  }
  const Polynomial part = least_factor(irreducible, prime);
  const std::int64_t conjugates = sample_point_degrees(part, std::numeric_limits<Exponent>::max());
  if (conjugates > 1 && is_small_field(part.ring())) return std::nullopt;
  return irreducible.degree() / (part.degree() / conjugates);
}

}  // namespace hironaka::gluing
