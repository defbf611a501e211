#pragma once

#include <cstdint>

#include "instrumentation/json.hpp"
#include "literal/probe.hpp"
#include "runner/suite.hpp"

namespace hironaka::lemmas {

// Runs it, and gives an entry of a record of probes: its input and its steps.
Json probe_entry(const Probe& probe);

// A record of kind "probes" with `count` entries, on affine space or on curved varieties.
Json probe_batch(ProbeKind kind, bool curved, std::uint64_t seed, int count);

// The built-in suite `probes`, which the suite `lemmas` includes.
Suite probe_suite();

}  // namespace hironaka::lemmas
