#pragma once

#include <map>
#include <vector>

#include "literal/lists.hpp"

namespace hironaka::literal {

// The parameters u_1 … u_n of a neighbourhood in C^n, and the derivations d'_j = det·∂/∂u_j, which
// are the columns of the adjugate of their Jacobian. A "slot" is an index j.
class Frame {
 public:
  explicit Frame(Ring ring);  // the coordinates

  [[nodiscard]] Ring ring() const { return jacobian_.ring(); }
  [[nodiscard]] int size() const { return ring().variable_count(); }
  [[nodiscard]] const Polynomial& parameter(int slot) const { return parameters_[slot]; }
  [[nodiscard]] Polynomials parameters(const std::vector<int>& slots) const;
  [[nodiscard]] const Polynomial& jacobian() const { return jacobian_; }  // up to its sign
  [[nodiscard]] const Extent& extent() const { return extent_; }          // of the parameters
  [[nodiscard]] Polynomial derive(int slot, const Polynomial& polynomial) const;

  // The parameters where derive(slot, parameter) is a unit.
  [[nodiscard]] Frame exchange(int slot, const Polynomial& parameter) const;

  // The paper's "Equations of blow-up", in the chart of the slot `chart` of the centre. The slot
  // centre[i] gets the new coordinate x_{n+i}, and the slot n + i gets its equation.
  [[nodiscard]] Frame blow_up(const std::vector<int>& centre, int chart) const;

 private:
  using Derivation = std::map<int, Polynomial>;  // the coefficient of each ∂/∂x_i that occurs
  Frame() = default;
  void measure();

  Polynomials parameters_;
  std::vector<Derivation> derivations_;
  Polynomial jacobian_;
  Extent extent_;
};

}  // namespace hironaka::literal
