#include "bounds/classes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

#include "bounds/substitution.hpp"
#include "hironaka/errors.hpp"

namespace hironaka::bounds {
namespace {

struct Judgement {
  int index = 0;
  bool is_fixed = false;  // It depends only on numbers, constants and fixed parameters.
  std::string reason;     // For the part of the formula that sets the index.
};

std::string at_dimension(const Definition& definition, int dimension) {
  if (definition.fixed.empty()) return definition.name;
  return fmt::format("{}^({})", definition.name, dimension);
}

class Inference {
 public:
  int index_of(const Definition& definition, int dimension) {
    const std::pair key{&definition, definition.fixed.empty() ? 0 : dimension};
    if (const auto known = indices_.find(key); known != indices_.end()) return known->second;
    const Judgement judgement = definition.body ? judge(definition.body, {definition, dimension})
                                                : Judgement{3, false, "the paper's proof says so"};
    derivation.push_back(fmt::format("{} is in E^{}{}: {}", at_dimension(definition, dimension),
                                     judgement.index, condition_of(definition), judgement.reason));
    return indices_[key] = judgement.index;
  }

  std::vector<std::string> derivation;

 private:
  struct Scope {
    const Definition& definition;
    int dimension;
  };

  static std::string condition_of(const Definition& definition) {
    return definition.fixed.size() > 1 ? " for fixed " + name_of(definition.fixed.back()) : "";
  }

  // Each class is closed under composition, so a formula is in the highest class of its parts.
  Judgement judge(const Expression& expression, const Scope& scope) {
    const Node& node = *expression;
    if (node.operation == Operation::variable) {
      return {0, std::ranges::count(scope.definition.fixed, node.letter) > 0, "a projection"};
    }
    if (node.operation == Operation::by_dimension) {
      return judge(node.operands[scope.dimension == 0 ? 0 : 1], scope);
    }
    std::vector<Judgement> operands;
    operands.reserve(node.operands.size());
    for (const auto& operand : node.operands) operands.push_back(judge(operand, scope));
    if (std::ranges::all_of(operands, &Judgement::is_fixed)) return {0, true, "a constant"};
    Judgement result = node.callee ? judge_use(node, operands, scope) : rule_for(node, operands);
    for (const auto& operand : operands) {
      if (operand.index > result.index) result = operand;
    }
    return result;
  }

  static Judgement rule_for(const Node& node, const std::vector<Judgement>& operands) {
    const bool has_fixed_operand = std::ranges::any_of(operands, &Judgement::is_fixed);
    switch (node.operation) {
      case Operation::sum:
        return has_fixed_operand ? Judgement{0, false, "x + c"} : Judgement{1, false, "a sum"};
      case Operation::difference:
        return {0, false, "a difference, by recursion limited by its first term"};
      case Operation::maximum:
        return {1, false, "a maximum, by recursion limited by the sum"};
      case Operation::product:
        return has_fixed_operand ? Judgement{1, false, "c*x"} : Judgement{2, false, "a polynomial"};
      case Operation::power:
        if (operands[1].is_fixed) return {2, false, "a polynomial"};
        return {3, false, "a power is a primitive recursion over a product, which is in E^2"};
      case Operation::factorial:
        return {3, false, "a factorial is a primitive recursion over a product, which is in E^2"};
      case Operation::binomial:
        return {3, false, "a binomial coefficient, by recursion limited by a power"};
      default:
        return {0, false, "projections"};
    }
  }

  Judgement judge_use(const Node& node, const std::vector<Judgement>& operands,
                      const Scope& scope) {
    const Definition& callee = *node.callee;
    const int dimension = node.dimension ? dimension_of(node, scope) : 0;
    const int index = index_of(callee, dimension);
    const std::string step =
        fmt::format("{}, which is in E^{}", at_dimension(callee, dimension), index);
    const bool has_fixed_count = operands.back().is_fixed;
    if (node.operation == Operation::call) {
      if (callee.fixed.size() > 1 && !has_fixed_count) {
        throw BrokenInvariant(callee.name + " has a class only for a fixed count");
      }
      return {index, false, "composition with " + step};
    }
    if (has_fixed_count) return {index, false, "a fixed number of compositions of " + step};
    return {std::max(index, 2) + 1, false, "primitive recursion over " + step};
  }

  static int dimension_of(const Node& node, const Scope& scope) {
    const Substitution substitution{{{scope.definition.fixed.at(0), scope.dimension}}};
    return static_cast<int>(substitute(node.dimension, substitution)->number.get_si());
  }

  std::map<std::pair<const Definition*, int>, int> indices_;
};

// Infers the class in every dimension up to the limit, and states the rule that they follow.
Classification classify_in_all_dimensions(const Definition& definition) {
  constexpr int last_shown = 2;
  const Letter letter = definition.fixed.front();
  const int first = std::ranges::count(definition.positive, letter) > 0 ? 1 : 0;
  Inference inference;
  const int offset = inference.index_of(definition, first) - first;
  Classification result{.text = fmt::format("{}+{}", name_of(letter), offset)};
  for (int dimension = first; dimension <= max_dimension; ++dimension) {
    if (inference.index_of(definition, dimension) != dimension + offset) {
      throw BrokenInvariant("the class of " + definition.name + " is not linear in the dimension");
    }
    if (dimension == last_shown) result.derivation = inference.derivation;
  }
  result.derivation.push_back(fmt::format("the same steps give E^({}) for every {} up to {}",
                                          result.text, name_of(letter), max_dimension));
  return result;
}

}  // namespace

Classification classify(const Definition& definition, const Arguments& arguments) {
  int dimension = 0;
  if (!definition.fixed.empty()) {
    const auto given = arguments.find(name_of(definition.fixed.front()));
    if (given == arguments.end()) return classify_in_all_dimensions(definition);
    const auto exact = given->second.exact();
    if (!exact || *exact > max_dimension) throw BadInput("the dimension is past the limit");
    dimension = static_cast<int>(exact->get_si());
  }
  Inference inference;
  const int index = inference.index_of(definition, dimension);
  return {index, std::to_string(index), std::move(inference.derivation)};
}

}  // namespace hironaka::bounds
