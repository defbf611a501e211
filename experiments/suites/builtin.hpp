#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "runner/suite.hpp"

namespace hironaka::suites {

std::vector<std::string> builtin_names();  // sorted

// A built-in suite is an installed TOML file, or else written in C++.
std::optional<std::filesystem::path> builtin_file(const std::string& name);
std::optional<Suite> coded_suite(const std::string& name);

}  // namespace hironaka::suites
