#pragma once

#include <array>
#include <span>
#include <string>
#include <string_view>

#include "algebra/polynomial.hpp"

namespace hironaka::input {

enum class Dialect { plain, singular, macaulay2, sage, oscar, magma, maple, mathematica, latex };

inline constexpr std::array<std::string_view, 9> dialect_names = {
    "plain", "singular", "macaulay2", "sage", "oscar", "magma", "maple", "mathematica", "latex"};

inline std::string_view name_of(Dialect dialect) {
  return dialect_names[static_cast<std::size_t>(dialect)];
}

// A program, as opposed to formulas: it may hold commands, and its brackets make lists.
inline bool is_program(Dialect dialect) {
  return dialect != Dialect::plain && dialect != Dialect::mathematica && dialect != Dialect::latex;
}

inline bool ignores_line_ends(Dialect dialect) {
  return dialect == Dialect::singular || dialect == Dialect::magma || dialect == Dialect::maple;
}

// The names are written as they are, so they must be valid in the dialect.
std::string print_polynomial(const Polynomial& polynomial, std::span<const std::string> names,
                             Dialect dialect);

// The ideal as that system's users would write it, with its ring where the dialect has rings.
std::string print_ideal(Ring ring, const Polynomials& generators,
                        std::span<const std::string> names, Dialect dialect);

// x_1, x1 and x(1) become x_{1}, and alpha becomes \alpha. Any name gives valid math-mode LaTeX.
std::string latex_name(std::string_view name);

}  // namespace hironaka::input
