#pragma once

#include <memory>
#include <unordered_map>
#include <variant>

#include "fast/frame.hpp"
#include "model/atlas.hpp"

namespace hironaka::fast {

// old x = (new x + offset) / scale, where neither has x and the scale is a unit.
struct Shift {
  int variable = 0;
  Polynomial offset;
  Polynomial scale;
};

// A new variable, equal to the value.
struct Adjunction {
  int variable = 0;
  Polynomial value;
};

// old x = new x · exceptional, for each x of `scaled`.
struct Scaling {
  Variables scaled;
  int exceptional = 0;
};

// The changes of coordinates that led to a chart, last first, shared with its relatives.
// Maps are composed from them only on request, since they outgrow everything else in a chart.
struct History {
  using Step = std::variant<Shift, Elimination, Adjunction, Scaling>;
  Step step;
  Ring ring;  // after the step
  std::shared_ptr<History> before;

  History(Step step, Ring ring, std::shared_ptr<History> before)
      : step(std::move(step)), ring(ring), before(std::move(before)) {}
  History(const History&) = delete;
  History& operator=(const History&) = delete;
  ~History();
};

class MapComposer {
 public:
  explicit MapComposer(Ring input);
  // The input's variables in the chart's.
  const std::vector<Fraction>& map(const History* history);
  // The chart's variables in the input's.
  const std::vector<Fraction>& inverse(const History* history);

 private:
  using Cache = std::unordered_map<const History*, std::vector<Fraction>>;
  Cache maps_;
  Cache inverses_;
};

}  // namespace hironaka::fast
