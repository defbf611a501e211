#include "input/expand.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "input/limits.hpp"

namespace hironaka::input {
namespace {

constexpr std::size_t terms_per_batch = 64;
constexpr std::size_t most_brackets = 64;
constexpr std::size_t short_number = 100;      // characters
constexpr std::size_t short_coefficient = 16;  // words

// Adds summands of like size, so that n of them cost n log n.
class BalancedSum {
 public:
  BalancedSum(Ring ring, BoundedArithmetic& arithmetic, const Node& at)
      : ring_(ring), arithmetic_(arithmetic), at_(at) {}

  void add(Term term) {
    batch_.push_back(std::move(term));
    if (batch_.size() == terms_per_batch) flush();
  }
  void add(Polynomial summand) {
    while (!partial_.empty() && partial_.back().term_count() <= 2 * summand.term_count())
      summand = add_last(summand);
    partial_.push_back(std::move(summand));
  }
  Polynomial total() {
    flush();
    auto sum = std::move(partial_.back());
    for (partial_.pop_back(); !partial_.empty();) sum = add_last(sum);
    return sum;
  }

 private:
  void flush() {
    Polynomial summand(ring_, batch_);
    arithmetic_.charge_for(summand, at_);
    add(std::move(summand));
    batch_.clear();
  }
  Polynomial add_last(const Polynomial& summand) {
    auto sum = arithmetic_.add(partial_.back(), summand, at_);
    partial_.pop_back();
    return sum;
  }

