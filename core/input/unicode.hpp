#pragma once

#include <cstddef>
#include <string_view>

namespace hironaka::input {

struct CodePoint {
  char32_t value = 0;
  std::size_t length = 0;  // in bytes; 0 if the text does not start with valid UTF-8
};

CodePoint first_code_point(std::string_view text);

// Unlike <cctype>, these ignore the locale and accept any byte.
inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
inline bool is_name_character(char c) { return is_letter(c) || is_digit(c) || c == '_'; }
inline bool is_space(char c) { return c == ' ' || c == '\t' || c == '\n'; }

}  // namespace hironaka::input
