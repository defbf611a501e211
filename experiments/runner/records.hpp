#pragma once

#include <filesystem>
#include <functional>
#include <nlohmann/json_fwd.hpp>
#include <vector>

namespace hironaka {

using RecordVisitor =
    std::function<void(const std::filesystem::path& file, const nlohmann::ordered_json& record)>;

// Reads folder/runs/*.json one at a time, in the order of the cases. Throws BadInput that names the
// file if there is no record, or one is truncated, of a newer format, no record at all, or from
// another suite than the folder's manifest. A JSON error in `visit` is reported in the same way.
// A folder needs no manifest, and then a record needs no "case".
void for_each_record(const std::filesystem::path& folder, const RecordVisitor& visit);

// The files that for_each_record reads, if there are any.
std::vector<std::filesystem::path> record_files(const std::filesystem::path& folder);

}  // namespace hironaka
