#include "report/variants.hpp"

#include "report/run_summary.hpp"

namespace hironaka::report {

void VariantPairs::add(const Json& record, std::size_t run) {
  using fits::field;
  if (field(record, "/options/engine") != "literal") return;
  if (field(record, "/input/generators").empty()) return;
  const std::string input = record.at("input").dump() + field(record, "/options/goal").dump();
  const auto [place, is_new] = places_.try_emplace(input, pairs_.size());
  if (is_new) pairs_.emplace_back();
  Side side{run};
  if (record.at("status") == "resolved") side.signature = resolution_signature(record);
  pairs_[place->second][field(record, "/options/variant") == "bierstone-milman" ? 1 : 0] = side;
}

Json VariantPairs::pairs() const {
  Json complete = Json::array();
  for (const auto& [with, without] : pairs_) {
    if (!with || !without) continue;
    const bool are_finished = with->signature && without->signature;
    complete.push_back(
        {{"homogenized", with->run},
         {"plain", without->run},
         {"same_centres", are_finished ? Json(with->signature == without->signature) : Json()}});
  }
  return complete;
}

}  // namespace hironaka::report
