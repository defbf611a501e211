#include "input/script.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "hironaka/errors.hpp"
#include "input/unicode.hpp"
#include "input/words.hpp"

namespace hironaka::input {
namespace {

constexpr std::string_view field_extensions =
    "NumberField number_field QuadraticField quadratic_field CyclotomicField cyclotomic_field "
    "toField FunctionField RationalFunctionField rational_function_field FractionField "
    "fraction_field ext";
constexpr std::string_view other_rings =
    "ProjectiveSpace PowerSeriesRing LaurentPolynomialRing laurent_polynomial_ring FreeAlgebra "
    "BooleanPolynomialRing";
constexpr std::string_view assignment_signs = "= := += -= *= /= ^=";
constexpr std::size_t most_rings = 1000;
constexpr std::size_t most_commands_named = 5;

bool mentions(const Cursor& text, std::string_view name) {
  return std::ranges::any_of(text, [&](const Token& token) { return token.is(name); });
}

[[noreturn]] void refuse_equation_or_name(const Cursor& target) {
  target.fail(
      fmt::format("'{0} = ...' has two readings, an equation in {0} or a name for the right "
                  "side; list all variables with --vars",
                  target[0].text));
}

class ScriptReader {
 public:
  ScriptReader(const Tokens& tokens, const Variables& given)
      : whole_(tokens),
        statements_(cut_into_statements(tokens)),
        given_(given),
        dialect_(tokens.dialect()) {
    for (const auto& token : statements_.size() > 1 ? whole_ : whole_.first(0)) {
      if (token.kind == Token::name) last_mention_[token.text] = &token;
    }
  }

  Script read() {
    for (const auto& statement : statements_) {
      if (statement[0].is_one_of("quit exit") || starts_control_flow(statement)) break;
      if (!read_ring_statement(statement)) read_statement(statement);
    }
    if (!commands_.empty())
      script_.notes.push_back(fmt::format("Commands are not run: {}.", fmt::join(commands_, ", ")));
    // In formulas the ring often comes last: $f = x^2$, $f \in Q[x,y]$.
    if (!is_program(dialect_) && script_.rings.size() == 1) {
      for (auto& definition : script_.definitions) definition.ring = 0;
    }
    return std::move(script_);
  }

 private:
  // What a loop or a branch does is unknown, so reading ends there, unless that might lose a
  // change.
  bool starts_control_flow(const Cursor& statement) {
    const bool function = statement[0].is_one_of("proc function procedure") ||
                          (statement[0].is("def") && dialect_ != Dialect::singular);
    if (!function && !statement[0].is_one_of("for while if try repeat scan execute eval exec load"))
      return false;
    const auto rest = whole_.from(statement.begin() - whole_.begin());
    bool matters = script_.definitions.empty() ||
                   rest.contains("execute eval exec load append extend push Append Include insert");
    for (std::size_t i = 0; i < rest.size() && !matters; ++i) {
      matters = rest[i].kind == Token::name &&
                (is_ideal_constructor(rest[i].text) ||
                 (script_.find(rest[i].text) &&
                  (rest[i + 1].is_one_of(assignment_signs) || rest[i + 1].is("["))));
    }
    if (matters)
      statement.fail(
          fmt::format("nothing is executed, so a script with '{}' is not supported; paste the ring "
                      "and the generators that it computes",
                      statement[0].text));
    script_.notes.push_back(
        fmt::format("The text from '{}' on ({}) is not run.", statement[0].text, place(statement)));
    return true;
  }

  // A faulty ring is an error only once something is read over it.
  template <class Read>
  bool declare_ring(const Cursor& at, std::string_view name, Read read) {
    RingDeclaration ring;
    try {
      ring = read();
    } catch (const BadInput& error) {
      ring.refusal = error.what();
    }
    if (ring.name.empty()) ring.name = name;
    script_.ring_by_name[ring.name] = script_.rings.size();
    script_.rings.push_back(std::move(ring));
    use_ring(script_.rings.size() - 1, at);
    return true;
  }

  bool declare_refused(const Cursor& at, void (*refuse)(const Cursor&)) {
    return declare_ring(at, at[0].text, [&] { return refuse(at), RingDeclaration(); });
  }

