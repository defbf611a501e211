#pragma once

#include <vector>

#include "literal/lists.hpp"
#include "model/atlas.hpp"

namespace hironaka::literal {

// One of the affine spaces (C^n)_α. Its first coordinates are those of the space that was blown up.
struct Space {
  // This space's coordinates as rational functions on X, in those of an earlier space.
  struct Inverse {
    std::vector<Fraction> coordinates;
    Extent extent;
  };

  Ring ring;
  Shared<Space> parent;
  std::vector<Inverse> inverses;  // for each ancestor, the input's space first

  [[nodiscard]] std::size_t depth() const { return inverses.size(); }
};

// `added` are the new coordinates, as functions of the parent's.
Space blown_up_space(const Shared<Space>& parent, const std::vector<Fraction>& added);

// The paper's birational map i = (v_1/w_1, …) from X in one space to X in another.
std::vector<Fraction> gluing_map(const Space& from, const Space& to);

// The degrees and bits of the gluing maps between all pairs of these.
Extent gluing_extent(const std::vector<const Space*>& spaces);

// In lowest terms.
Fraction compose(const Fraction& function, const std::vector<Fraction>& values);

}  // namespace hironaka::literal
