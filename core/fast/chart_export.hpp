#pragma once

#include "fast/blow_up.hpp"
#include "model/atlas.hpp"

namespace hironaka::fast {

// Turns patches into the charts of an atlas, with their variables numbered anew.
class ChartExporter {
 public:
  ChartExporter(Ring input, bool with_inverses) : maps_(input), with_inverses_(with_inverses) {}

  Chart final_chart(const Patch& patch);
  CentrePiece centre_piece(const Patch& patch, const StraightCentre& centre);

 private:
  Chart chart(const Patch& patch);

  MapComposer maps_;
  bool with_inverses_;
};

}  // namespace hironaka::fast
