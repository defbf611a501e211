#pragma once

#include <random>

#include "literal/probe.hpp"

namespace hironaka::lemmas {

// A small marked ideal whose support holds the origin, with a centre through it for a blow-up. A
// curved X may turn out singular, and the operation undefined or too large.
Probe random_probe(ProbeKind kind, bool curved, std::mt19937_64& generator);

}  // namespace hironaka::lemmas
