#include "bounds_json/magnitude_json.hpp"

#include <nlohmann/json.hpp>

namespace hironaka::bounds {
namespace {

template <typename Json>
void write_magnitude(Json& json, const Magnitude& magnitude) {
  json = Json::object();
  json["text"] = magnitude.text();
  if (const auto exact = magnitude.exact()) {
    json["exact"] = exact->get_str();
  } else if (const auto range = magnitude.logarithms()) {
    json["log10"]["times"] = range->times;
    json["log10"]["lower"] = range->lower;
    json["log10"]["upper"] = range->upper;
  } else if (const auto arrows = magnitude.arrows()) {
    json["arrows"]["lower"] = arrows->lower;
    json["arrows"]["upper"] = arrows->upper;
  }
}

template <typename Json>
void write_value(Json& json, const Value& value) {
  if (!value.is_vector()) return write_magnitude(json, value.scalar());
  json = Json::object();
  for (const auto& name : coordinate_names()) write_magnitude(json[name], value.at(name));
}

}  // namespace

void to_json(nlohmann::json& json, const Magnitude& magnitude) { write_magnitude(json, magnitude); }
void to_json(nlohmann::ordered_json& json, const Magnitude& magnitude) {
  write_magnitude(json, magnitude);
}
void to_json(nlohmann::json& json, const Value& value) { write_value(json, value); }
void to_json(nlohmann::ordered_json& json, const Value& value) { write_value(json, value); }

}  // namespace hironaka::bounds
