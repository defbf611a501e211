#pragma once

#include <vector>

#include "fast/locus.hpp"

namespace hironaka::fast {

// f less the powers of a unit that clearing denominators has put in.
Polynomial without_factor(Polynomial f, const Polynomial& unit);

// A·x + B = 0 with A a unit, solved for the variable x.
struct Elimination {
  int variable = 0;
  Polynomial equation;
  int id = -1;  // of the frame's equation that was solved, if it was one
  // The id of variables that together took the place of all the frame's equations.
  static constexpr int of_subspace = -2;

  // f on the solutions, up to a unit.
  [[nodiscard]] Polynomial apply(const Polynomial& f) const;
};

struct Equation {
  Polynomial polynomial;
  int id = 0;  // shared with its restrictions to the frames below, of which it keeps a factor
};

// A smooth subvariety of a chart, in coordinates of its own: the variables that are left when those
// of the frame above have gone through `eliminated`. The chart's coordinates change only when a
// centre has to become a coordinate subspace. A frame without equations is called flat.
struct Frame {
  std::vector<Elimination> eliminated;
  Variables variables;
  std::vector<Equation> equations;
  // If there is one for each equation, the Jacobian in them has no zero on the points. Whatever
  // spoils that leaves another number of them, until they are chosen again.
  Variables dependents;
  // Those points of the chart that matter here. They include the support of every marked ideal on
  // this frame, so a polynomial can be made a unit without splitting the chart.
  Locus focus;

  [[nodiscard]] bool is_flat() const { return equations.empty(); }
  [[nodiscard]] bool has_dependents() const { return dependents.size() == equations.size(); }
  [[nodiscard]] int dimension() const {
    return static_cast<int>(std::ssize(variables) - std::ssize(equations));
  }
  [[nodiscard]] Variables parameters() const;
  // The sets of variables that occur in the equations, with one for each equation.
  [[nodiscard]] std::vector<Variables> possible_dependents() const;
  [[nodiscard]] const Polynomial* equation(int id) const;
  // The focus on the subvariety, where the given variables vanish too.
  [[nodiscard]] Locus points(const Variables& zero = {}) const;
  [[nodiscard]] bool has_points(const Variables& zero = {}) const;
  // A function on the frame above, restricted to this one, up to a unit.
  [[nodiscard]] Polynomial restrict(Polynomial f) const;
  // A frame below this one that is still the same subvariety.
  [[nodiscard]] Frame child() const;

  void eliminate(Elimination elimination);
};

}  // namespace hironaka::fast
