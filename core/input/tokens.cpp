#include "input/tokens.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "hironaka/errors.hpp"
#include "input/input.hpp"
#include "input/limits.hpp"
#include "input/words.hpp"

namespace hironaka::input {
namespace {

std::string decode_within_limit(const std::string& label, std::string_view text) {
  const auto name = label.empty() ? "the input" : label;
  if (text.size() > limits::text_bytes) {
    throw BadInput(
        fmt::format("{} is larger than the limit of {} MiB", name, limits::text_bytes >> 20));
  }
  try {
    return decode_text(text);
  } catch (const BadInput& error) {
    throw BadInput(fmt::format("{}, {}", name, error.what()));
  }
}

// Some shells, and spreadsheets, leave quotes around the whole text.
void blank_enclosing_quotes(std::string& text) {
  const auto first = text.find_first_not_of(" \t\n");
  if (first == std::string::npos || !is_among(text.substr(first, 1), "\" ' `")) return;
  const auto last = text.find_last_not_of(" \t\n");
  if (text.find(text[first], first + 1) == last) text[first] = text[last] = ' ';
}

// The colours in the log of a terminal.
void erase_colours(std::string& text) {
  std::size_t kept = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const bool escapes = text[at] == '\x1B' && text[at + 1] == '[';
    const auto end = escapes ? text.find_first_not_of("0123456789;", at + 2) : std::string::npos;
    if (end != std::string::npos && text[end] == 'm') {
      at = end;
    } else {
      text[kept++] = text[at];
    }
  }
  text.resize(kept);
}

}  // namespace

bool Token::is_one_of(std::string_view words) const {
  return kind != string && is_among(text, words);
}

std::string clean_text(const std::string& label, std::string_view text) {
  auto clean = decode_within_limit(label, text);
  erase_colours(clean);
  blank_enclosing_quotes(clean);
  return clean;
}

Tokens::Tokens(std::string label, std::string_view text, Provenance known)
    : label_(std::move(label)),
      text_(clean_text(label_, text)),
      source_{label_, text_},
      provenance_(known) {
  auto& dialect = provenance_.dialect;
  provenance_.has_caret = text_.find('^') != std::string::npos;
  tokens_ = cut_into_tokens(source_, dialect, spellings_);
  if (dialect == Dialect::plain && !known.is_settled) {
    dialect = recognise_dialect(tokens_);
    if (dialect == Dialect::plain) return;
    tokens_ = std::vector<Token>();
    spellings_.clear();
    tokens_ = cut_into_tokens(source_, dialect, spellings_);
  }
  if (dialect == Dialect::sage) provenance_.is_python = recognise_python(tokens_) && !known.is_sage;
}

Cursor Cursor::first(std::size_t count) const {
  return {*tokens_, begin_, begin_ + std::min(count, size())};
}

Cursor Cursor::from(std::size_t skipped) const {
  return {*tokens_, begin_ + std::min(skipped, size()), end_};
}

std::size_t Cursor::find_outside_brackets(std::string_view words) const {
  int depth = 0;
  for (const auto& token : *this) {
    if (token.closes()) --depth;
    if (depth == 0 && token.is_one_of(words)) return &token - begin();
    if (token.opens()) ++depth;
  }
  return size();
}

bool Cursor::contains(std::string_view words) const {
  return std::any_of(begin(), end(), [&](const Token& token) { return token.is_one_of(words); });
}

std::size_t Cursor::bracket_length() const {
  const auto close = (*this)[0].opens() ? find_outside_brackets(") ] }") : size();
  return close < size() ? close + 1 : 0;
}

const Token& Cursor::next() {
  const auto& token = (*this)[0];
  if (!empty()) ++begin_;
  return token;
}

bool Cursor::accept(std::string_view word) {
  if (!(*this)[0].is(word)) return false;
  ++begin_;
  return true;
}

Cursor Cursor::bracketed() {
  if (!(*this)[0].opens()) fail_expecting("a bracket");
  const auto close = find_outside_brackets(") ] }");
  if (close == size()) fail("this bracket is never closed");
  const auto inside = first(close).from(1);
  begin_ += close + 1;
  return inside;
}

Cursor Cursor::argument() {
  const auto before = first(find_outside_brackets(","));
  *this = from(before.size() + 1);
  return before;
}

void Cursor::fail(std::string_view cause) const { source().fail(begin()->offset, cause); }

void Cursor::fail_expecting(std::string_view wanted) const {
  const auto& found = *begin();
  if (found.is("--") || found.is("//")) {
    fail(fmt::format("{} has two readings, arithmetic or a comment; write a comment with '#'",
                     quote(found.text)));
  }
  if (found.kind == Token::symbol && found.text.starts_with('\\')) {
    fail(fmt::format("{} is not supported in a polynomial", quote(found.text)));
  }
  fail(fmt::format("expected {}, but found {}", wanted,
                   found.kind == Token::end ? "the end" : quote(found.text)));
}

}  // namespace hironaka::input
