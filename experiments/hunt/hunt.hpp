#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>

#include "hunt/settings.hpp"
#include "runner/merge.hpp"

namespace hironaka::hunt {

// How far to go. A folder may be taken up again with more effort.
struct Effort {
  std::optional<std::int64_t> evaluations;  // in all, those of earlier runs included
  std::optional<double> seconds;            // for this run
  int jobs = 1;
  Shard shard;
};

// Runs or resumes a hunt, and returns its hunt.json.
Json run_hunt(const Settings& settings, const Effort& effort, const std::filesystem::path& folder);

// Joins the finished shards of a census into what one run would have written.
Json merge_census_shards(const Folders& shards, const std::filesystem::path& target, int jobs);

}  // namespace hironaka::hunt