  Ring ring_;
  BoundedArithmetic& arithmetic_;
  const Node& at_;
  std::vector<Term> batch_;
  Polynomials partial_;
};

void check_generator_count(std::size_t count, const Node& at) {
  if (count > limits::generators)
    at.fail(fmt::format("there are more generators than the limit of {}", limits::generators));
}

}  // namespace

Expander::Value Expander::expand(const Node& node) {
  // The parser bounds the nesting of one formula, and this that of formulas named in each other.
  if (++depth_ > 8 * limits::nesting)
    node.fail(fmt::format("the nesting is deeper than the limit of {}", limits::nesting));
  auto value = expand_by_kind(node);
  --depth_;
  return value;
}

Expander::Value Expander::expand_by_kind(const Node& node) {
  const auto single = [&](Polynomial polynomial) {
    arithmetic_.charge_for(polynomial, node);
    Value value;
    value.generators.push_back(std::move(polynomial));
    return value;
  };
  if (const auto term = as_term(node)) return single(Polynomial(ring_, std::span(&*term, 1)));
  switch (node.kind) {
    case Node::number:
      return single(Polynomial(ring_, read_number(node)));
    case Node::negation:
      return single(-expand_polynomial(*node.children[0]));
    case Node::reciprocal:
      return single(expand_reciprocal(node));
    case Node::sum:
      return expand_sum(node);
    case Node::product:
      return expand_product(node);
    case Node::power:
      return expand_power(node);
    case Node::shared:
      return expand_shared(node);
    default:
      return expand_collection(node);
  }
}

Expander::Value Expander::expand_operand(const Node& node) {
  auto value = expand(node);
  if (value.kind == Node::list)
    node.fail(
        "arithmetic on a list is not supported; write ideal(...) for the ideal that it generates");
  return value;
}

Expander::Value Expander::expand_factor(const Node& node) {
  auto value = expand_operand(node);
  if (value.is_polynomial() && value.generators[0].term_count() > 1 &&
      brackets_.size() < most_brackets) {
    brackets_.push_back(value.generators[0]);
  }
  return value;
}

Polynomial Expander::expand_polynomial(const Node& node) {
  auto value = expand(node);
  if (!value.is_polynomial())
    node.fail("expected one polynomial here, but found a list or an ideal");
  return std::move(value.generators[0]);
}

Expander::Value Expander::expand_shared(const Node& node) {
  const auto key = std::pair(&node, ring_.characteristic());
  auto found = shared_.find(key);
  if (found == shared_.end()) found = shared_.emplace(key, expand(*node.children[0])).first;
  for (const auto& generator : found->second.generators) arithmetic_.charge_for(generator, node);
  return found->second;
}

Expander::Value Expander::expand_collection(const Node& node) {
  Value all{{}, node.kind};
  for (const auto* child : node.children) {
    auto value = expand(*child);
    check_generator_count(all.generators.size() + value.generators.size(), *child);
    arithmetic_.charge(static_cast<double>(10 * value.generators.size()), node);
    std::ranges::move(value.generators, std::back_inserter(all.generators));
  }
  return all;
}

Expander::Value Expander::expand_sum(const Node& node) {
  BalancedSum sum(ring_, arithmetic_, node);
  Value result;
  std::size_t ideals = 0;
  for (const auto* child : node.children) {
    if (auto term = as_term(*child)) {
      sum.add(std::move(*term));
    } else if (auto value = expand_operand(*child); value.is_polynomial()) {
      sum.add(std::move(value.generators[0]));
    } else {
      ++ideals;
      check_generator_count(result.generators.size() + value.generators.size(), *child);
      std::ranges::move(value.generators, std::back_inserter(result.generators));
    }
  }
  if (ideals > 0) result.kind = Node::ideal;
  if (ideals > 0 && ideals + 1 < node.children.size()) {
    node.fail(
        "a sum of an ideal and several terms has two readings, one new generator or several; add "
        "brackets");
  }
  if (ideals < node.children.size()) result.generators.push_back(sum.total());
  return result;
}

Expander::Value Expander::multiply(const Value& left, const Value& right, const Node& at) {
  check_generator_count(left.generators.size() * right.generators.size(), at);
  Value product{{}, left.is_polynomial() ? right.kind : left.kind};
  for (const auto& first : left.generators) {
    for (const auto& second : right.generators)
      product.generators.push_back(arithmetic_.multiply(first, second, at));
  }
  return product;
}

Expander::Value Expander::expand_product(const Node& node) {
  auto product = expand_factor(*node.children[0]);
  for (const auto* factor : std::span(node.children).subspan(1))
    product = multiply(product, expand_factor(*factor), *factor);
  return product;
}

Expander::Value Expander::expand_power(const Node& node) {
  const auto exponent = read_exponent(*node.children[1]);
  auto base = expand_factor(*node.children[0]);
  if (base.is_polynomial()) return {{arithmetic_.power(base.generators[0], exponent, node)}};
  Value power{{Polynomial(ring_, 1)}, Node::ideal};
  for (std::int64_t i = 0; i < exponent && !power.generators.empty(); ++i) {
    power = multiply(power, base, node);
    arithmetic_.charge(static_cast<double>(1000 * power.generators.size()), node);
    std::ranges::sort(power.generators,
                      [](const auto& left, const auto& right) { return right < left; });
    power.generators.erase(std::unique(power.generators.begin(), power.generators.end()),
                           power.generators.end());
  }
  return power;
}

Polynomial Expander::expand_reciprocal(const Node& node) {
  const auto divisor = expand_polynomial(*node.children[0]);
  if (!divisor.is_constant())
    node.fail("division by a non-constant is not supported: the input must be polynomial");
  const auto value = divisor.is_zero() ? mpq_class(0) : divisor.term(0).coefficient;
  check_denominator(value.get_num(), node);
  return {ring_, mpq_class(1 / value)};
}

void Expander::check_denominator(const mpz_class& denominator, const Node& at) const {
  const auto prime = ring_.characteristic();
  if (prime != 0 && mpz_divisible_ui_p(denominator.get_mpz_t(), prime) != 0) {
    at.fail(fmt::format("division by zero: the characteristic {} divides this denominator", prime));
  }
  if (denominator == 0) at.fail("division by zero");
}

// Most input is a sum of plain terms, which need no polynomial arithmetic.
std::optional<Term> Expander::as_term(const Node& node) {
  const auto is_plain = [](const Node* factor) {
    if (factor->kind == Node::negation) factor = factor->children[0];
    if (factor->kind == Node::monomial) return true;
    if (factor->kind == Node::reciprocal) factor = factor->children[0];
    return factor->kind == Node::number && factor->scale == 0 &&
           factor->token->text.size() <= short_number;
  };
  const auto* self = &node;
  const auto factors = node.kind == Node::product ? std::span(node.children)
                                                  : std::span<const Node* const>(&self, 1);
  if (!std::ranges::all_of(factors, is_plain)) return std::nullopt;
  arithmetic_.charge(static_cast<double>(ring_.variable_count() + 20 * factors.size()), node);
  Term term{1, Exponents(ring_.variable_count())};
  for (const auto* factor : factors) {
    if (!multiply_into(term, *factor)) return std::nullopt;
  }
  BoundedArithmetic::check_degree(
      std::accumulate(term.exponents.begin(), term.exponents.end(), 0.0), node);
  return term;
}

// Returns false once the coefficient is too long to go unaccounted.
bool Expander::multiply_into(Term& term, const Node& factor) {
  if (factor.kind == Node::negation) {
    term.coefficient = -term.coefficient;
    return multiply_into(term, *factor.children[0]);
  }
  if (factor.kind == Node::monomial) {
    const auto last = factor.children.empty() ? 1 : read_exponent(*factor.children[0]);
    for (const auto& power : *factor.variables) {
      const auto exponent = power.exponent * (&power == &factor.variables->back() ? last : 1);
      BoundedArithmetic::check_degree(static_cast<double>(exponent), factor);
      term.exponents[variables_.position(power.variable)] += exponent;
    }
    return true;
  }
  if (factor.kind == Node::reciprocal) {
    const auto divisor = read_number(*factor.children[0]);
    check_denominator(divisor.get_num(), factor);
    term.coefficient /= divisor;
  } else {
    term.coefficient *= read_number(factor);
  }
  return mpz_size(term.coefficient.get_num_mpz_t()) + mpz_size(term.coefficient.get_den_mpz_t()) <=
         short_coefficient;
}

mpq_class Expander::read_number(const Node& node) {
  std::string digits(node.token->text);
  std::int64_t scale = node.scale;
  if (const auto point = digits.find('.'); point != std::string::npos) {
    scale -= static_cast<std::int64_t>(digits.size() - point - 1);
    digits.erase(point, 1);
  }
  const auto length =
      static_cast<double>(std::max(std::ssize(digits) + std::max<std::int64_t>(scale, 0), -scale));
  BoundedArithmetic::check_bits(length * std::log2(10.0), node);
  arithmetic_.charge(length * std::sqrt(length) / 10, node);
  mpq_class number(mpz_class(digits, 10));
  if (scale == 0) return number;
  mpz_class power_of_ten;
  mpz_ui_pow_ui(power_of_ten.get_mpz_t(), 10, std::abs(scale));
  if (scale > 0) return number * power_of_ten;
  number /= power_of_ten;
  check_denominator(number.get_den(), node);
  return number;
}

std::int64_t Expander::read_exponent(const Node& node) {
  // An exponent is an integer whatever the characteristic.
  const auto ring = ring_;
  if (ring.characteristic() != 0) ring_ = Ring(ring.variable_count());
  mpq_class value;
  if (node.kind == Node::number) {
    value = read_number(node);
  } else if (const auto constant = expand_polynomial(node); !constant.is_constant()) {
    node.fail("a variable in an exponent is not supported: the input must be polynomial");
  } else if (!constant.is_zero()) {
    value = constant.term(0).coefficient;
  }
  ring_ = ring;
  if (value < 0) node.fail("a negative exponent is not supported: the input must be polynomial");
  if (value.get_den() != 1)
    node.fail("a fractional exponent is not supported: the input must be polynomial");
  if (value > limits::degree)
    node.fail(fmt::format("the exponent is over the limit of {}", limits::degree));
  return value.get_num().get_si();
}

}  // namespace hironaka::input
