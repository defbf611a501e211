#pragma once

#include <vector>

#include "cli/command.hpp"

namespace hironaka::cli {

// Each is defined in <name>_command.cpp.

// In the order of --help.
inline std::vector<Command> all_commands() {
  std::vector<Command> commands;
  return commands;
}

}  // namespace hironaka::cli
