#include "instrumentation/tree_json.hpp"

#include <array>
#include <cmath>
#include <nlohmann/json.hpp>

namespace hironaka {
namespace {

struct EdgeNames {
  const char* edge;
  const char* target;
};

Json node_json(const TreeNode& node, std::size_t id) {
  static constexpr std::array<EdgeNames, 5> names{
      {{"", "2"}, {"2a", "1"}, {"2b", "M"}, {"1a", "2"}, {"1b", "2"}}};
  const Edge edge = node.step.edge;
  const EdgeNames& name = names.at(static_cast<std::size_t>(edge));
  Json json = object_with_room(14);  // a caller adds up to two
  json["id"] = id;
  json["parent"] = node.parent ? Json(*node.parent) : Json();
  json["label"] = name.target;
  json["edge"] = edge == Edge::root ? Json() : Json(name.edge);
  json["order"] = edge == Edge::step_2a ? Json(node.step.order.get_str()) : Json();
  json["s"] = edge == Edge::step_1a ? Json(node.step.old_divisors) : Json();
  json["enter"] = counters_json(node.enter);
  json["peak"] = counters_json(node.peak);
  json["exit"] = node.exit ? counters_json(*node.exit) : Json();
  json["blowups"] = std::array{node.first_blowup, node.end_blowup};
  json["seconds"] = rounded_seconds(node.end.seconds - node.start.seconds);
  json["groebner_bases"] = node.end.groebner_bases - node.start.groebner_bases;
  return json;
}

}  // namespace

const char* name_of(Status status) {
  static constexpr std::array names{"resolved",     "time-limit",  "memory-limit",
                                    "blowup-limit", "interrupted", "characteristic-too-small"};
  return names.at(static_cast<std::size_t>(status));
}

Json counters_json(const Counters& counters) {
  Json json = object_with_room(8);
  auto& fields = json.get_ref<Json::object_t&>();
  fields.emplace_back("r", integer_to_json(counters.blowups));
  fields.emplace_back("m", integer_to_json(counters.dimension));
  fields.emplace_back("d", integer_to_json(counters.degree));
  fields.emplace_back("n", integer_to_json(counters.variable_count));
  fields.emplace_back("l", integer_to_json(counters.polynomial_count));
  fields.emplace_back("q", integer_to_json(counters.chart_count));
  fields.emplace_back("mu", integer_to_json(counters.marking));
  fields.emplace_back("b", integer_to_json(counters.coefficient_bits));
  return json;
}

Json centres_json(const std::vector<Centre>& centres) {
  Json list = Json::array();
  for (const Centre& centre : centres) {
    Json& entry = list.emplace_back(object_with_room(2));
    entry["dim"] = centre.dimension;
    Json& divisors = entry["divisors"] = Json::array();
    for (const DivisorData& data : centre.divisors) {
      Json& divisor = divisors.emplace_back(object_with_room(2));
      divisor["N"] = integer_to_json(data.multiplicity);
      divisor["nu"] = integer_to_json(data.log_discrepancy);
    }
  }
  return list;
}

Json nodes_json(const RunTree& tree) {
  Json list = Json::array();
  for (const TreeNode& node : tree.nodes) list.push_back(node_json(node, list.size()));
  return list;
}

double rounded_seconds(double seconds) { return std::round(seconds * 1e6) / 1e6; }

Json object_with_room(std::size_t field_count) {
  Json object = Json::object();
  object.get_ref<Json::object_t&>().reserve(field_count);
  return object;
}

}  // namespace hironaka
