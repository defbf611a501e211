#pragma once

#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "input/arithmetic.hpp"

namespace hironaka::input {

// Multiplies formulas out, within the limits.
class Expander {
 public:
  Expander(Ring ring, const Variables& variables) : ring_(ring), variables_(variables) {}
  Polynomials generators(const Node& formula) { return expand(formula).generators; }
  // Some of the sums that were multiplied or raised to a power so far.
  [[nodiscard]] const Polynomials& brackets() const { return brackets_; }

 private:
  struct Value {
    Polynomials generators;
    Node::Kind kind = Node::sum;  // or list, or ideal; anything else is one polynomial
    [[nodiscard]] bool is_polynomial() const { return kind != Node::list && kind != Node::ideal; }
  };

  Value expand(const Node& node);
  Value expand_by_kind(const Node& node);
  Value expand_operand(const Node& node);
  Value expand_factor(const Node& node);
  Polynomial expand_polynomial(const Node& node);
  Value expand_shared(const Node& node);
  Value expand_collection(const Node& node);
  Value expand_sum(const Node& node);
  Value expand_product(const Node& node);
  Value expand_power(const Node& node);
  Polynomial expand_reciprocal(const Node& node);
  Value multiply(const Value& left, const Value& right, const Node& at);

  std::optional<Term> as_term(const Node& node);
  bool multiply_into(Term& term, const Node& factor);
  mpq_class read_number(const Node& node);
  std::int64_t read_exponent(const Node& node);
  void check_denominator(const mpz_class& denominator, const Node& at) const;

  Ring ring_;
  const Variables& variables_;
  BoundedArithmetic arithmetic_;
  std::map<std::pair<const Node*, std::uint64_t>, Value> shared_;  // by node and characteristic
  Polynomials brackets_;
  int depth_ = 0;
};

}  // namespace hironaka::input