  void use_ring(std::size_t ring, const Cursor& at) {
    if (++ring_changes_ > most_rings)
      at.fail(fmt::format("the ring changes more often than the limit of {} times", most_rings));
    ring_ = ring;
    declared_ = Variables(script_.rings[ring].variables, true);
  }

  [[nodiscard]] std::optional<std::size_t> ring_named(const Token& token) const {
    const auto found = script_.ring_by_name.find(token.text);
    if (token.kind != Token::name || found == script_.ring_by_name.end()) return std::nullopt;
    return found->second;
  }

  bool read_ring_statement(Cursor statement) {
    if (statement[0].is("qring")) return declare_refused(statement, refuse_quotient_ring);
    if (statement[0].is("minpoly")) return declare_refused(statement, refuse_field_extension);
    if (statement[0].is_one_of("setring use Use") && statement.size() == 2) {
      const auto ring = ring_named(statement[1]);
      if (ring) return use_ring(*ring, statement), true;
      return declare_refused(statement, [](const Cursor& at) {
        at.fail("this ring is computed, and nothing is executed; declare it");
      });
    }
    const bool singular = statement.accept("ring");
    if (statement[0].is_one_of("use Use")) statement.next();
    const auto sign = statement.find_outside_brackets("= :=");
    const auto target = statement.first(sign < statement.size() ? sign : 0);
    const auto value = statement.from(sign < statement.size() ? sign + 1 : 0);
    if (declares_ring(value, lookup_)) {
      return declare_ring(value, target[0].text, [&] { return read_ring(target, value, lookup_); });
    }
    if (singular)
      return declare_ring(value, statement[0].text,
                          [&] { return read_singular_ring(value, lookup_); });
    if (!is_program(dialect_)) return false;
    const auto of_ring = value.size() > 1 ? ring_named(value[0]) : std::nullopt;
    if (value[0].is_one_of(field_extensions) ||
        (of_ring && value[1].is("[") && value[2].kind != Token::number)) {
      return declare_refused(statement, refuse_field_extension);
    }
    if (value[0].is_one_of("quo QuotientRing quotient_ring") ||
        (of_ring && (value[1].is("/") || value[2].is_one_of("quotient quo quotient_ring")))) {
      return declare_refused(statement, refuse_quotient_ring);
    }
    if (value[0].is_one_of(other_rings)) {
      return declare_refused(value, [](const Cursor& at) {
        at.fail(fmt::format("{} is not supported; declare a polynomial ring", at[0].text));
      });
    }
    if (value[0].is_one_of("var symbols") && dialect_ == Dialect::sage)
      return declare_symbols(value);
    const auto owner = value[2].is("gens")   ? of_ring
                       : value[0].is("gens") ? ring_named(value[2])
                                             : std::nullopt;
    if (!owner || target.empty() || !script_.rings[*owner].refusal.empty()) return false;
    add_aliases(script_.rings[*owner], target, dialect_ == Dialect::oscar ? 1 : 0);
    return use_ring(*owner, statement), true;
  }

  // Sage's var('x y') and SymPy's symbols('x y') add to the variables so far.
  bool declare_symbols(const Cursor& value) {
    return declare_ring(value, "", [&] {
      RingDeclaration ring;
      auto& names = ring.variables.names;
      if (ring_) names = script_.rings[*ring_].variables.names;
      for (auto& name : read_variable_names(value.from(1), lookup_)) {
        if (std::ranges::find(names, name) == names.end()) names.push_back(std::move(name));
      }
      // Sage starts with x defined.
      if (value[0].is("var") && last_mention_.contains("x") &&
          std::ranges::find(names, "x") == names.end())
        names.insert(names.begin(), "x");
      return ring;
    });
  }

