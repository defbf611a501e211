#include "literal/expansion.hpp"

#include "algebra/ideal.hpp"
#include "hironaka/errors.hpp"
#include "literal/operations.hpp"

namespace hironaka::literal {
namespace {

std::vector<Exponents> indices_within_limit(std::size_t parameters, std::int64_t degree) {
  const mpz_class count = count_power(degree + 1, static_cast<std::int64_t>(parameters) - 1);
  if (const std::int64_t limit = LiteralLimits{}.products; count > limit) {
    throw TooLarge("the controlled transform would use " + count.get_str() +
                   " monomials in the centre's parameters, and the limit is " +
                   std::to_string(limit));
  }
  return multi_indices(parameters, degree);
}

}  // namespace

Expansion::Expansion(const Variety& variety, const std::vector<int>& slots, std::int64_t degree)
    : indices_(indices_within_limit(slots.size(), degree)),
      unit_(variety.presentation().ring(), 1) {
  const Polynomials parameters = variety.parameters(slots);
  for (const Exponents& index : indices_) {
    Polynomial& power = ideal_.emplace_back(unit_.ring(), 1);
    for (std::size_t j = 0; j < index.size(); ++j) power *= parameters[j].pow(index[j]);
  }
  ideal_ = joined(std::move(ideal_), variety.presentation().relations());
  for (const Polynomial& factor : variety.units()) unit_ *= factor;
}

Polynomials Expansion::coefficients(const Polynomial& function) {
  Division division = divide(function, ideal_);
  if (division.remainder.is_zero()) {
    division.quotients.resize(indices_.size());
    return std::move(division.quotients);
  }
  if (!global_) global_ = make_table(ideal_);
  if (auto found = look_up(*global_, function)) return std::move(*found);
  if (!localized_) localized_ = make_table(with_inverse(ideal_, unit_));
  const auto found = look_up(*localized_, function.in_ring(localized_->basis.front().ring()));
  if (!found) throw BrokenInvariant("a generator does not vanish to its marking on the centre");
  return clear_inverse(*found);
}

Expansion::Table Expansion::make_table(const Polynomials& ideal) const {
  Table table{groebner_basis(ideal), {}};
  for (const Polynomial& element : table.basis) {
    auto cofactors = lift(ideal, element);
    if (!cofactors) throw BrokenInvariant("a Gröbner basis left its ideal");
    cofactors->resize(indices_.size());
    table.combinations.push_back(std::move(*cofactors));
  }
  return table;
}

std::optional<Polynomials> Expansion::look_up(const Table& table,
                                              const Polynomial& function) const {
  const Division division = divide(function, table.basis);
  if (!division.remainder.is_zero()) return std::nullopt;
  Polynomials sum(indices_.size(), Polynomial(function.ring()));
  for (std::size_t i = 0; i < table.basis.size(); ++i) {
    for (std::size_t a = 0; a < sum.size(); ++a) {
      sum[a] += division.quotients[i] * table.combinations[i][a];
    }
  }
  return sum;
}

// Puts z = 1/f, and multiplies all by the least power of f that clears the denominators.
Polynomials Expansion::clear_inverse(const Polynomials& coefficients) const {
  const Ring ring = unit_.ring();
  const int inverse = ring.variable_count();
  std::int64_t power = 0;
  for (const Polynomial& h : coefficients) power = std::max(power, h.degree_in(inverse));
  Polynomials cleared;
  for (const Polynomial& h : coefficients) {
    Polynomial& sum = cleared.emplace_back(ring);
    for (std::int64_t k = 0; k <= power; ++k) {
      sum = sum * unit_ + h.coefficient(inverse, k).in_ring(ring);
    }
  }
  return cleared;
}

}  // namespace hironaka::literal
