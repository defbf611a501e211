#pragma once

#include "geometry/provenance.hpp"
#include "hironaka/observer.hpp"

namespace hironaka::fast {

// What the pieces of one centre, in different charts, say of it together.
class CentreSummary {
 public:
  void include(int dimension, const std::vector<DivisorData>& divisors, geometry::BasePoints over);
  void include(const CentreSummary& other);
  // With its image only if that of every piece is known. It takes the memory of `spare`.
  [[nodiscard]] Centre centre(Centre spare) &&;

 private:
  std::vector<DivisorData>& divisors_over(geometry::BasePoints over);

  int dimension_ = 0;
  std::vector<std::pair<geometry::BasePoints, std::vector<DivisorData>>> parts_;
};

}  // namespace hironaka::fast
