#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "model/atlas.hpp"
#include "model/problem.hpp"
#include "resolution/engine.hpp"

namespace hironaka {

struct FastOptions {
  int threads = 1;
  std::optional<std::uint64_t> seed;  // varies the free choices
  bool keep_centres = false;          // for Atlas::centres
  bool keep_charts = true;            // if not, finished charts are freed and there is no atlas
  bool measure_sizes = true;  // if not, only r and q are counted, to show what the others cost
};

class FastEngine : public Engine {
 public:
  // The charts as they stand after a finished run. Their maps are composed only now.
  [[nodiscard]] virtual Atlas atlas(bool with_inverses) const = 0;
};

// Throws BadInput, naming the locus, if X is singular or E has no normal crossings on it.
// It polls the thread's WorkScope, so it may throw LimitReached.
std::unique_ptr<FastEngine> make_fast_engine(const Problem& problem, const FastOptions& options);

}  // namespace hironaka
