#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "job/job.hpp"
#include "runner/suite.hpp"
#include "suites/template.hpp"

// A family as its file states it, and its expansion into cases.
namespace hironaka::suites {

// "suite.toml, line 3". It starts every message about what stands there.
using Place = std::string;

struct Setting {
  std::string text;
  Place place;
};
using Settings = std::map<std::string, Setting>;

// A range, a list or a table of rows. The cases are all ways to take one choice from each.
struct Dimension {
  std::vector<Parameters> choices;
  Place place;
  bool is_table = false;
};

struct DerivedParameter {
  std::string name;
  Setting formula;
};

struct FamilyDefinition {
  Family notes;
  Place place;
  Setting ideal;
  std::optional<Setting> label, axis, where;
  Settings flags;  // templates for the flags of `resolve`, and for "charts"
  std::vector<Dimension> dimensions;
  std::vector<DerivedParameter> derived;
};

struct PlannedCase {
  Case entry;  // without `run`
  Job job;
  Place place;
};

// Throws BadInput, with the place, for a parameter that nothing uses: it is a misspelt key.
void require_parameters_used(const FamilyDefinition& family);

// Throws BadInput with the place. The ideals are not read yet.
std::vector<PlannedCase> expand_family(const FamilyDefinition& family, TemplateExpander& expander);

// Reads the ideal, to throw BadInput with the place if it is bad, and makes the case runnable.
Case finish_case(PlannedCase planned);

// "time-limit" for that key or "time_limit"; nothing if the key is no flag.
std::optional<std::string> flag_named(std::string key);

}  // namespace hironaka::suites
