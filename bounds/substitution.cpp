#include "bounds/substitution.hpp"

#include <algorithm>
#include <utility>

#include "bounds/catalogue.hpp"
#include "bounds/evaluator.hpp"

namespace hironaka::bounds {
namespace {

bool is_number(const Expression& expression) { return expression->operation == Operation::number; }
bool equals_number(const Expression& expression, int number) {
  return is_number(expression) && expression->number == number;
}

bool is_literal(const Expression& expression) {
  return is_number(expression) || (expression->operation == Operation::vector &&
                                   std::ranges::all_of(expression->operands, is_number));
}

// The number or vector of numbers that the expression comes to. Empty unless all are short.
Expression short_value(const Expression& expression, const Substitution& substitution) {
  const auto used = definitions_used_by(expression);
  if (!std::ranges::all_of(expression->operands, is_literal) ||
      std::ranges::any_of(used, [](const Definition* callee) { return !callee->body; })) {
    return {};
  }
  std::vector<Expression> numbers;
  for (const auto& value : evaluate_closed(expression, substitution.settings).coordinates) {
    const auto exact = value.exact();
    if (!exact || !is_short(value)) return {};
    numbers.emplace_back(*exact);
  }
  return numbers.size() == 1 ? numbers[0] : apply(Operation::vector, std::move(numbers));
}

void collect_terms(const Expression& expression, Operation operation,
                   std::vector<Expression>& terms) {
  if (expression->operation != operation) return terms.push_back(expression);
  for (const auto& operand : expression->operands) collect_terms(operand, operation, terms);
}

// Joins the numbers of a sum into its last term, or those of a product into its first factor.
Expression gather_numbers(const Expression& expression) {
  const Operation operation = expression->operation;
  const bool is_sum = operation == Operation::sum;
  const int neutral = is_sum ? 0 : 1;
  std::vector<Expression> terms;
  collect_terms(expression, operation, terms);
  mpz_class number = neutral;
  for (const auto& term : terms) {
    if (!is_number(term)) continue;
    number = is_sum ? mpz_class(number + term->number) : mpz_class(number * term->number);
  }
  if (!is_short(number)) return expression;
  std::erase_if(terms, is_number);
  if (terms.empty() || (!is_sum && number == 0)) return number;
  if (number != neutral) terms.insert(is_sum ? terms.end() : terms.begin(), number);
  Expression result = terms.front();
  for (std::size_t next = 1; next < terms.size(); ++next) {
    result = apply(operation, {result, terms[next]});
  }
  return result;
}

Expression without_trivial_operation(const Expression& expression) {
  const auto& operands = expression->operands;
  switch (expression->operation) {
    case Operation::sum:
    case Operation::product:
      return gather_numbers(expression);
    case Operation::power:
      if (equals_number(operands[1], 0) || equals_number(operands[0], 1)) return 1;
      return equals_number(operands[1], 1) ? operands[0] : expression;
    case Operation::coordinate:
      if (operands[0]->operation != Operation::vector) return expression;
      return operands[0]->operands[static_cast<std::size_t>(expression->letter)];
    default:
      return expression;
  }
}

bool is_scalar_call(const Node& node) {
  return node.operation == Operation::call && node.callee->body && node.callee->fixed.empty() &&
         node.callee->parameters.size() < coordinate_count;
}

Expression unfold_call(const Node& node, Substitution inside) {
  for (std::size_t index = 0; index < node.operands.size(); ++index) {
    inside.variables[node.callee->parameters[index]] = node.operands[index];
  }
  return substitute(node.callee->body, inside);
}

}  // namespace

bool is_short(const Magnitude& value) {
  constexpr std::size_t most_digits = 40;
  const auto exact = value.exact();
  return exact && mpz_sizeinbase(exact->get_mpz_t(), 10) <= most_digits;
}

Expression substitute(const Expression& expression, const Substitution& substitution) {
  Node node = *expression;
  if (node.operation == Operation::variable) {
    const auto given = substitution.variables.find(node.letter);
    return given == substitution.variables.end() ? expression : given->second;
  }
  if (node.operation == Operation::constant) {
    const auto given = substitution.settings.constants.find(node.constant);
    const bool is_shown = given != substitution.settings.constants.end() && is_short(given->second);
    return is_shown ? Expression(given->second) : expression;
  }
  if (node.operation == Operation::by_dimension) {
    const Expression dimension = substitute(Letter::m, substitution);
    if (is_number(dimension)) {
      return substitute(node.operands[dimension->number == 0 ? 0 : 1], substitution);
    }
  }
  for (auto& operand : node.operands) operand = substitute(operand, substitution);
  if (node.dimension) node.dimension = substitute(node.dimension, substitution);
  if (substitution.unfolds_scalar_calls && is_scalar_call(node)) {
    return unfold_call(node, substitution);
  }
  const Expression result(std::move(node));
  if (Expression value = short_value(result, substitution)) return value;
  return without_trivial_operation(result);
}

}  // namespace hironaka::bounds
