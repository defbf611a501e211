#include "report/run_summary.hpp"

#include <fmt/format.h>

#include <utility>

#include "hironaka/errors.hpp"
#include "support/json.hpp"

namespace hironaka::report {
namespace {

using fits::field;

constexpr int time_digits = 3;

Json counter_array(const Json& counters) {
  if (counters.is_null()) return {};
  Json array = Json::array();
  for (const char* key : {"r", "m", "d", "n", "l", "q", "mu", "b"}) {
    array.push_back(counters.at(key));
  }
  return array;
}

Json node_array(const Json& node, std::size_t index) {
  const Json& parent = node.at("parent");
  if (index > 0 && parent.get<std::size_t>() >= index) {
    throw BadInput(fmt::format("node {} does not come after its parent", index));
  }
  return {parent,
          node.at("label"),
          node.at("edge"),
          field(node, "/order"),
          field(node, "/s"),
          counter_array(node.at("enter")),
          counter_array(node.at("peak")),
          counter_array(node.at("exit")),
          fits::rounded(node.value("seconds", 0.0), 2),
          field(node, "/derived/mu/text"),
          field(node, "/derived/n")};
}

Json measured_values(const Json& record, const fits::Measurement& measurement) {
  Json values = Json::object();
  for (const auto& [counter, value] : measurement.values) {
    values[counter] = counter == "seconds" ? Json(fits::rounded(value.get_d(), time_digits))
                                           : integer_to_json(value.get_num());
  }
  if (const Json& order = field(record, "/largest_order"); !order.is_null()) {
    values["order"] = integer_to_json(integer_from_json(order));
  }
  return values;
}

Json derived_values(const Json& record) {
  Json values = Json::object();
  if (const Json& marking = field(record, "/derived/mu"); !marking.is_null()) {
    values["mu"] = plottable_from_record(marking);
  }
  if (const Json& variable_count = field(record, "/derived/n"); !variable_count.is_null()) {
    values["n"] = plottable(integer_from_json(variable_count));
  }
  return values;
}

std::string input_text(const Json& record) {
  std::string text;
  const auto append = [&](const char* introduction, const char* pointer) {
    for (const Json& item : field(record, pointer)) {
      text += std::exchange(introduction, ", ") + item.get<std::string>();
    }
  };
  append("", "/input/generators");
  append(" on the zeros of ", "/input/ambient");
  append(" with boundary ", "/input/boundary");
  if (const Json& marking = field(record, "/input/mu"); !text.empty() && marking != 1) {
    text += ", μ = " + cell_text(marking);
  }
  return text;
}

Json json_or_null(const std::optional<std::int64_t>& value) {
  return value ? Json(*value) : Json();
}

}  // namespace

Json summarize_run(const std::filesystem::path& file, const Json& record,
                   const fits::Measurement& measurement, Predictions& predictions) {
  const auto text = [&record](const char* pointer) { return cell_text(field(record, pointer)); };
  return {{"number", field(record, "/case/number")},
          {"file", file.filename().string()},
          {"family", measurement.family},
          {"series", measurement.series},
          {"label", record.contains("case") ? text("/case/label") : file.stem().string()},
          {"parameter", json_or_null(measurement.parameter)},
          {"status", record.at("status")},
          {"reason", text("/stop/reason") + text("/message")},
          {"engine", text("/options/engine")},
          {"variant", text("/options/variant")},
          {"goal", text("/options/goal")},
          {"characteristic", text("/input/characteristic")},
          {"ideal", input_text(record)},
          {"degree", json_or_null(measurement.input_degree)},
          {"m", json_or_null(measurement.dimension)},
          {"lct", text("/lct")},
          {"measured", measured_values(record, measurement)},
          {"derived", derived_values(record)},
          {"size", predictions.index_of(record)}};
}

Json run_details(const Json& record) {
  Json tree = Json::array();
  for (const Json& node : field(record, "/tree")) tree.push_back(node_array(node, tree.size()));
  const Json& complex = field(record, "/dual_complex");
  for (const Json& cell : field(complex, "/cells")) {
    for (const Json& vertex : cell.at("vertices")) {
      if (vertex.get<std::size_t>() >= complex.at("vertices").size()) {
        throw BadInput("a cell of the dual complex names no vertex");
      }
    }
  }
  return {{"tree", std::move(tree)},
          {"dual", complex},
          {"boundary_count", field(record, "/input/boundary").size()}};
}

std::string resolution_signature(const Json& record) {
  std::string signature = field(record, "/centres").dump() + field(record, "/lct").dump();
  for (const Json& node : field(record, "/tree")) {
    for (const char* key : {"parent", "edge", "order", "s", "blowups"}) {
      signature += node.value(key, Json()).dump() + ",";
    }
  }
  return signature;
}

}  // namespace hironaka::report
