#include "input/unicode.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "hironaka/errors.hpp"
#include "input/input.hpp"

namespace hironaka::input {
namespace {

using namespace std::string_view_literals;

bool is_scalar_value(char32_t value) {
  return value < 0xD800 || (value >= 0xE000 && value <= 0x10FFFF);
}

// Collects code points as clean UTF-8.
class CleanText {
 public:
  void add(char32_t value) {
    const bool ends_crlf = after_return_ && value == '\n';
    after_return_ = value == '\r';
    if (value == 0 || !is_scalar_value(value)) refuse();
    if (ends_crlf || is_invisible(value)) return;
    if (value == '\r' || value == '\f' || value == 0x2028 || value == 0x2029) value = '\n';
    encode(is_wide_space(value) ? U' ' : value);
  }
  [[noreturn]] void refuse() const {
    throw BadInput("line " + std::to_string(1 + std::ranges::count(text_, '\n')) +
                   ": this is binary data or damaged text; save it as UTF-8");
  }
  std::string take() { return std::move(text_); }

 private:
  static bool is_invisible(char32_t value) {
    return value == 0xFEFF || value == 0xAD || value == 0x1A || value == 0x2060 ||
           (value >= 0x200B && value <= 0x200F);
  }
  static bool is_wide_space(char32_t value) {
    return value == 0xA0 || (value >= 0x2000 && value <= 0x200A) || value == 0x202F ||
           value == 0x205F || value == 0x3000;
  }
  void encode(char32_t value) {
    constexpr std::array<char32_t, 4> lead = {0, 0xC0, 0xE0, 0xF0};
    const int more = (value >= 0x80) + (value >= 0x800) + (value >= 0x10000);
    text_ += static_cast<char>(lead[more] | (value >> (6 * more)));
    for (int i = more - 1; i >= 0; --i)
      text_ += static_cast<char>(0x80 | ((value >> (6 * i)) & 63));
  }

  std::string text_;
  bool after_return_ = false;
};

void decode_wide(std::string_view bytes, std::size_t width, bool big_endian, CleanText& text) {
  char32_t high_surrogate = 0;
  for (; bytes.size() >= width; bytes.remove_prefix(width)) {
    char32_t unit = 0;
    for (std::size_t i = 0; i < width; ++i) {
      unit = unit << 8 | static_cast<unsigned char>(bytes[big_endian ? i : width - 1 - i]);
    }
    if (high_surrogate != 0) {
      if (unit < 0xDC00 || unit > 0xDFFF) text.refuse();
      text.add(0x10000 + ((high_surrogate - 0xD800) << 10) + (unit - 0xDC00));
      high_surrogate = 0;
    } else if (unit >= 0xD800 && unit < 0xDC00) {
      high_surrogate = unit;
    } else {
      text.add(unit);
    }
  }
  if (!bytes.empty() || high_surrogate != 0) text.refuse();
}

char32_t from_windows_1252(unsigned char byte) {
  constexpr std::u32string_view block = U"€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ";
  return byte >= 0x80 && byte < 0xA0 ? block[byte - 0x80] : byte;
}

}  // namespace

CodePoint first_code_point(std::string_view text) {
  if (text.empty()) return {};
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return {lead, 1};
  const std::size_t length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
  if (lead < 0xC2 || lead > 0xF4 || text.size() < length) return {};
  char32_t value = lead & (0x7F >> length);
  for (std::size_t i = 1; i < length; ++i) {
    if ((text[i] & 0xC0) != 0x80) return {};
    value = value << 6 | (text[i] & 63);
  }
  constexpr std::array<char32_t, 5> least = {0, 0, 0x80, 0x800, 0x10000};
  if (value < least[length] || !is_scalar_value(value)) return {};
  return {value, length};
}

std::string decode_text(std::string_view bytes) {
  CleanText text;
  const bool first_is_zero = bytes.size() >= 2 && bytes[0] == 0;
  const bool second_is_zero = bytes.size() >= 2 && bytes[1] == 0;
  if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) {
    decode_wide(bytes, 4, first_is_zero, text);
  } else if (bytes.starts_with("\xFE\xFF") || first_is_zero) {
    decode_wide(bytes, 2, true, text);
  } else if (bytes.starts_with("\xFF\xFE") || second_is_zero) {
    decode_wide(bytes, 2, false, text);
  } else {
    while (!bytes.empty()) {
      const auto [value, length] = first_code_point(bytes);
      text.add(length > 0 ? value : from_windows_1252(bytes[0]));
      bytes.remove_prefix(std::max<std::size_t>(length, 1));
    }
  }
  return text.take();
}

}  // namespace hironaka::input
