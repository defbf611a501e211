#pragma once

#include "fast/names.hpp"
#include "hironaka/observer.hpp"

namespace hironaka::fast {

// The counters, but for r and q, of one marked ideal on one chart.
struct Size {
  std::int64_t dimension = 0;
  std::int64_t degree = 0;
  std::int64_t variable_count = 0;
  std::int64_t polynomial_count = 0;
  std::int64_t marking = 1;  // the least positive integer that is a multiple of every weight
  std::int64_t coefficient_bits = 0;

  void include(const Polynomial& f);  // into d and b
};

// The number of its marked ideals, as the recursion stacks them: each level's, then its companion.
inline std::size_t height(const Chart& chart) {
  return 2 * chart.levels.size() - (chart.top().companion ? 0 : 1);
}

// Gives `sizes` one for each marked ideal of the chart. Those before `first` are right already.
void measure(const Chart& chart, std::size_t first, std::vector<Size>& sizes);

// Covers many charts.
class SizeTotal {
 public:
  void include(const Size& size, const geometry::SharedCount& derived_variable_count);
  void include(const SizeTotal& other);
  [[nodiscard]] Counters counters(std::int64_t blowups, std::int64_t chart_count) const;

 private:
  Size largest_;                                  // but for the marking
  mpz_class marking_;                             // 0 stands for 1, and allocates nothing
  std::int64_t last_marking_ = 1;                 // which divides it
  geometry::SharedCount derived_variable_count_;  // null until a chart is included
};

}  // namespace hironaka::fast
