#pragma once

#include <filesystem>
#include <string>

#include "bounds/bounds.hpp"
#include "instrumentation/json.hpp"

namespace hironaka::lemmas {

// Tests every claim on a result folder, with these constants; docs/lemmas.md has the fields. It
// writes nothing. Throws BadInput, naming the file, for a folder without records or a bad record.
Json validate_folder(const std::filesystem::path& folder, const bounds::Settings& settings = {});

// The same for one entry of a record of probes.
Json validate_probe(const Json& probe);

// The same for one record.
Json validate_record(const Json& record);

// Either result, for people.
std::string validation_text(const Json& validation);

}  // namespace hironaka::lemmas
