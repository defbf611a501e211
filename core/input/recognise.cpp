#include <algorithm>
#include <optional>

#include "input/tokens.hpp"
#include "input/unicode.hpp"
#include "input/words.hpp"

namespace hironaka::input {
namespace {

// What the tokens show of their origin.
struct Clues {
  bool singular = false, macaulay2 = false, sage = false, oscar = false, magma = false;
  bool mathematica = false, latex = false, colon_assignment = false, ring_constructor = false;
  bool latex_command = false, membership = false, sage_method = false;
  bool ring_with_variables = false;  // R, (x, y) = …

  void look_at_symbol(const Token& token, const Token& next) {
    colon_assignment |= token.is(":=");
    sage_method |= token.is(".") && next.is_one_of("< ideal gens objgens");
    membership |= token.is("\\in");
    oscar |= (token.is("[") || token.is(",")) && next.is(":");
    mathematica |= token.is("==");
    latex |= token.is("^") && next.is("{");
    latex_command |= (token.is("$") && !next.is(".")) || (token.is("\\") && !next.after_space);
  }

  void look_at_name(const Token& token, const Token& next, const Token& third, bool first) {
    const bool declares = next.kind == Token::name && third.is_one_of("= ; ,");
    singular |= first && declares && is_singular_type(token.text) && !third.is(",");
    singular |= token.is("LIB") && next.kind == Token::string;
    oscar |= token.is_one_of("polynomial_ring graded_polynomial_ring Oscar");

    magma |= token.is_one_of("ideal quo") && next.is("<");
    ring_constructor |= is_ring_constructor(token.text);
    sage |= token.is_one_of("var symbols import") ||
            (token.is("QQ") && next.is("[") && third.kind == Token::string);
    macaulay2 |= token.is_one_of("QQ ZZ ideal monomialIdeal GF needsPackage loadPackage");
    mathematica |= token.is_one_of("Expand Simplify") && next.is("[");
  }
};

struct Prompt {
  std::size_t length = 0;
  Dialect dialect = Dialect::plain;
};

std::optional<Prompt> prompt_of(std::string_view line) {
  if (line.starts_with("sage:") || line.starts_with("....:")) return Prompt{5, Dialect::sage};
  if (line.starts_with(">>> ") || line.starts_with("... ")) return Prompt{4, Dialect::sage};
  if (line.starts_with("julia>")) return Prompt{6, Dialect::oscar};
  if (line.starts_with("> ")) return Prompt{2, Dialect::plain};
  const auto numbered = [&](std::string_view before, std::string_view after) -> std::size_t {
    if (!line.starts_with(before)) return 0;
    const auto end = line.find_first_not_of("0123456789", before.size());
    const bool found =
        end != std::string_view::npos && end > before.size() && line.substr(end).starts_with(after);
    return found ? end + after.size() : 0;
  };
  if (const auto length = numbered("i", " : ")) return Prompt{length, Dialect::macaulay2};
  if (const auto length = numbered("In[", "]:=")) return Prompt{length, Dialect::mathematica};
  return std::nullopt;
}

template <class Visit>
void for_each_line(std::string_view text, Visit visit) {
  for (std::size_t start = 0; start < text.size();) {
    const auto end = std::min(text.find('\n', start), text.size());
    visit(start, text.substr(start, end - start));
    start = end + 1;
  }
}

// Follows the typed lines of a session, to tell whether the next line continues them.
class OpenStatement {
 public:
  void add(std::string_view line) {
    line = line.substr(0, std::min({line.find('#'), line.find(" --"), line.find(" //")}));
    for (const char c : line) {
      depth_ += (c == '(' || c == '[' || c == '{') - (c == ')' || c == ']' || c == '}');
      if (!is_space(c)) last_ = c;
    }
  }
  [[nodiscard]] bool continues(bool needs_terminator) const {
    if (needs_terminator) return last_ != ';' && last_ != ':';
    return depth_ > 0 || std::string_view("+-*/^,=\\").find(last_) != std::string_view::npos;
  }

 private:
  int depth_ = 0;
  char last_ = ';';
};

}  // namespace

Dialect recognise_dialect(const std::vector<Token>& tokens) {
  Clues clues;
  for (std::size_t i = 0; i + 1 < tokens.size(); ++i) {
    const auto& token = tokens[i];
    if (token.kind == Token::symbol) clues.look_at_symbol(token, tokens[i + 1]);
    if (token.kind != Token::name) continue;
    const bool first = i == 0 || token.starts_line || tokens[i - 1].is(";");
    const auto& third = tokens[std::min(i + 2, tokens.size() - 1)];
    clues.ring_with_variables |= first && tokens[i + 1].is(",") && third.is_one_of("( [");
    if (token.text.size() > 1) clues.look_at_name(token, tokens[i + 1], third, first);
  }
  if (clues.singular) return Dialect::singular;
  if (clues.magma || (clues.ring_constructor && clues.colon_assignment)) return Dialect::magma;
  if (clues.sage_method) return Dialect::sage;
  if (clues.oscar) return Dialect::oscar;
  if (clues.sage || clues.ring_constructor)
    return clues.ring_with_variables ? Dialect::oscar : Dialect::sage;
  if (clues.macaulay2 && !clues.membership) return Dialect::macaulay2;
  if (clues.latex || clues.latex_command) return Dialect::latex;
  if (clues.mathematica || tokens[0].is("{")) return Dialect::mathematica;
  if (!clues.colon_assignment) return Dialect::plain;
  const auto terminates = [](const Token& token) { return token.is(";") || token.is(":"); };
  return std::ranges::any_of(tokens, terminates) ? Dialect::maple : Dialect::plain;
}

Dialect blank_transcript(std::string& text) {
  std::optional<Dialect> dialect;
  bool typed_before_prompt = false;
  for_each_line(text, [&](std::size_t, std::string_view line) {
    if (dialect) return;
    if (const auto prompt = prompt_of(line)) dialect = prompt->dialect;
    typed_before_prompt |= !dialect && line.find('<') != std::string_view::npos;
  });
  // A line of a script may start with the '>' that closes an ideal.
  if (!dialect || (*dialect == Dialect::plain && typed_before_prompt)) return Dialect::plain;
  const bool needs_terminator = *dialect == Dialect::plain;
  OpenStatement statement;
  bool after_prompt = false;
  for_each_line(text, [&](std::size_t start, std::string_view line) {
    std::size_t blanked = line.size();
    if (const auto prompt = prompt_of(line)) {
      blanked = prompt->length;
      after_prompt = true;
    } else if (statement.continues(needs_terminator)) {
      blanked = line.starts_with(". ") ? 2 : 0;
    } else if (!after_prompt && line.find('=') != std::string_view::npos) {
      blanked = 0;  // the first prompt is often missed when a session is copied
    }
    statement.add(line.substr(blanked));
    std::fill_n(text.begin() + start, blanked, ' ');
  });
  return *dialect;
}

}  // namespace hironaka::input
