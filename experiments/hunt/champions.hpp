#pragma once

#include <optional>

#include "hunt/settings.hpp"
#include "runner/folder.hpp"

namespace hironaka::hunt {

// From the folder's inputs.csv to its other files: the champions are shrunk, replayed with their
// charts and checked. `complete` says that no input is left to try. Returns hunt.json.
Json crown_champions(const Settings& settings, const ResultFolder& folder, bool complete, int jobs,
                     std::optional<double> shrink_seconds = {});

// What the manifest of a hunt holds beside its identity.
Json describe_hunt(const Settings& settings, const Suite& champions = {});

}  // namespace hironaka::hunt
