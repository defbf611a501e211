#include <fmt/format.h>

#include <algorithm>

#include "input/script_reader.hpp"
#include "input/unicode.hpp"
#include "input/words.hpp"

namespace hironaka::input {
namespace {

bool mentions(const Cursor& text, std::string_view name) {
  return std::ranges::any_of(text, [&](const Token& token) { return token.is(name); });
}

[[noreturn]] void refuse_equation_or_name(const Cursor& target) {
  target.fail(
      fmt::format("'{0} = ...' has two readings, an equation in {0} or a name for the right "
                  "side; list all variables with --vars",
                  target[0].text));
}

}  // namespace

void ScriptReader::read_typed(const Cursor& statement) {
  const auto& type = statement[0];
  const auto value = statement.from(3);
  const bool plain = statement[2].is("=");
  auto kind = Definition::other;
  if (type.is("ideal")) kind = Definition::ideal;
  if (type.is("poly")) kind = Definition::polynomial;
  if (type.is("def")) kind = kind_of(value);
  if (plain && type.is_one_of("poly int number bigint") &&
      value.find_outside_brackets(",") < value.size()) {
    value.fail("declare one name in each statement");
  }
  const bool empty = statement.size() == 2;
  // Singular divides integers with remainder.
  const bool computed = !plain || !type.is_one_of("ideal poly def int number bigint") ||
                        (type.is_one_of("int bigint") && value.contains("/"));
  define({.name = statement[1].text,
          .value = plain ? value : statement,
          .kind = kind,
          .computed = computed,
          .superseded = empty});
}

// `rest` starts with the sign. Returns false for an equation.
bool ScriptReader::read_assignment(const Cursor& target, const Cursor& rest) {
  const auto name = target[0].text;
  const auto value = rest.from(1);
  const auto earlier = script_.find(name);
  if (target[0].kind != Token::name && !(is_program(dialect_) && target.contains(",")))
    return false;
  if (!rest[0].is_one_of("= :=") || (earlier && target[1].is("["))) {
    if (!earlier) rest.fail_expecting("'='");
    return mark_computed(*earlier, target), true;
  }
  Definition definition{.name = name, .value = value, .kind = kind_of(value)};
  if (target.size() > 1) {
    auto after = target.from(1);
    if (after[0].opens()) definition.parameters = after.bracketed();
    const auto is_parameter = [](const Token& token) {
      return token.kind == Token::name || token.is(",");
    };
    const bool function = definition.parameters && after.empty() &&
                          std::ranges::all_of(*definition.parameters, is_parameter) &&
                          !is_analytic_function(name) && !is_coordinate(name);
    if (!function && is_program(dialect_) && (rest[0].is(":=") || target.contains(", <")))
      return skip_multiple(target), true;
    if (!function) return false;
  } else if (rest[0].is("=") &&
             (earlier ? !is_program(dialect_) && value.size() == 1 && value[0].is("0")
                      : is_equation(target, value))) {
    return false;
  } else if (const auto arrow = value.find_outside_brackets("->");
             dialect_ == Dialect::maple && arrow < value.size()) {
    auto parameters = value.first(arrow);
    definition = {.name = name,
                  .value = value.from(arrow + 1),
                  .parameters = parameters[0].opens() ? parameters.bracketed() : parameters};
  }
  if (earlier && dialect_ == Dialect::singular)
    definition.kind = script_.definitions[*earlier].kind;
  define(definition);
  return true;
}

const Variables& ScriptReader::variables() const { return given_.declared() ? given_ : declared_; }

bool ScriptReader::is_coordinate(std::string_view name) const {
  if (variables().has(name)) return true;
  const auto is_part = [&](char c) {
    if (!is_letter(c)) return true;
    return variables().declared() ? variables().has({&c, 1})
                                  : std::string_view("uvwxyzXYZ").find(c) != std::string_view::npos;
  };
  return std::ranges::all_of(name, is_part);
}

bool ScriptReader::is_indexed_variable(std::string_view stem) const {
  return variables().declared() ? variables().has_prefix(std::string(stem) + "_")
                                : stem != "_" && is_coordinate(stem);
}

// y = x^2 is an equation, and f = x^2 names a polynomial.
bool ScriptReader::is_equation(const Cursor& target, const Cursor& value) {
  const auto name = target[0].text;
  if (is_program(dialect_) && !variables().has(name)) return false;
  if (is_program(dialect_) && !is_constant(value)) {
    target.fail(
        fmt::format("'{0} = ...' has two readings, an equation or a new value for the variable "
                    "{0}; write the equation with '=='",
                    name));
  }
  if (is_program(dialect_)) return false;
  // A capital may name a variety: X = V(f), X = {f = 0}.
  const bool capital = name[0] < 'a' && !variables().has(name) && !mentions(value, name);
  if (capital &&
      (value[0].is("V") || kind_of(value) != Definition::polynomial || value.contains("= ==")))
    return false;
  const auto is_capital = [](const Token& token) {
    return token.kind == Token::name && token.text[0] < 'a';
  };
  if (capital && is_coordinate(name) && !variables().declared() && !is_constant(value) &&
      std::ranges::none_of(value, is_capital))
    refuse_equation_or_name(target);
  if (is_coordinate(name) || mentions(value, name)) {
    if (!noted_equation_)
      script_.notes.push_back(fmt::format(
          "'{0} = ...' is read as an equation in {0}; write '{0} := ...' to name a polynomial.",
          name));
    return noted_equation_ = true;
  }
  const auto last = last_mention_.find(name);
  const bool used_later = last != last_mention_.end() && last->second >= value.end();
  const bool small_letter = name[0] >= 'a' && (name.size() == 1 || !is_letter(name[1]));
  const bool doubtful =
      (small_letter && !is_among(name.substr(0, 1), "f g h p q")) || is_greek(name) ||
      (name.size() == 2 && name[0] >= 'a' && name[1] >= 'a' && name != "eq" && name != "kk");
  if (doubtful && !variables().declared() && !used_later && !is_constant(value) &&
      kind_of(value) == Definition::polynomial) {
    refuse_equation_or_name(target);
  }
  return false;
}

bool ScriptReader::is_constant(const Cursor& value) {
  return std::ranges::none_of(value, [](const Token& token) { return token.kind == Token::name; });
}

}  // namespace hironaka::input
