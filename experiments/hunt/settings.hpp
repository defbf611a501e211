#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "hunt/input_class.hpp"
#include "job/job.hpp"
#include "runner/suite.hpp"

namespace hironaka::hunt {

// All that decides which inputs a hunt tries and how they score. It is kept in the manifest.
struct Settings {
  std::string mode = "search";  // or "census", or "random" for sampling without selection
  std::string objective = "r";
  InputClass inputs;
  std::map<std::string, std::string> flags;  // of `resolve`, such as {"mu", "2"}
  CaseLimits limits{2, 1024};                // of one input
  std::int64_t seed = 0;
  std::vector<std::string> starts;  // the first inputs of a search
  int champion_count = 3;

  void validate() const;  // throws BadInput
  [[nodiscard]] bool is_census() const { return mode == "census"; }
  [[nodiscard]] Job job_for(const std::string& ideal) const;

  [[nodiscard]] Json to_json() const;
  static Settings from_json(const Json& stored);
};

}  // namespace hironaka::hunt
