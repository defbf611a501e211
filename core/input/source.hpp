#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace hironaka::input {

// A text, and what to call it in messages.
struct Source {
  std::string_view label;
  std::string_view text;

  // Such as "line 2, column 7". Columns count characters, from 1.
  [[nodiscard]] std::string place(std::size_t offset) const;
  // Throws BadInput with the place, the cause and the marked line.
  [[noreturn]] void fail(std::size_t offset, std::string_view cause) const;
};

// In quotes, shortened, and without control characters.
std::string quote(std::string_view text);

}  // namespace hironaka::input
