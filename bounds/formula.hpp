#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "bounds/bounds.hpp"

namespace hironaka::bounds {

enum class Notation { text, latex };

struct Equation {
  std::string left, right;
};

// The bound with the given arguments put in and folded, then each named step that it rests on.
// The constants stay named in the steps, and in the bound until a size is given, unless they are
// set.
std::vector<Equation> formula(std::string_view name, const Arguments& arguments,
                              const Settings& settings, Notation notation);

// A whole LaTeX document: the equations, then each note as a line of mathematics.
std::string latex_document(const std::vector<Equation>& equations,
                           const std::vector<std::string>& notes);

}  // namespace hironaka::bounds
