#pragma once

#include <cstdint>
#include <vector>

#include "algebra/polynomial.hpp"
#include "hironaka/observer.hpp"

namespace hironaka {

struct Fraction {
  Polynomial numerator;
  Polynomial denominator;
};

// The part of a divisor that lies in one chart, where it is a coordinate hyperplane.
struct ChartDivisor {
  int variable = 0;  // a parameter
  // Its place in E: the input's k boundary divisors are 0 … k−1, and blow-up i (from 0) is k + i.
  std::int64_t id = 0;
  DivisorData data;
  std::int64_t controlled = 0;  // the order of the controlled transform (I, μ) along it
};

// A piece of a blown-up variety. Its points are those where the relations and the focus vanish and
// no unit does; the points of all charts partition the variety. The chart is the germ of
// V(relations) along its points: every statement below holds near them, and maybe nowhere else.
struct Chart {
  Ring ring;
  std::vector<int> dependents;  // one for each relation; the other variables are the parameters
  Polynomials relations;        // their Jacobian in the dependents is a unit
  Polynomials units;
  Polynomials focus;
  std::vector<Fraction> map;      // the input's variables in the chart's; denominators are units
  std::vector<Fraction> inverse;  // the chart's variables in the input's; on request
  std::vector<ChartDivisor> divisors;  // all that meet the chart's points, and maybe others
  // The pulled-back ideal is Π variable^N times this ideal. After a finished run it is the ideal
  // of the strict transform, or 1; with a marking over 1 it is the nonmonomial part N(I).
  Polynomials strict_transform;

  [[nodiscard]] int dimension() const;
};

// Where a centre met a chart, before it was blown up: a coordinate subspace of the chart's ring.
struct CentrePiece {
  Chart chart;                 // without strict_transform
  std::vector<int> variables;  // the centre is where they vanish; maybe more than `codimension`
  int codimension = 0;
};

struct Atlas {
  std::vector<Chart> charts;                      // of the last variety
  std::vector<std::vector<CentrePiece>> centres;  // for each blow-up; the pieces partition it
};

}  // namespace hironaka
