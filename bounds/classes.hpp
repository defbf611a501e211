#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "bounds/bounds.hpp"
#include "bounds/expression.hpp"

namespace hironaka::bounds {

// A Grzegorczyk class that holds a function, by the paper's closure rules. It may not be the least.
struct Classification {
  std::optional<int> index;  // The k of E^k. Empty if it depends on a dimension that is not given.
  std::string text;          // "5", or "m+3".
  std::vector<std::string> derivation;  // Each line rests on those before it.
};

// The class is the function's: of the arguments, only the dimension matters.
Classification classify(const Definition& definition, const Arguments& arguments);

}  // namespace hironaka::bounds
