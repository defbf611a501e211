#pragma once

#include <filesystem>
#include <vector>

#include "runner/folder.hpp"

namespace hironaka {

using Folders = std::vector<std::filesystem::path>;

// The identity of the whole run. Throws BadInput unless the folders are its shards, each once.
Identity identity_of_shards(const Folders& shards);

// Copies the records of `bench` shards. Throws BadInput, before it writes, if one is unfinished.
ResultFolder merge_bench_shards(const Folders& shards, const std::filesystem::path& target);

}  // namespace hironaka
