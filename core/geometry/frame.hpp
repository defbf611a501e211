#pragma once

#include <optional>
#include <variant>
#include <vector>

#include "geometry/locus.hpp"

namespace hironaka::geometry {

// f less the powers of a unit that clearing denominators has put in.
Polynomial without_factor(Polynomial f, const Polynomial& unit);

// Shared by an equation and its restrictions to the frames below, which keep a factor of it.
enum class EquationId : int {};

struct Equation {
  Polynomial polynomial;
  EquationId id{};
};

// A·x + B = 0 with A a unit, solved for the variable x.
struct Elimination {
  struct Imposed {};   // it was never an equation of a frame
  struct Subspace {};  // one of the variables that together took the place of all the equations

  int variable = 0;
  Polynomial equation;
  std::variant<Imposed, EquationId, Subspace> source;

  [[nodiscard]] std::optional<EquationId> solved_equation() const {
    const auto* id = std::get_if<EquationId>(&source);
    return id == nullptr ? std::nullopt : std::optional(*id);
  }
  // f on the solutions, up to a unit.
  [[nodiscard]] Polynomial apply(const Polynomial& f) const;
};

// A smooth subvariety of a chart, in coordinates of its own: the variables that are left when those
// of the frame above have gone through `eliminated`. The chart's coordinates change only when a
// centre has to become a coordinate subspace. A frame without equations is called flat.
struct Frame {
  std::vector<Elimination> eliminated;
  Variables variables;
  std::vector<Equation> equations;
  // One for each equation, and the Jacobian in them has no zero on the points. Whatever spoils that
  // forgets them, until they are chosen again.
  std::optional<Variables> dependents = Variables{};
  // Those points of the chart that matter here. They include the support of every marked ideal on
  // this frame, so a polynomial can be made a unit without splitting the chart.
  Locus focus;

  [[nodiscard]] bool is_flat() const { return equations.empty(); }
  [[nodiscard]] bool is_dependent(int variable) const {
    return dependents && contains(*dependents, variable);
  }
  // Then f behaves as it does on affine space, since the parameters are étale coordinates.
  [[nodiscard]] bool has_only_parameters(const Polynomial& f) const {
    return dependents && (f.occurring() & bits_of(*dependents)) == 0;
  }
  [[nodiscard]] const Variables& chosen_dependents() const;  // there must be a choice
  [[nodiscard]] int dimension() const {
    return static_cast<int>(std::ssize(variables) - std::ssize(equations));
  }
  [[nodiscard]] Variables parameters() const;
  // The sets of variables that occur in the equations, with one for each equation.
  [[nodiscard]] std::vector<Variables> possible_dependents() const;
  [[nodiscard]] const Polynomial* equation(EquationId id) const;
  // Those that cut it out of the frame above.
  [[nodiscard]] Polynomials equations_within(const Frame& above) const;
  // The focus on the subvariety, where the given variables vanish too.
  [[nodiscard]] Locus points(const Variables& zero = {}) const;
  [[nodiscard]] bool has_points(const Variables& zero = {}) const;
  // A function on the frame above, restricted to this one, up to a unit.
  [[nodiscard]] Polynomial restrict(Polynomial f) const;
  // A frame below this one that is still the same subvariety.
  [[nodiscard]] Frame child() const;

  void add_equation(Equation equation, std::optional<int> dependent);
  void forget_dependents();
  void eliminate(Elimination elimination);
};

}  // namespace hironaka::geometry
