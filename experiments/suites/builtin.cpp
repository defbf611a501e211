#include "suites/builtin.hpp"

#include <algorithm>
#include <map>

#include "lemmas/probes.hpp"
#include "support/machine.hpp"

namespace hironaka::suites {
namespace {

// The suites that no template can express.
const std::map<std::string, Suite (*)()> coded_suites{{"probes", lemmas::probe_suite}};

}  // namespace

std::vector<std::string> builtin_names() {
  std::vector<std::string> names;
  names.reserve(coded_suites.size());
  for (const auto& suite : coded_suites) names.push_back(suite.first);
  for (const auto& file : std::filesystem::directory_iterator(data_folder() / "suites")) {
    if (file.path().extension() == ".toml") names.push_back(file.path().stem().string());
  }
  std::ranges::sort(names);
  return names;
}

std::optional<std::filesystem::path> builtin_file(const std::string& name) {
  if (name.find_first_of("./") != std::string::npos) return std::nullopt;
  const auto file = data_folder() / "suites" / (name + ".toml");
  if (std::error_code ignored; !exists(file, ignored)) return std::nullopt;
  return file;
}

std::optional<Suite> coded_suite(const std::string& name) {
  const auto found = coded_suites.find(name);
  if (found == coded_suites.end()) return std::nullopt;
  return found->second();
}

}  // namespace hironaka::suites
