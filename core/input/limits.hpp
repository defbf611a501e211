#pragma once

#include <cstddef>
#include <cstdint>

// docs/input.md states these; keep the two in step.
namespace hironaka::input::limits {

inline constexpr std::size_t text_bytes = std::size_t{4} << 20;
inline constexpr std::size_t symbols = 1'500'000;
inline constexpr std::size_t statements = 100'000;
inline constexpr std::size_t name_length = 100;
inline constexpr int nesting = 200;
inline constexpr std::size_t variables = 256;
inline constexpr std::size_t generators = 100'000;
inline constexpr std::int64_t degree = 1'000'000;  // of a polynomial; also any exponent
inline constexpr std::int64_t marking = 1'000'000'000;
inline constexpr std::size_t terms = 1'000'000;  // of one polynomial, after expansion
inline constexpr std::size_t digits = 100'000;   // of one coefficient, after expansion
inline constexpr std::size_t polynomial_bytes = std::size_t{32} << 20;
inline constexpr double expansion_steps = 1e8;  // operations on machine words, for the whole input

}  // namespace hironaka::input::limits
