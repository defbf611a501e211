#include "input/lexer.hpp"
#include "input/unicode.hpp"
#include "input/words.hpp"

namespace hironaka::input {

bool Lexer::read_latex() {
  if (skip("$$") || skip("$")) {
    switch_math_mode(!in_math_);
  } else if (skip("\\[") || skip("\\(")) {
    switch_math_mode(true);
  } else if (skip("\\]") || skip("\\)")) {
    switch_math_mode(false);
  } else if (skip("\\\\")) {
    // An optional height, as in \\[2pt].
    if (peek() == '[' && is_digit(peek(1))) take(rest_.find(']') + 1);
    starts_line_ = after_space_ = true;
  } else if (skip("&") || skip("~")) {
    after_space_ = true;
  } else if (skip("\\")) {
    read_latex_command(is_letter(peek()) ? take_while(is_letter)
                                         : take(first_code_point(rest_).length));
  } else {
    return skip_prose();
  }
  return true;
}

// Words between formulas can change their meaning, so only "and" is passed over.
bool Lexer::skip_prose() {
  if (in_math_ || !has_math_delimiters_) return false;
  if (skip(",") || skip(".") || skip(";") || skip("and")) return true;
  source_.fail(start_, "this is outside the LaTeX formulas; give the formulas alone");
}

void Lexer::switch_math_mode(bool inside) {
  in_math_ = inside;
  emit(Token::symbol, ";");
}

std::string_view Lexer::take_latex_argument() {
  take_while(is_space);
  if (!skip("{")) return take(is_name_character(peek()) ? 1 : 0);
  take_while(is_space);
  auto argument = take(rest_.find('}'));
  if (!skip("}")) source_.fail(start_, "this command's '{' is never closed");
  while (argument.ends_with(' ')) argument.remove_suffix(1);
  return argument;
}

void Lexer::read_latex_command(std::string_view command) {
  const auto as_written = [&] { return source_.text.substr(start_, offset() - start_); };
  if (is_greek(command)) {
    emit_name(command);
  } else if (command == " " || is_among(command,
                                        ", ; : ! left right big Big bigl bigr Bigl Bigr bigg Bigg "
                                        "biggl biggr displaystyle textstyle nonumber notag")) {
    if (is_among(command, "left right")) skip(".");
    after_space_ = true;
  } else if (is_among(command, "cdot times ast")) {
    emit(Token::symbol, "*");
  } else if (is_among(command, "frac dfrac tfrac")) {
    emit(Token::symbol, "\\frac");
    for (int i = 0; i < 2 && is_digit(peek()); ++i) emit(Token::number, take(1));
  } else if (is_among(command, "{ }")) {
    emit(Token::symbol, command);
  } else if (is_among(command, "langle rangle")) {
    emit(Token::symbol, command == "langle" ? "<" : ">");
  } else if (is_among(command, "in subset subseteq")) {
    emit(Token::symbol, "\\in");
  } else if (is_among(command, "colon coloneqq")) {
    emit(Token::symbol, command == "colon" ? ":" : ":=");
  } else if (is_among(command, "quad qquad")) {
    starts_line_ = after_space_ = true;
  } else if (is_among(command, "label tag")) {
    take_latex_argument();
  } else if (is_among(command, "begin end")) {
    auto environment = take_latex_argument();
    if (environment.ends_with('*')) environment.remove_suffix(1);
    if (is_among(environment, "equation align gather multline eqnarray displaymath math")) {
      switch_math_mode(command == "begin");
    } else if (!is_among(environment, "aligned split gathered cases")) {
      emit(Token::symbol, as_written());
    }
  } else if (is_among(command, "mathbb Bbb")) {
    const auto letter = std::string(take_latex_argument());
    emit_name(keep(letter + letter));
  } else if (is_among(command, "mathcal mathfrak mathit mathrm mathbf text")) {
    const auto word = take_latex_argument();
    if (word == "and") return emit(Token::symbol, ",");
    if (word.size() == 1 && is_letter(word[0])) return emit_name(word);
    emit(Token::symbol, as_written());
  } else {
    emit(Token::symbol, as_written());
  }
}

}  // namespace hironaka::input
