#include "fast/centre_summary.hpp"

#include <algorithm>

namespace hironaka::fast {
namespace {

// The charts of one blow-up mostly share their divisor.
void append(std::vector<DivisorData>& all, const std::vector<DivisorData>& divisors) {
  for (const DivisorData& divisor : divisors) {
    if (all.empty() || all.back() != divisor) all.push_back(divisor);
  }
}

void make_distinct(std::vector<DivisorData>& divisors) {
  std::ranges::sort(divisors);
  divisors.erase(std::unique(divisors.begin(), divisors.end()), divisors.end());
}

}  // namespace

std::vector<DivisorData>& CentreSummary::divisors_over(geometry::BasePoints over) {
  for (auto& [points, divisors] : parts_) {
    if (points == over) return divisors;
  }
  return parts_.emplace_back(over, std::vector<DivisorData>{}).second;
}

void CentreSummary::include(int dimension, const std::vector<DivisorData>& divisors,
                            geometry::BasePoints over) {
  dimension_ = std::max(dimension_, dimension);
  append(divisors_over(over), divisors);
}

void CentreSummary::include(const CentreSummary& other) {
  for (const auto& [over, divisors] : other.parts_) include(other.dimension_, divisors, over);
}

Centre CentreSummary::centre(Centre spare) && {
  Centre centre{.dimension = dimension_,
                .invariant = std::move(spare.invariant),
                .over = std::move(spare.over)};
  std::size_t count = 0;
  const bool is_located =
      std::ranges::all_of(parts_, [](const auto& part) { return part.first != nullptr; });
  for (auto& [over, divisors] : parts_) {
    make_distinct(divisors);
    append(centre.divisors, divisors);
    if (!is_located) continue;
    for (const BasePoint& point : *over) {
      if (count == centre.over.size()) centre.over.emplace_back();
      BasePoint& place = centre.over[count++];
      if (place.equations != point.equations) place = point;
      place.divisors = divisors;
    }
  }
  centre.over.resize(count);
  if (parts_.size() > 1) make_distinct(centre.divisors);
  std::ranges::sort(centre.over, {}, &BasePoint::equations);
  return centre;
}

}  // namespace hironaka::fast
