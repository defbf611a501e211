#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "fast/size.hpp"
#include "fast/smoothness.hpp"
#include "fast/support.hpp"

namespace hironaka::fast {

// What the top marked ideal of a patch answers. It stays valid until the patch changes.
struct Answer {
  bool has_support = false;
  bool is_zero = false;                    // node "2"
  Ratio order;                             // node "2"
  std::optional<MonomialCentre> monomial;  // node "2" of order 0
  std::vector<Variables> old_divisors;     // node "1"

  [[nodiscard]] int old_divisor_count() const {
    return static_cast<int>(old_divisors.front().size());
  }
};

// What the recursion has established at a node.
struct NodeFacts {
  std::int64_t first_new_divisor = 0;  // node "1"
  std::optional<Ratio> ceiling;        // the last ν or s, which every later one is below
  bool is_monomial = false;            // Step 2b has begun
};

// A patch with what is known about it.
struct Entry {
  explicit Entry(Patch given) : patch(std::move(given)) { measure_from(0); }

  void measure_from(std::size_t index);
  void find_answer(const NodeFacts& node);
  void include_in(Counters& counters, std::size_t index) const {
    include(counters, sizes[index], patch.derived_variable_count);
  }

  std::optional<Answer> answer;
  std::optional<StrictTransform> strict_transform;
  std::vector<Size> sizes;  // of its marked ideals
  Patch patch;
};
using Entries = std::vector<std::unique_ptr<Entry>>;

}  // namespace hironaka::fast
