#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "input/variables.hpp"

// The declarations of rings and variables, in every dialect.
namespace hironaka::input {

struct RingDeclaration {
  std::string name;
  DeclaredVariables variables;
  std::optional<std::uint64_t> characteristic;
  std::vector<std::string> notes;
  std::string refusal;  // why nothing over this ring can be read; empty if all is well
};

// The text that the script last gave to a name, for `n = 3` or `kk = ZZ/101`.
using Lookup = std::function<std::optional<Cursor>(std::string_view)>;

// Such as "x,y,z", "x(1..3)", "a..d", "x_0..x_3", "[:x, :y]" or "'x y z'".
std::vector<std::string> read_variable_names(Cursor cursor, const Lookup& lookup);

// Refuses what is not 0 or a prime below 2^63.
std::uint64_t read_characteristic(Cursor cursor, const Lookup& lookup);

// What follows `ring r =` in Singular.
RingDeclaration read_singular_ring(Cursor value, const Lookup& lookup);

// Does the value start like QQ[x,y] or PolynomialRing(…)?
bool declares_ring(const Cursor& value, const Lookup& lookup);
// `target` is the left of the assignment, such as `R.<x,y>` or `R, (x,y)`; it may be empty.
RingDeclaration read_ring(Cursor target, Cursor value, const Lookup& lookup);

// Records that a target such as `x, y` or `x` names the ring's variables.
void add_aliases(RingDeclaration& ring, Cursor target, int first_index);

[[noreturn]] void refuse_quotient_ring(const Cursor& at);
[[noreturn]] void refuse_field_extension(const Cursor& at);

}  // namespace hironaka::input
