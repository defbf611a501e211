#pragma once

#include <cstdint>
#include <map>
#include <utility>

#include "check/locus.hpp"

namespace hironaka::invariants {

using PointSet = check::Locus;

// The topological Euler characteristic, exactly, of sets that are defined over Q. A variable that
// does not occur makes no difference, since χ(C) = 1.
class EulerCharacteristic {
 public:
  std::int64_t operator()(PointSet set);

 private:
  std::int64_t of_simplified(const PointSet& set);

  // By the number of variables, then by equations and units.
  std::map<int, std::map<std::pair<Polynomials, Polynomials>, std::int64_t>> known_;
};

}  // namespace hironaka::invariants
