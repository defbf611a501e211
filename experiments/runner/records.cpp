#include "runner/records.hpp"

#include <algorithm>
#include <fstream>
#include <nlohmann/json.hpp>
#include <vector>

#include "hironaka/errors.hpp"

namespace hironaka {

void for_each_record(const std::filesystem::path& folder, const RecordVisitor& visit) {
  std::vector<std::filesystem::path> files;
  std::error_code error;
  for (const auto& entry : std::filesystem::directory_iterator(folder / "runs", error)) {
    if (entry.path().extension() == ".json") files.push_back(entry.path());
  }
  if (files.empty()) throw BadInput((folder / "runs").string() + ": no records");
  std::ranges::sort(files);
  for (const auto& file : files) {
    try {
      const auto record = nlohmann::ordered_json::parse(std::ifstream(file));
      if (record.at("format") != 1 || !record.at("status").is_string()) {
        throw BadInput(file.string() + ": not a record of format 1");
      }
      visit(file, record);
    } catch (const nlohmann::json::exception& cause) {
      throw BadInput(file.string() + ": not a valid record: " + cause.what());
    }
  }
}

}  // namespace hironaka
