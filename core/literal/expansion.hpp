#pragma once

#include <optional>
#include <vector>

#include "literal/neighbourhood.hpp"

namespace hironaka::literal {

// "The generators after blow-up": writes g·f^r = Σ h_a·u^a on a variety, where a runs over the
// multi-indices of one degree in some of the parameters.
class Expansion {
 public:
  Expansion(const Variety& variety, const std::vector<int>& slots, std::int64_t degree);

  [[nodiscard]] const std::vector<Exponents>& indices() const { return indices_; }
  // The h_a, in the order of indices(). The function must lie in the ideal of the u^a on U.
  Polynomials coefficients(const Polynomial& function);

 private:
  // A Gröbner basis, and each of its elements as a combination of the u^a.
  struct Table {
    Polynomials basis;
    std::vector<Polynomials> combinations;
  };
  [[nodiscard]] Table make_table(const Polynomials& ideal) const;
  [[nodiscard]] std::optional<Polynomials> look_up(const Table& table,
                                                   const Polynomial& function) const;
  [[nodiscard]] Polynomials clear_inverse(const Polynomials& coefficients) const;

  std::vector<Exponents> indices_;
  Polynomials ideal_;  // the u^a, then the relations
  Polynomial unit_;
  std::optional<Table> global_;
  std::optional<Table> localized_;  // with a variable z and 1 − z·f
};

}  // namespace hironaka::literal
