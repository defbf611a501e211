#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "runner/suite.hpp"

namespace hironaka::suites {

// The last parameter of that name, or null.
const ParameterValue* find_parameter(const Parameters& parameters, std::string_view name);

// Evaluates integer arithmetic such as "2*fib(k) + 1" or "gcd(a, b) == 1". Throws BadInput, also
// on overflow.
std::int64_t evaluate_integer(std::string_view text, const Parameters& parameters);

// The same for expressions with commas between them.
std::vector<std::int64_t> evaluate_integers(std::string_view text, const Parameters& parameters);

}  // namespace hironaka::suites
