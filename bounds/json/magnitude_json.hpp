#pragma once

#include <nlohmann/json_fwd.hpp>

#include "bounds/bounds.hpp"

// Found by nlohmann/json, so that `json["bound"] = magnitude` works for both kinds of object.
namespace hironaka::bounds {

// {"text": …} with one of "exact", "log10" and "arrows".
void to_json(nlohmann::json& json, const Magnitude& magnitude);
void to_json(nlohmann::ordered_json& json, const Magnitude& magnitude);

// A magnitude, or an object of them under r, m, d, n, l, q, mu.
void to_json(nlohmann::json& json, const Value& value);
void to_json(nlohmann::ordered_json& json, const Value& value);

}  // namespace hironaka::bounds
