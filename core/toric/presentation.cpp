#include "toric/presentation.hpp"

#include <algorithm>

namespace hironaka::toric {
namespace {

using geometry::Variables;

// More minimal monomials than this never collapse to two.
constexpr std::size_t most_heads = 6;
constexpr std::size_t most_terms_of_square = 24;

bool divides(const Exponents& small, const Exponents& large) {
  return std::ranges::equal(small, large, std::less_equal<>());
}

// The monomials in the vanishing variables that occur in f, but for the multiples of others.
std::vector<Exponents> heads_of(const Polynomial& f, const Variables& zero) {
  std::vector<Exponents> heads;
  Exponents monomial(f.ring().variable_count());
  if (!f.at_zero(zero).is_zero()) return {monomial};
  for (std::size_t term = 0; term < f.term_count(); ++term) {
    for (const int j : zero) monomial[j] = f.exponent(term, j);
    if (std::ranges::any_of(heads, [&](const auto& head) { return divides(head, monomial); })) {
      continue;
    }
    std::erase_if(heads, [&](const auto& head) { return divides(monomial, head); });
    heads.push_back(monomial);
  }
  return heads;
}

// The terms that the monomial divides, over it.
Polynomial cofactor(const Polynomial& f, const Exponents& monomial) {
  return (f - f.modulo_monomial(monomial)).divide_by_monomial(monomial);
}

// Most searches for a form fail, so none may cost much more than the chart's blow-up.
std::vector<Factor> cheap_factors(const Polynomial& f) {
  constexpr std::int64_t highest_degree = 12;
  if (f.degree() > highest_degree) return {{f.normalized(), 1}};
  return factorize(f);
}

class Presenter {
 public:
  Presenter(const geometry::Chart& chart, const Stratum& stratum)
      : chart_(chart), stratum_(stratum) {}

  Presentations run(const Polynomial& f) {
    const std::vector<Exponents> heads = heads_of(f, stratum_.zero);
    if (heads.size() > most_heads) return {};
    if (heads.size() > 1) {
      for (const Exponents& head : heads) absorb(f, head, heads);
    }
    if (heads.size() <= 2) add(sum_of_heads(f, heads));
    if (result_.choices.empty() && !result_.divide) complete_square(f, heads);
    if (result_.divide) result_.choices.clear();
    std::ranges::stable_sort(result_.choices, {}, &Presentation::size);
    return std::move(result_);
  }

 private:
  void add(Presentation choice) { result_.choices.push_back(std::move(choice)); }

  // Asks for a split if the answer differs between points.
  bool vanishes(const Polynomial& f) {
    const Polynomial value = f.at_zero(stratum_.zero);
    if (result_.divide || !stratum_.points.has_zero_of(value)) return false;
    if (stratum_.points.has_nonzero_of(value)) result_.divide = value;
    return true;
  }

  // Each term goes with the first head that divides it.
  Presentation sum_of_heads(Polynomial f, const std::vector<Exponents>& heads) {
    Presentation sum;
    for (const Exponents& head : heads) {
      const Polynomial coefficient = cofactor(f, head);
      LocalTerm& term = sum.emplace_back(LocalTerm{head});
      if (vanishes(coefficient)) term.coordinates.push_back({coefficient.normalized(), 1});
      f = f.modulo_monomial(head);
    }
    return sum;
  }

  // A head m·w, where w is no divisor: all multiples of m together are m times a new w.
  void absorb(const Polynomial& f, const Exponents& head, const std::vector<Exponents>& heads) {
    for (const int w : stratum_.zero) {
      if (head[w] != 1 || chart_.divisors[w]) continue;
      Exponents monomial = head;
      monomial[w] = 0;
      std::vector<Exponents> left = heads;
      std::erase_if(left, [&](const Exponents& other) { return divides(monomial, other); });
      if (left.size() > 1 || left.size() + 1 == heads.size()) continue;
      Presentation sum = sum_of_heads(f.modulo_monomial(monomial), left);
      sum.push_back({monomial, {{cofactor(f, monomial).normalized(), 1}}});
      add(std::move(sum));
    }
  }

  // 4a·(a·x² + b·x + c) = (2a·x + b)² − (b² − 4a·c), where a is a unit and x no divisor.
  void complete_square(const Polynomial& f, const std::vector<Exponents>& heads) {
    for (const int x : chart_.frame().variables) {
      if (f.term_count() > most_terms_of_square || f.degree_in(x) != 2 ||
          (chart_.divisors[x] && contains(stratum_.zero, x)))
        continue;
      const Polynomial a = f.coefficient(x, 2);
      const Polynomial b = f.coefficient(x, 1);
      if (b.is_zero() || stratum_.points.has_zero_of(a)) continue;
      const Polynomial root = f.derivative(x);
      if (!vanishes(root)) continue;
      const Polynomial discriminant = b * b - a * f.coefficient(x, 0) * mpq_class(4);
      if (discriminant.is_zero()) continue;
      const Exponents content = discriminant.monomial_content();
      LocalTerm rest{Exponents(content.size())};
      for (const int j : stratum_.zero) rest.exponents[j] = content[j];
      for (Factor& factor : cheap_factors(discriminant.divide_by_monomial(content))) {
        if (vanishes(factor.base)) rest.coordinates.push_back(std::move(factor));
      }
      add({{Exponents(heads.front().size()), {{root.normalized(), 2}}}, std::move(rest)});
    }
  }

  const geometry::Chart& chart_;
  const Stratum& stratum_;
  Presentations result_;
};

// Adds the minors of the Jacobian on `columns` and further ones of `others`. False at a unit.
bool add_minors(const std::vector<Polynomials>& gradients, std::size_t next,
                std::vector<Polynomials>& columns, geometry::Locus& singular) {
  if (columns.size() == gradients.front().size()) {
    const Polynomial minor = determinant(columns.front().front().ring(), columns);
    if (!minor.is_zero()) singular.equations.push_back(minor);
    return !minor.is_unit();
  }
  for (; next < gradients.size(); ++next) {
    columns.push_back(gradients[next]);
    if (!add_minors(gradients, next + 1, columns, singular)) return false;
    columns.pop_back();
  }
  return true;
}

}  // namespace

Presentations present(const Polynomial& f, const geometry::Chart& chart, const Stratum& stratum) {
  return Presenter(chart, stratum).run(f);
}

bool are_coordinates(Polynomials functions, const Variables& variables,
                     const geometry::Chart& chart, const Stratum& stratum) {
  for (const auto& relation : chart.frame().equations) functions.push_back(relation.polynomial);
  if (functions.empty()) return true;
  std::vector<Polynomials> gradients;  // by variable
  for (const int j : chart.frame().variables) {
    if (contains(variables, j)) continue;
    Polynomials column;
    for (const Polynomial& f : functions) column.push_back(f.derivative(j).at_zero(stratum.zero));
    if (!std::ranges::all_of(column, &Polynomial::is_zero)) gradients.push_back(std::move(column));
  }
  if (gradients.size() < functions.size()) return false;
  geometry::Locus singular = stratum.points;
  std::vector<Polynomials> columns;
  if (!add_minors(gradients, 0, columns, singular)) return true;
  singular.tidy();
  return singular.is_empty();
}

}  // namespace hironaka::toric
