#pragma once

#include <cstdint>
#include <functional>
#include <nlohmann/json_fwd.hpp>
#include <string>
#include <utility>
#include <variant>
#include <vector>

// What the runner runs. A suite comes from a TOML file, or from code that fills these in.
namespace hironaka {

struct CaseLimits {
  double seconds = 60;
  std::int64_t mebibytes = 2048;
};

using ParameterValue = std::variant<std::int64_t, std::string>;
using Parameters = std::vector<std::pair<std::string, ParameterValue>>;

struct Case {
  std::string family;
  Parameters parameters;
  std::string axis;    // the integer parameter along which the family grows; may be empty
  std::string series;  // the parameters that stay fixed along the axis, such as "a=2"
  std::string label;   // for people; by default the family and its parameters
  // All else that decides the record, in any spelling. A folder is resumed only if it is the same.
  std::string definition;
  CaseLimits limits;
  // Called in a child process, which is killed soon after its limits. Returns the record: an object
  // with "format" and "status" ("resolved" if it finished), and with "kind" unless it is the record
  // of a resolution. An exception becomes a record of status "error".
  std::function<nlohmann::ordered_json(const CaseLimits&)> run;
};

struct Family {
  std::string name;
  std::string description;
  std::string conjecture;
};

struct Suite {
  std::string name;
  std::string description;
  std::vector<Family> families;  // optional notes on the families of the cases
  std::vector<Case> cases;
};

}  // namespace hironaka
