#include "check/denef.hpp"

#include <algorithm>
#include <utility>

#include "algebra/work.hpp"

namespace hironaka::check {
namespace {

using Residues = std::vector<std::uint64_t>;

// Products of two residues fit a word.
constexpr std::uint64_t largest_modulus = std::uint64_t{1} << 32;

std::uint64_t power_modulo(std::uint64_t base, Exponent exponent, std::uint64_t modulus) {
  std::uint64_t result = 1;
  for (; exponent > 0; exponent /= 2) {
    if (exponent % 2 == 1) result = result * base % modulus;
    if (exponent > 1) base = base * base % modulus;
  }
  return result;
}

// Equations over Z/modulus.
class Congruences {
 public:
  Congruences(const Polynomials& equations, std::uint64_t modulus) : modulus_(modulus) {
    const mpz_class big_modulus = modulus;
    for (const Polynomial& equation : equations) {
      auto& terms = equations_.emplace_back();
      for (const auto& [coefficient, exponents] : equation.terms()) {
        mpz_class residue;
        mpz_invert(residue.get_mpz_t(), coefficient.get_den_mpz_t(), big_modulus.get_mpz_t());
        residue *= coefficient.get_num();
        terms.emplace_back(mpz_fdiv_ui(residue.get_mpz_t(), modulus), exponents);
      }
    }
  }

  [[nodiscard]] bool hold_at(const Residues& point) const {
    return std::ranges::all_of(equations_, [&](const auto& terms) {
      std::uint64_t sum = 0;
      for (const auto& [coefficient, exponents] : terms) {
        std::uint64_t value = coefficient;
        for (std::size_t i = 0; i < point.size(); ++i) {
          if (exponents[i] > 0)
            value = value * power_modulo(point[i], exponents[i], modulus_) % modulus_;
        }
        sum += value;
      }
      return sum % modulus_ == 0;
    });
  }

 private:
  std::uint64_t modulus_;
  std::vector<std::vector<std::pair<std::uint64_t, Exponents>>> equations_;
};

// The solutions modulo stride·prime that reduce to the given ones modulo stride. Both lists are
// flat.
Residues lift_solutions(const Polynomials& equations, const Residues& solutions, std::size_t size,
                        std::uint64_t stride, std::uint64_t prime) {
  const std::uint64_t modulus = stride * prime;
  const Congruences congruences(equations, modulus);
  Residues lifted;
  Residues point(size);
  for (std::size_t start = 0; start < solutions.size(); start += size) {
    poll_stop();
    std::copy_n(&solutions[start], size, point.begin());
    for (std::size_t digit = 0; digit < size;) {
      if (congruences.hold_at(point)) lifted.insert(lifted.end(), point.begin(), point.end());
      for (digit = 0; digit < size && (point[digit] += stride) >= modulus; ++digit)
        point[digit] -= modulus;
    }
  }
  return lifted;
}

mpz_class integer_power(std::uint64_t prime, std::uint64_t exponent) {
  mpz_class result;
  mpz_ui_pow_ui(result.get_mpz_t(), prime, exponent);
  return result;
}

using Series = std::vector<mpq_class>;  // in t, truncated

// A branch through a point weights it by (p^c − 1)·Σ_{a ≥ 1} p^(−aν)·t^(aN). This is that, minus 1.
Series excess_weight(const Branch& branch, std::uint64_t prime, int length) {
  const auto [multiplicity, nu] = branch.data;
  const mpq_class scale = integer_power(prime, branch.codimension) - 1;
  Series series(length);
  series[0] = -1;
  if (multiplicity == 0) series[0] += scale / (integer_power(prime, nu) - 1);
  for (std::int64_t order = 1; multiplicity > 0 && order * multiplicity < length; ++order) {
    series[order * multiplicity] = scale / integer_power(prime, order * nu);
  }
  return series;
}

Series series_product(const Series& left, const Series& right) {
  Series product(left.size());
  for (std::size_t i = 0; i < left.size(); ++i) {
    for (std::size_t j = 0; i + j < left.size(); ++j) product[i + j] += left[i] * right[j];
  }
  return product;
}

}  // namespace

std::vector<mpz_class> count_solutions(const Problem& problem, std::uint64_t prime, int most_powers,
                                       std::int64_t steps) {
  Polynomials equations = problem.generators;
  for (const Polynomial& equation : problem.ambient) equations.push_back(equation.normalized());
  const std::size_t size = problem.ring.variable_count();
  std::size_t terms = 1;
  for (const Polynomial& equation : equations) terms += equation.term_count();
  const mpz_class steps_per_solution = integer_power(prime, size) * (terms + size);

  std::vector<mpz_class> counts;
  Residues solutions(size);
  mpz_class steps_left = steps;
  for (std::uint64_t stride = 1;
       std::ssize(counts) < most_powers && prime < largest_modulus / stride; stride *= prime) {
    steps_left -= steps_per_solution * (solutions.size() / size);
    if (steps_left < 0) break;
    solutions = lift_solutions(equations, solutions, size, stride, prime);
    counts.emplace_back(solutions.size() / size);
  }
  if (counts.empty()) throw OverBudget();
  return counts;
}

std::vector<mpq_class> denef_counts(const Strata& strata, int dimension, std::uint64_t prime,
                                    int powers) {
  // In units of one residue disc: `volume` is all of X, and zeta[j] the part where I has order j.
  mpq_class volume = 0;
  Series zeta(powers);
  for (const auto& [branches, points] : strata) {
    mpq_class weight = points;
    Series series(powers);
    series[0] = points;
    for (const Branch& branch : branches) {
      weight *=
          branch.codimension == 0
              ? mpq_class(0)
              : excess_weight({{0, branch.data.log_discrepancy}, branch.codimension}, prime, 1)[0];
      series = series_product(series, excess_weight(branch, prime, powers));
    }
    volume += weight;
    for (int order = 0; order < powers; ++order) zeta[order] += series[order];
  }
  std::vector<mpq_class> counts;
  for (int order = 0; order < powers; ++order) {
    volume -= zeta[order];
    counts.emplace_back(volume * integer_power(prime, std::uint64_t{1} * dimension * order));
  }
  return counts;
}

}  // namespace hironaka::check
