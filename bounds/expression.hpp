#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "bounds/magnitude.hpp"

// The graph in which each bound is defined once. Evaluating, printing and classifying all walk it.
namespace hironaka::bounds {

// The first seven are the coordinates of γ.
enum class Letter : std::uint8_t { r, m, d, n, l, q, mu, t, b };
inline constexpr std::size_t coordinate_count = 7;
inline constexpr std::size_t letter_count = 9;
const std::string& name_of(Letter letter);

enum class Operation : std::uint8_t {
  number,
  variable,
  constant,  // What an O(.) of the paper hides.
  sum,
  difference,
  product,
  power,
  factorial,
  binomial,  // binom(a + b, b) of the operands a, b.
  maximum,
  vector,
  coordinate,
  call,          // A vector among the operands gives seven arguments.
  repeat,        // The callee, applied to the first operand as often as the second says.
  by_dimension,  // The first operand if m = 0, else the second.
};

// Which lemma of docs/magnitudes.md bounds a long repetition of a map.
enum class Growth : std::uint8_t { none, blow_up, resolution, round };

struct Definition;
struct Node;

class Expression {
 public:
  Expression() = default;
  Expression(int number);
  Expression(const mpz_class& number);
  Expression(Letter letter);
  explicit Expression(Node node);

  const Node* operator->() const { return node_.get(); }
  const Node& operator*() const { return *node_; }
  explicit operator bool() const { return node_ != nullptr; }

 private:
  std::shared_ptr<const Node> node_;
};

struct Node {
  Operation operation = Operation::number;
  std::vector<Expression> operands;
  mpz_class number;
  Letter letter = Letter::r;  // Of a variable or a coordinate.
  std::string constant;
  const Definition* callee = nullptr;
  Expression dimension;  // The callee's superscript, if it has one.
};

struct Definition {
  std::string name;
  std::string latex;
  std::string meaning;
  std::vector<Letter> parameters;
  Expression body;  // Empty for the one function that the paper leaves unspecified, in E^3.
  // The parameters that a class is stated for each fixed value of. The first is the dimension.
  std::vector<Letter> fixed;
  std::vector<Letter> positive;  // The parameters for which 0 has no meaning.
  Growth growth = Growth::none;
  bool is_listed = true;  // Users can ask for it by name.

  [[nodiscard]] bool has_superscript() const { return !fixed.empty() && fixed[0] == Letter::m; }
};

Expression apply(Operation operation, std::vector<Expression> operands);
Expression operator+(const Expression& left, const Expression& right);
Expression operator-(const Expression& left, const Expression& right);
Expression operator*(const Expression& left, const Expression& right);
// Without a class among the operands, C++ looks only for operators that take the enumeration.
inline Expression operator+(Letter left, const Expression& right) {
  return Expression(left) + right;
}
inline Expression operator-(Letter left, const Expression& right) {
  return Expression(left) - right;
}
inline Expression operator*(Letter left, const Expression& right) {
  return Expression(left) * right;
}
Expression named_constant(std::string name);
Expression coordinate(Letter letter, const Expression& vector);
Expression call(const Definition& callee, std::vector<Expression> operands,
                const Expression& dimension = Letter::m);
Expression repeat(const Definition& step, const Expression& start, const Expression& times,
                  const Expression& dimension = Letter::m);

}  // namespace hironaka::bounds
