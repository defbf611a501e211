#include <nlohmann/json.hpp>

#include "export/export.hpp"
#include "fuzz/targets.hpp"
#include "support/json.hpp"

namespace hironaka::fuzz {

// The exports read the tree and, through the reader that `check` uses, the charts.
void read_record(std::string_view bytes) {
  const auto record = parse_json(bytes, "record.json");
  require_format(record, 1, "run record", "record.json");
  exports::to_latex(record);
  exports::to_dot(record);
  if (!record.contains("charts")) return;
  exports::to_singular(record);
  exports::to_macaulay2(record);
}

}  // namespace hironaka::fuzz
