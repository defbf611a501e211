#pragma once

#include <optional>

#include "geometry/chart.hpp"
#include "model/problem.hpp"
#include "toric/germ.hpp"

// Brings ideals to monomial or binomial form. The centres depend only on the étale-local form of an
// ideal and its divisors, so units may be dropped and smooth functions taken as coordinates.
namespace hironaka::toric {

// A germ before the recursion has seen it.
struct LocalForm {
  Germ germ;                      // each divisor's depth is still `every_level`
  std::vector<std::int64_t> ids;  // by variable, rising; −1 for no divisor
  std::int64_t chain = 0;         // the centres that passed through the point
  mpz_class derived_variable_count;
  std::vector<int> variables;  // the input's, if they are the germ's
};

// Do germs tell the truth about this problem? In characteristic p a unit need not have a root, and
// the goal `piecewise` stops at points by a rule of its own.
bool admits_germs(const Problem& problem);

// The input at the origin, if it is a monomial ideal or a binomial on affine space. Then the torus
// moves every point towards the origin.
std::optional<LocalForm> form_of_input(const Problem& problem);

struct FormSearch {
  // Germs that have each point of the chart at or near their origin, if the ideal has a normal form
  // at all of them.
  std::optional<std::vector<LocalForm>> forms;
  std::int64_t trials = 0;  // the strata and presentations that were tried
};
FormSearch forms_of_chart(const geometry::Chart& chart, const Problem& problem);

}  // namespace hironaka::toric
