#pragma once

#include <optional>
#include <vector>

#include "check/locus.hpp"
#include "check/product.hpp"

namespace hironaka::check {

struct SmoothPiece {
  Locus points;
  int codimension = 0;
};

// A partition of the chart's points on its strict transform. Nothing if, at one of them, that
// scheme is singular or not transversal to the given divisors.
std::optional<std::vector<SmoothPiece>> smooth_pieces(const Chart& chart,
                                                      const std::vector<ChartDivisor>& divisors);

// The same partition for a strict transform that is known to be smooth.
std::vector<SmoothPiece> strict_pieces(const Chart& chart);

// For a pulled-back hypersurface, whose singular locus in affine space has these equations. It is
// quicker than smooth_pieces, since off the divisors the map is étale.
bool is_smooth_and_transversal(const Chart& chart, const std::vector<ChartDivisor>& divisors,
                               const RationalMap& map, const RationalMap& singular_locus);

// A partition of the points at which the ideal's scheme, in affine space, is smooth.
std::vector<Locus> smooth_locus(Ring ring, const Polynomials& ideal);

// Is the order of Π variable^controlled · strict_transform below the marking at all the points?
bool has_empty_support(const Chart& chart, const std::vector<ChartDivisor>& divisors,
                       std::int64_t marking);

}  // namespace hironaka::check
