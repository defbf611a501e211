#pragma once

#include <fstream>
#include <map>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

namespace hironaka::testing {

using Row = std::map<std::string, std::string>;

// A table of tests/cases: tab-separated, with a header, after comments.
inline std::vector<Row> read_cases(const std::string& name) {
  std::ifstream file(std::string(HIRONAKA_TESTS_DIR) + "/cases/" + name);
  std::vector<std::string> columns;
  std::vector<Row> rows;
  for (std::string line; std::getline(file, line);) {
    if (line.starts_with('#')) continue;
    std::istringstream cells(line);
    if (columns.empty()) {
      for (std::string cell; std::getline(cells, cell, '\t');) columns.push_back(cell);
      continue;
    }
    Row& row = rows.emplace_back();
    for (const std::string& column : columns) std::getline(cells, row[column], '\t');
  }
  if (rows.empty()) throw std::runtime_error("no cases in " + name);
  return rows;
}

}  // namespace hironaka::testing