  void read_statement(Cursor statement) {
    if (const auto member = statement.find_outside_brackets("\\in"); member < statement.size()) {
      const auto space = statement.from(member + 1);
      const bool affine_space =
          space[0].is_one_of("AA CC RR QQ A C k") && space[1].is("^") && space.size() <= 5;
      if (!affine_space && !ring_named(space[0]) && !read_ring_statement(space))
        space.fail_expecting("a polynomial ring");
      statement = statement.first(member);
      if (statement.size() == 1 && script_.find(statement[0].text)) return;
    }
    // A label, as in C: y^2 = x^3.
    if (!is_program(dialect_) && statement[0].kind == Token::name && statement[1].is(":"))
      statement = statement.from(2);
    if (dialect_ == Dialect::singular && is_singular_type(statement[0].text) &&
        statement[1].kind == Token::name) {
      return read_typed(statement);
    }
    const auto counter = script_.find(statement[0].text);
    if (counter && statement.size() == 3 && statement[2].is_one_of("+ -"))
      return mark_computed(*counter, statement);
    // Singular prints an ideal as I[1]=..., I[2]=....
    if (!counter && statement[1].is("[") && statement[3].is("]") && statement[4].is("=") &&
        statement[2].kind == Token::number && !is_indexed_variable(statement[0].text))
      statement = statement.from(5);
    const auto sign = statement.find_outside_brackets(assignment_signs);
    if (sign > 0 && sign < statement.size() &&
        read_assignment(statement.first(sign), statement.from(sign)))
      return;
    const bool mathematica_command =
        statement[1].is("[") &&
        statement[0].is_one_of(
            "GroebnerBasis Solve Reduce ContourPlot ContourPlot3D Print Clear ClearAll");
    if (mathematica_command || (is_program(dialect_) && is_command(statement)))
      return skip_command(statement);
    define({.value = statement, .kind = kind_of(statement)});
  }

