#pragma once

#include <optional>

#include "algebra/ideal.hpp"
#include "geometry/chart.hpp"

namespace hironaka::geometry {

// Tells whether functions vanish identically on a level's frame, or on one of its divisors, near
// the frame's points. Where the answer differs between components, it splits the chart.
class VanishingTest {
 public:
  VanishingTest(Chart& chart, const Frame& frame, Variables divisor, Splitter& splitter);

  // False if the divisor misses the points, so that there is nothing to decide.
  bool has_points();
  bool vanishes(const Polynomial& f);
  // Divides f by the divisor's highest power, up to a unit, and returns the exponent.
  std::int64_t pull_out(Polynomial& f);

 private:
  // A unit times f, as a combination of the frame's equations on the divisor.
  std::optional<Membership> witness(const Polynomial& f);
  std::optional<Membership> witness_on_hypersurface(const Polynomial& value);
  std::optional<Membership> witness_in_general(const Polynomial& value);
  bool has_low_order(const Polynomial& value);
  const Locus& points();

  Chart& chart_;
  const Frame& frame_;
  Variables divisor_;  // one variable or none
  Splitter& splitter_;
  // On the divisor. Most questions need neither, so they are made on demand.
  Polynomials equations_;
  std::optional<Locus> points_;
};

// Moves the powers of a boundary divisor from the generators' factors to their exponents.
// `is_met` spares the test whether it meets the frame's points.
void pull_out_divisor(Chart& chart, Level& level, int divisor, Splitter& splitter,
                      bool is_met = false);

}  // namespace hironaka::geometry
