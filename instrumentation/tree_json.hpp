#pragma once

#include <cstddef>
#include <vector>

#include "instrumentation/json.hpp"
#include "instrumentation/tree.hpp"

// The measured parts of a run record, as docs/record.md describes them.
namespace hironaka {

const char* name_of(Status status);
Json counters_json(const Counters& counters);
Json centres_json(const std::vector<Centre>& centres);
Json nodes_json(const RunTree& tree);

// To the microsecond; further digits are noise.
double rounded_seconds(double seconds);

// An empty object with room for its fields. One that grows copies all it holds.
Json object_with_room(std::size_t field_count);

}  // namespace hironaka
