#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "model/problem.hpp"
#include "resolution/engine.hpp"

namespace hironaka {

// An object past one of these is not built: the run stops with Status::memory_limit.
struct LiteralLimits {
  std::int64_t marking = 5040;           // of J
  std::int64_t products = 200'000;       // polynomials formed for one of D, O, H and C
  std::int64_t words = 40'000'000;       // machine words in their terms, and in a whole cover
  std::int64_t variables = 300;          // n
  std::int64_t neighbourhoods = 20'000;  // those that meet X
};

struct LiteralOptions {
  bool homogenize = true;  // false is Bierstone and Milman's variant, J = C(O(I))
  LiteralLimits limits;
};

// The sizes before and after one operation; docs/literal.md lists the names. A record holds it as
// {"operation": "H", "sizes": {"l": 2, …}}, in the list "steps".
struct LiteralStep {
  std::string operation;
  std::map<std::string, mpz_class> sizes;
  friend bool operator==(const LiteralStep&, const LiteralStep&) = default;
};

class LiteralEngine : public Engine {
 public:
  // The distinct steps so far, also after a run that stopped early.
  [[nodiscard]] virtual const std::vector<LiteralStep>& steps() const = 0;
};

// The paper's own data structure, for every goal, ambient variety and characteristic. It has no
// atlas. Throws BadInput if X is singular or E has no normal crossings on it, and may throw
// LimitReached.
std::unique_ptr<LiteralEngine> make_literal_engine(const Problem& problem,
                                                   const LiteralOptions& options);

}  // namespace hironaka
