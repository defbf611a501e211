#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "input/dialect.hpp"
#include "input/source.hpp"

namespace hironaka::input {

struct Token {
  enum Kind : std::uint8_t { name, number, string, symbol, end };

  std::string_view text;  // in one spelling: "^" for "**", "x_1" for "x_{1}", a string's contents
  std::uint32_t offset = 0;
  Kind kind = end;
  bool after_space : 1 = false;
  bool after_gap : 1 = false;  // several spaces in a line, as between the columns of a table
  bool starts_line : 1 = false;
  bool styled : 1 = false;  // a letter in a font that is not used for variables

  [[nodiscard]] bool is(std::string_view word) const { return text == word && kind != string; }
  [[nodiscard]] bool is_one_of(std::string_view words) const;
  [[nodiscard]] bool opens() const { return is("(") || is("[") || is("{"); }
  [[nodiscard]] bool closes() const { return is(")") || is("]") || is("}"); }
};

// What a word such as x2y means where no variables are declared.
enum class Spelling {
  formula,  // it has two readings
  words,    // one variable, since the system prints every '*' and '^'
  letters,  // x^2*y
};

// What is known of a text's origin.
struct Provenance {
  Dialect dialect = Dialect::plain;
  bool is_settled = false;  // even as plain
  bool is_session = false;
  bool is_sage = false;    // as opposed to Python
  bool is_python = false;  // where '^' is no power
  bool has_caret = false;
};

// Decodes it within the limit on its size, and drops colours and quotes around the whole.
std::string clean_text(const std::string& label, std::string_view text);

// A text cut into tokens. It stays where it is made, since tokens and cursors point into it.
class Tokens {
 public:
  // Decodes the text, and recognises the dialect unless it is known.
  Tokens(std::string label, std::string_view text, Provenance known = {});
  Tokens(const Tokens&) = delete;
  Tokens& operator=(const Tokens&) = delete;

  [[nodiscard]] const Source& source() const { return source_; }
  [[nodiscard]] Dialect dialect() const { return provenance_.dialect; }
  [[nodiscard]] const Provenance& provenance() const { return provenance_; }
  [[nodiscard]] const std::vector<Token>& all() const { return tokens_; }  // the last is an end

 private:
  std::string label_;
  std::string text_;
  Source source_;
  Provenance provenance_;
  std::vector<Token> tokens_;
  std::deque<std::string> spellings_;
};

// A range of tokens, consumed from the front.
class Cursor {
 public:
  explicit Cursor(const Tokens& tokens) : Cursor(tokens, 0, tokens.all().size() - 1) {}

  [[nodiscard]] const Source& source() const { return tokens_->source(); }
  [[nodiscard]] Dialect dialect() const { return tokens_->dialect(); }
  [[nodiscard]] const Provenance& provenance() const { return tokens_->provenance(); }
  [[nodiscard]] std::size_t size() const { return end_ - begin_; }
  [[nodiscard]] bool empty() const { return size() == 0; }
  [[nodiscard]] const Token* begin() const { return tokens_->all().data() + begin_; }
  [[nodiscard]] const Token* end() const { return tokens_->all().data() + end_; }
  // An end token past the range.
  [[nodiscard]] const Token& operator[](std::size_t ahead) const {
    return ahead < size() ? begin()[ahead] : tokens_->all().back();
  }
  [[nodiscard]] Cursor first(std::size_t count) const;
  [[nodiscard]] Cursor from(std::size_t skipped) const;
  // The first of the space-separated words outside all brackets, or size().
  [[nodiscard]] std::size_t find_outside_brackets(std::string_view words) const;
  [[nodiscard]] bool contains(std::string_view words) const;
  // The number of tokens up to and with the partner of the first; 0 if that is no closed bracket.
  [[nodiscard]] std::size_t bracket_length() const;

  const Token& next();
  bool accept(std::string_view word);
  // Consumes a bracket and all up to its partner, and returns what is between.
  Cursor bracketed();
  // Consumes all up to and with the next comma outside brackets, and returns what is before it.
  Cursor argument();

  [[noreturn]] void fail(std::string_view cause) const;
  [[noreturn]] void fail_expecting(std::string_view wanted) const;

 private:
  Cursor(const Tokens& tokens, std::size_t begin, std::size_t end)
      : tokens_(&tokens), begin_(begin), end_(end) {}

  const Tokens* tokens_;
  std::size_t begin_;
  std::size_t end_;
};

// Never fails on an unknown character, which may be in a statement that nobody reads.
std::vector<Token> cut_into_tokens(const Source& source, Dialect dialect,
                                   std::deque<std::string>& spellings);

// From the tokens as plain text gives them.
Dialect recognise_dialect(const std::vector<Token>& tokens);

// Whether it uses SymPy without Sage. Drops the prefixes of its names, as in sp.symbols.
bool recognise_python(std::vector<Token>& tokens);

}  // namespace hironaka::input
