#pragma once

#include <string_view>

// The vocabulary of the systems whose text is read.
namespace hironaka::input {

// Is `word` one of the space-separated `words`?
bool is_among(std::string_view word, std::string_view words);

bool is_greek(std::string_view name);
std::string_view greek_name(char32_t letter);  // empty for any other character
bool is_analytic_function(std::string_view name);
bool is_ideal_constructor(std::string_view name);
bool is_rational_constructor(std::string_view name);
bool is_ring_constructor(std::string_view name);
bool is_singular_type(std::string_view name);
// Such as expand, whose value is its argument.
bool is_identity_function(std::string_view name);

}  // namespace hironaka::input
