#include "input/generator_text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>

#include "hironaka/errors.hpp"
#include "input/expand.hpp"
#include "input/limits.hpp"
#include "input/unicode.hpp"

namespace hironaka::input {
namespace {

const Lookup no_definitions;

std::int64_t read_marking(const std::optional<std::string>& flag) {
  if (!flag) return 1;
  std::int64_t marking = 0;
  const auto* last = flag->data() + flag->size();
  const auto [end, error] = std::from_chars(flag->data(), last, marking);
  if (error != std::errc() || end != last || marking < 1 || marking > limits::marking) {
    throw BadInput(fmt::format("--mu: the marking must be a whole number from 1 to {}, not {}",
                               limits::marking, quote(*flag)));
  }
  return marking;
}

Goal read_goal(const std::optional<std::string>& flag, std::int64_t marking) {
  if (!flag) return marking > 1 ? Goal::principal : Goal::embedded;
  if (flag == "principal") return Goal::principal;
  if (flag != "embedded" && flag != "nonembedded" && flag != "snc" && flag != "piecewise") {
    throw BadInput(
        fmt::format("--goal: expected embedded, principal, nonembedded, snc or piecewise, not {}",
                    quote(*flag)));
  }
  if (marking > 1) {
    throw BadInput(fmt::format("--goal {} needs the marking 1; --mu {} goes with --goal principal",
                               *flag, marking));
  }
  if (flag == "piecewise") return Goal::piecewise;
  return flag == "embedded" ? Goal::embedded : flag == "snc" ? Goal::snc : Goal::nonembedded;
}

std::optional<DeclaredVariables> read_variables_flag(const std::optional<std::string>& flag) {
  if (!flag) return std::nullopt;
  const Tokens tokens("--vars", *flag);
  DeclaredVariables declared{read_variable_names(Cursor(tokens), no_definitions)};
  if (declared.names.empty()) Cursor(tokens).fail_expecting("the name of a variable");
  return declared;
}

// --vars wins over the text's ring, whose other names for the variables stay in force.
Variables settle_variables(std::optional<DeclaredVariables> flag, const RingDeclaration* ring,
                           Spelling spelling, std::vector<std::string>& notes) {
  const bool declared = ring != nullptr && !ring->variables.names.empty();
  if (!flag) return declared ? Variables(ring->variables, true) : Variables(spelling);
  if (!declared) return {*flag, true};
  const auto& [names, aliases] = ring->variables;
  if (names != flag->names)
    notes.push_back(
        fmt::format("--vars replaces the declared variables {}.", fmt::join(names, ", ")));
  for (const auto& [alias, index] : aliases) {
    const auto found = std::ranges::find(flag->names, key_of(names[index]), key_of);
    if (found != flag->names.end())
      flag->aliases[alias] = static_cast<int>(found - flag->names.begin());
  }
  return {*flag, true};
}

std::uint64_t settle_characteristic(const std::optional<std::string>& flag,
                                    const RingDeclaration* ring, std::vector<std::string>& notes) {
  const auto declared = ring != nullptr ? ring->characteristic : std::nullopt;
  if (!flag) return declared.value_or(0);
  const Tokens tokens("--char", *flag);
  const auto characteristic = read_characteristic(Cursor(tokens), no_definitions);
  if (declared && declared != characteristic)
    notes.push_back(fmt::format("--char replaces the declared characteristic {}.", *declared));
  return characteristic;
}

std::vector<int> read_boundary(const Tokens& tokens, Variables& variables) {
  std::vector<int> boundary;
  const Cursor text(tokens);
  if (text.contains("+ - * ^ /")) text.fail("each divisor of the boundary must be one variable");
  for (const auto& name : read_variable_names(text, no_definitions)) {
    const auto* found =
        std::ranges::find_if(text, [&](const Token& token) { return token.is(name); });
    const auto at = found == text.end() ? text : text.from(found - text.begin());
    const auto& meaning = variables.meaning(name, at, false);
    if (meaning.size() != 1 || meaning[0].exponent != 1 ||
        std::ranges::count(boundary, meaning[0].variable) > 0) {
      at.fail(fmt::format(
          "each divisor of the boundary must be a variable of its own, and '{}' is not", name));
    }
    boundary.push_back(meaning[0].variable);
  }
  return boundary;
}

void check_dimension(const Problem& problem, std::size_t dimension, const Cursor& at) {
  auto names = problem.variables;
  if (problem.field) names.pop_back();
  if (dimension == 0 || names.size() == dimension) return;
  const auto count = names.size();
  for (int i = 0; names.size() < std::min(dimension, limits::variables); ++i) {
    const auto name = i < 5 ? std::string(1, "xyzwv"[i]) : fmt::format("t{}", i - 4);
    if (std::ranges::count(problem.variables, name) == 0) names.push_back(name);
  }
  at.fail(fmt::format("the space has dimension {}, but there are {} variables; give --vars '{}'{}",
                      dimension, count, fmt::join(names, ","),
                      count > dimension ? " to take them all as coordinates" : ""));
}

}  // namespace

Reading read_generators(const ProblemText& text, const GeneratorText& source) {
  Reading reading{.dialect = std::string(name_of(source.dialect)), .notes = source.notes};
  auto& [problem, dialect, notes] = reading;
  problem.marking = read_marking(given(text.marking));
  problem.goal = read_goal(given(text.goal), problem.marking);
  const auto* ring = source.ring;
  if (ring != nullptr && !ring->refusal.empty()) throw BadInput(ring->refusal);
  if (ring != nullptr) notes.insert(notes.end(), ring->notes.begin(), ring->notes.end());
  const auto listed = read_variables_flag(given(text.variables));
  auto variables = settle_variables(listed, ring, source.spelling, notes);
  const auto characteristic = settle_characteristic(given(text.characteristic), ring, notes);

  const Tokens field_text("--field", text.field.value_or(""), {.is_settled = true});
  auto field = ring != nullptr ? ring->field : std::nullopt;
  if (given(text.field)) {
    if (field && field->kind != NumberField::parameter)
      notes.emplace_back("--field replaces the declared field.");
    field = read_field_flag(Cursor(field_text));
  }
  const auto minimal = field ? minimal_polynomial(*field, characteristic) : Polynomial();
  if (field) variables.set_generator(field->generator);

  Parser parser(source.script, variables, source.ring_index);
  const Node ideal{.kind = Node::ideal,
                   .source = &source.text.source(),
                   .token = source.text.begin(),
                   .children = source.parse(parser)};
  const Tokens ambient_text("--ambient", text.ambient.value_or(""));
  std::vector<const Node*> ambient;
  for (const auto& statement : cut_into_statements(ambient_text))
    ambient.push_back(parser.parse_generators(statement));
  const Tokens boundary_text("--boundary", text.boundary.value_or(""));
  problem.boundary = read_boundary(boundary_text, variables);
  notes.insert(notes.end(), parser.notes().begin(), parser.notes().end());

  problem.variables = variables.finish();
  for (auto& divisor : problem.boundary) divisor = variables.position(divisor);
  if (field && problem.variables.size() == 1) {
    field->definition.fail(
        fmt::format("{} generates the field, and there is no other variable; list one with --vars",
                    field->generator));
  }
  if (problem.variables.empty()) {
    problem.variables = {"x"};
    notes.emplace_back("No variable occurs, so the ideal is taken on the line with coordinate x.");
  }
  problem.ring = Ring(static_cast<int>(problem.variables.size()), characteristic);
  Expander expander(problem.ring, variables);
  problem.generators = expander.generators(ideal);
  problem.brackets = expander.brackets();
  if (problem.generators.empty()) problem.generators.emplace_back(problem.ring);
  for (const auto* equations : ambient)
    std::ranges::move(expander.generators(*equations), std::back_inserter(problem.ambient));
  if (field) {
    const int last = problem.ring.variable_count() - 1;
    if (std::ranges::count(problem.boundary, last) > 0)
      Cursor(boundary_text).fail(field->generator + " generates the field, and defines no divisor");
    const auto relation = minimal.in_ring(problem.ring, std::span(&last, 1));
    for (auto* list : {&problem.generators, &problem.ambient}) {
      for (auto& polynomial : *list) {
        // Each power of the generator may bring as many digits again.
        BoundedArithmetic::check_bits(
            static_cast<double>(polynomial.degree_in(last) * (relation.coefficient_bits() + 1)),
            ideal);
        polynomial = divide(polynomial, std::span(&relation, 1)).remainder;
      }
    }
    problem.ambient.push_back(relation);
    problem.field = {last, relation};
    notes.push_back(fmt::format(
        "{} generates the field: it is carried as one more variable, with the equation {} = 0.",
        field->generator, relation.to_string(problem.variables)));
  }
  if (!listed)
    check_dimension(problem, source.dimension, source.dimension_at.value_or(source.text));
  return reading;
}

std::optional<std::string> given(const std::optional<std::string>& flag) {
  if (!flag || std::ranges::all_of(*flag, is_space)) return std::nullopt;
  const auto first = flag->find_first_not_of(" \t\n");
  return flag->substr(first, flag->find_last_not_of(" \t\n") + 1 - first);
}

Variables listed_variables(const ProblemText& text) {
  const auto listed = read_variables_flag(given(text.variables));
  return listed ? Variables(*listed, true) : Variables();
}

}  // namespace hironaka::input
