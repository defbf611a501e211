#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "suites/family.hpp"

namespace hironaka::suites {

struct SuiteFile {
  std::string name;  // may be empty
  std::string description;
  std::vector<Setting> includes;
  std::vector<FamilyDefinition> families;
};

// Reads decoded TOML. `case_count` counts the cases of this and earlier files against the limit.
// Throws BadInput with `origin`, the line and the cause.
SuiteFile read_suite_file(const std::string& text, const std::string& origin,
                          std::size_t& case_count);

}  // namespace hironaka::suites