  void read_typed(const Cursor& statement) {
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
  bool read_assignment(const Cursor& target, const Cursor& rest) {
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

  [[nodiscard]] const Variables& variables() const {
    return given_.declared() ? given_ : declared_;
  }

  [[nodiscard]] bool is_coordinate(std::string_view name) const {
    if (variables().has(name)) return true;
    const auto is_part = [&](char c) {
      if (!is_letter(c)) return true;
      return variables().declared()
                 ? variables().has({&c, 1})
                 : std::string_view("uvwxyzXYZ").find(c) != std::string_view::npos;
    };
    return std::ranges::all_of(name, is_part);
  }

  [[nodiscard]] bool is_indexed_variable(std::string_view stem) const {
    return variables().declared() ? variables().has_prefix(std::string(stem) + "_")
                                  : stem != "_" && is_coordinate(stem);
  }

  // y = x^2 is an equation, and f = x^2 names a polynomial.
  bool is_equation(const Cursor& target, const Cursor& value) {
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

  static bool is_constant(const Cursor& value) {
    return std::ranges::none_of(value,
                                [](const Token& token) { return token.kind == Token::name; });
  }

  // Does it start with a word that is no part of a formula, or call a method?
  [[nodiscard]] bool is_command(const Cursor& text) const {
    const auto& head = text[0];
    if (head.kind == Token::string || (head.is("<") && text[1].kind == Token::string)) return true;
    if (head.kind != Token::name || is_analytic_function(head.text) ||
        (is_rational_constructor(head.text) && text[1].is("(")) || is_identity_function(head.text))
      return false;
    if (text[1].is(".") && text[2].kind == Token::name) return !is_ideal_constructor(text[2].text);
    if (is_ideal_constructor(head.text) || script_.find(head.text) || is_coordinate(head.text))
      return false;
    if (text.size() == 1 && ring_named(head)) return true;
    // I_0 shows a generator.
    if (text.size() == 1 && script_.find(head.text.substr(0, head.text.find('_')))) return true;
    const bool called =
        text[1].opens() || text[1].kind == Token::name || text[1].kind == Token::string;
    return head.text.size() > 1 && !variables().has_prefix(std::string(head.text) + "_") &&
           (called || head.is_one_of("restart clear"));
  }

  [[nodiscard]] Definition::Kind kind_of(const Cursor& value) const {
    if (value[0].kind == Token::name && is_ideal_constructor(value[value[1].is(".") ? 2 : 0].text))
      return Definition::ideal;
    if (value[0].is("<")) return Definition::ideal;
    if (is_program(dialect_) &&
        (is_command(value) ||
         (value[0].is_one_of("QQ ZZ true false True False") && !value[1].is("(")) ||
         value.contains("->")))
      return Definition::other;
    auto kind =
        value.find_outside_brackets(",") < value.size() ? Definition::list : Definition::polynomial;
    if (auto rest = value;
        value[0].opens() && value.find_outside_brackets(") ] }") < value.size()) {
      const auto inside = rest.bracketed();
      if (inside.find_outside_brackets(",") < inside.size() || (rest.empty() && !value[0].is("(")))
        kind = Definition::list;
    }
    for (const auto& token : value) {
      if (token.kind != Token::name) continue;
      const auto used = script_.find(token.text);
      const bool indexed = (&token)[1].is_one_of("[ .");
      if (used && !indexed && script_.definitions[*used].kind == Definition::ideal)
        return Definition::ideal;
      if (!used && !indexed && !declared_.has(token.text) && ring_named(token) &&
          !(&token)[1].is("!"))
        return Definition::ideal;
    }
    return kind;
  }

  void define(Definition definition) {
    definition.ring = ring_;
    for (const auto& token : definition.value) {
      if (token.kind != Token::name) continue;
      if (const auto used = script_.find(token.text)) {
        auto& earlier = script_.definitions[*used];
        earlier.used |= definition.kind != Definition::other;
        if (token.text != definition.name) continue;
        earlier.superseded = true;
        if (definition.kind == Definition::other) definition.kind = earlier.kind;
      } else if (const auto ring = script_.rings.size() > 1 ? ring_named(token) : std::nullopt) {
        definition.ring = ring;
      }
    }
    if (definition.kind == Definition::other && is_program(dialect_) &&
        is_command(definition.value))
      note_command(definition.value);
    if (!definition.name.empty())
      script_.by_name[definition.name].push_back(script_.definitions.size());
    script_.definitions.push_back(definition);
  }

  void mark_computed(std::size_t index, const Cursor& at) {
    auto changed = script_.definitions[index];
    script_.definitions[index].superseded = true;
    define({.name = changed.name, .value = at.first(1), .kind = changed.kind, .computed = true});
  }

  void skip_multiple(const Cursor& target) {
    for (std::size_t i = 0; i < target.size(); ++i) {
      if (target[i].kind != Token::name) continue;
      if (const auto earlier = script_.find(target[i].text)) {
        mark_computed(*earlier, target.from(i));
      } else {
        define({.name = target[i].text,
                .value = target.from(i).first(1),
                .kind = Definition::other,
                .computed = true});
      }
    }
  }

  void skip_command(const Cursor& statement) {
    note_command(statement);
    if (!statement.contains("append extend insert pop remove push Append Include Exclude ~"))
      return;
    skip_multiple(statement.first(statement[1].is(".") ? 1 : statement.size()));
  }

  void note_command(const Cursor& text) {
    const auto& word = text[text[1].is(".") ? 2 : 0];
    if (word.kind == Token::name && commands_.size() < most_commands_named &&
        std::ranges::find(commands_, word.text) == commands_.end())
      commands_.push_back(word.text);
  }

  static std::string place(const Cursor& at) { return at.source().place(at[0].offset); }

  Cursor whole_;
  std::vector<Cursor> statements_;
  const Variables& given_;
  Dialect dialect_;
  Script script_;
  std::optional<std::size_t> ring_;
  std::size_t ring_changes_ = 0;
  Variables declared_;
  std::unordered_map<std::string_view, const Token*> last_mention_;
  std::vector<std::string_view> commands_;
  bool noted_equation_ = false;
  Lookup lookup_ = [this](std::string_view name) -> std::optional<Cursor> {
    const auto found = script_.find(name);
    // No text stands for a ring or a computed value, so neither passes for a field or a number.
    if (!found)
      return script_.ring_by_name.contains(name) ? std::optional(whole_.first(0)) : std::nullopt;
    const auto& definition = script_.definitions[*found];
    return definition.computed ? definition.value.first(0) : definition.value;
  };
};

}  // namespace

std::optional<std::size_t> Script::find(std::string_view name, std::size_t count) const {
  const auto found = by_name.find(name);
  if (found == by_name.end()) return std::nullopt;
  const auto after = std::ranges::lower_bound(found->second, count);
  if (after == found->second.begin()) return std::nullopt;
  return after[-1];
}

Script read_script(const Tokens& tokens, const Variables& given) {
  return ScriptReader(tokens, given).read();
}

}  // namespace hironaka::input
