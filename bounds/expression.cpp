#include "bounds/expression.hpp"

#include <array>
#include <utility>

namespace hironaka::bounds {
namespace {

Expression use_of(Operation operation, const Definition& callee, std::vector<Expression> operands,
                  const Expression& dimension) {
  return Expression(Node{.operation = operation,
                         .operands = std::move(operands),
                         .callee = &callee,
                         .dimension = callee.has_superscript() ? dimension : Expression()});
}

}  // namespace

const std::string& name_of(Letter letter) {
  static const std::array<std::string, letter_count> names{"r", "m",  "d", "n", "l",
                                                           "q", "mu", "t", "b"};
  return names.at(static_cast<std::size_t>(letter));
}

Expression::Expression(int number) : Expression(mpz_class(number)) {}
Expression::Expression(const mpz_class& number) : Expression(Node{.number = number}) {}
Expression::Expression(Letter letter)
    : Expression(Node{.operation = Operation::variable, .letter = letter}) {}
Expression::Expression(Node node) : node_(std::make_shared<const Node>(std::move(node))) {}

Expression apply(Operation operation, std::vector<Expression> operands) {
  return Expression(Node{.operation = operation, .operands = std::move(operands)});
}

Expression operator+(const Expression& left, const Expression& right) {
  return apply(Operation::sum, {left, right});
}

Expression operator-(const Expression& left, const Expression& right) {
  return apply(Operation::difference, {left, right});
}

Expression operator*(const Expression& left, const Expression& right) {
  return apply(Operation::product, {left, right});
}

Expression named_constant(std::string name) {
  return Expression(Node{.operation = Operation::constant, .constant = std::move(name)});
}

Expression coordinate(Letter letter, const Expression& vector) {
  return Expression(
      Node{.operation = Operation::coordinate, .operands = {vector}, .letter = letter});
}

Expression call(const Definition& callee, std::vector<Expression> operands,
                const Expression& dimension) {
  return use_of(Operation::call, callee, std::move(operands), dimension);
}

Expression repeat(const Definition& step, const Expression& start, const Expression& times,
                  const Expression& dimension) {
  return use_of(Operation::repeat, step, {start, times}, dimension);
}

}  // namespace hironaka::bounds
