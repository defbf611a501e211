#pragma once

#include <vector>

#include "check/locus.hpp"

namespace hironaka::check {

// unit·multiplier·polynomial = variable·quotient modulo the relations.
struct Lowered {
  Polynomial multiplier;
  Polynomial quotient;
};

// The zero set of a parameter, near some of its points, whose units `is_unit` knows.
class LocalDivisor {
 public:
  LocalDivisor(const Polynomials& relations, int variable, const UnitTest& is_unit);

  // The variable divides the polynomial near a point iff a multiplier is not 0 there. The shortest
  // quotient comes first.
  [[nodiscard]] std::vector<Lowered> divide(const Polynomial& polynomial) const;

 private:
  // On the divisor, whole = unit·core.
  struct Element {
    Polynomial whole;
    Polynomial unit;
    Polynomial core;
  };

  [[nodiscard]] Element element(const Polynomial& whole) const;
  static void reduce(Element& element, const Element& relation, const Pivot& pivot);
  bool solve_one(const UnitTest& is_unit);
  bool diagonalize(const std::vector<int>& variables, const UnitTest& is_unit);

  int variable_;
  // Near the points these generate the relations. Each solved one has removed a variable from the
  // cores of those after it.
  std::vector<std::pair<Element, Pivot>> solved_;
  std::vector<Element> rest_;
};

}  // namespace hironaka::check
