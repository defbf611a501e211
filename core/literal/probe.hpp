#pragma once

#include <array>
#include <vector>

#include "literal/literal_engine.hpp"

namespace hironaka {

// One operation of the literal engine on its own. H and C are applied to the companion ideal.
enum class ProbeKind { blow_up, derivative, companion, homogenized, coefficient, whole_j };
inline constexpr std::array probe_names{"blow-up", "D", "O", "H", "C", "J"};

struct Probe {
  ProbeKind kind = ProbeKind::whole_j;
  Problem problem;
  Polynomials centre;  // of a blow-up: a smooth subvariety of the support, with normal crossings
  LiteralOptions options;
};

// The sizes that it gave, in each neighbourhood. Throws BadInput if the operation is not defined on
// this marked ideal, and LimitReached past the limits.
std::vector<LiteralStep> run_probe(const Probe& probe);

}  // namespace hironaka
