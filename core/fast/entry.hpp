#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "fast/size.hpp"
#include "fast/smoothness.hpp"
#include "fast/support.hpp"

namespace hironaka::fast {

// The part of the invariant that one node compares. The patches of the highest rank go next.
struct Rank {
  bool is_zero = false;                // I = 0 on a component
  Ratio value;                         // ν at a node "2", s at a node "1"
  std::vector<std::int64_t> divisors;  // ρ, where ν = 0: the ids, rising

  friend bool operator==(const Rank&, const Rank&) = default;
  // On ρ it is lexicographic, the oldest divisor being the most significant.
  friend bool operator<(const Rank& left, const Rank& right);
};

// What the top marked ideal of a patch answers. It stays valid until the patch changes.
struct Answer {
  Rank rank;
  Variables monomial_centre;            // those of ρ
  std::vector<Variables> old_divisors;  // node "1"
};

// What the recursion has established at a node.
struct NodeFacts {
  std::int64_t first_new_divisor = 0;  // node "1"
  std::optional<Ratio> ceiling;        // the last ν or s, which every later one is below
  bool is_monomial = false;            // Step 2b has begun
  bool leaves_monomial = false;        // there will be no Step 2b
};

// A patch with what is known about it.
struct Entry {
  explicit Entry(Patch given) : patch(std::move(given)) {}

  // False, and no answer, if the node has nothing left to do on the patch.
  bool find_answer(const NodeFacts& node);
  // The same, where that is plain without any algebra.
  [[nodiscard]] bool is_plainly_done(const NodeFacts& node) const;
  void include_in(SizeTotal& total, std::size_t index) const {
    if (!sizes.empty()) total.include(sizes[index], patch.derived_variable_count);
  }

  std::optional<Answer> answer;
  std::optional<StrictTransform> strict_transform;
  std::vector<Size> sizes;  // of its marked ideals, if they are measured
  Patch patch;
};
using Entries = std::vector<std::unique_ptr<Entry>>;

}  // namespace hironaka::fast
