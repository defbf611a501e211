#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <string_view>

#include "runner/suite.hpp"

// From a name or a file to cases that are ready to run. Every ideal is read on the way, and a fault
// throws BadInput with file, line and cause.
namespace hironaka::suites {

// Flags of the command line, such as {"time-limit", "5"}. They win over the suite's own.
using Overrides = std::map<std::string, std::string>;

// A built-in name wins over a file of the same name; "./quick" is the file.
Suite load_suite(const std::string& name_or_file, const Overrides& overrides = {});

// The same from the bytes of a file, in any encoding that input::decode_text knows.
Suite parse_suite(std::string_view bytes, const std::filesystem::path& file,
                  const Overrides& overrides = {});

}  // namespace hironaka::suites
