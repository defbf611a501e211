#pragma once

#include <cstdint>
#include <map>
#include <optional>

#include "check/product.hpp"
#include "gluing/components.hpp"

namespace hironaka::gluing {

// The order of a function along the divisor `variable`, at the generic point of a component inside
// it, and what is left of the function then. It must not be zero near that point.
struct Valuation {
  std::int64_t order = 0;
  Polynomial rest;
};
Valuation valuation(const Chart& chart, const Component& place, int variable, Polynomial function);

// Does a function on X vanish on the image of a component? The map is that of its chart.
bool vanishes_on_image(const Polynomial& function, const check::RationalMap& map,
                       const Component& component);

// A component of a divisor, in a chart whose V(relations) is smooth at its generic point. The chart
// needs its inverse.
class PrimeDivisor {
 public:
  PrimeDivisor(const Chart& chart, int variable, Component component, bool is_x_affine_space)
      : chart_(&chart),
        variable_(variable),
        component_(std::move(component)),
        is_x_affine_space_(is_x_affine_space) {}

  [[nodiscard]] const Chart& chart() const { return *chart_; }

  // Some functions on X that vanish on its image. They often cut the image out.
  const Polynomials& image_equations();

  // Is it the component of a divisor in another chart? They have the same ν_E.
  bool is_same_as(const Chart& other_chart, const Component& other);

 private:
  const check::RationalMap& map();
  std::int64_t order_in_chart(const Polynomial& function) const;
  std::int64_t order_on_x(const Polynomial& function);

  const Chart* chart_;
  int variable_;
  Component component_;
  bool is_x_affine_space_;
  check::RationalMap map_;
  std::optional<Polynomials> image_equations_;
  std::map<Polynomial, std::int64_t> orders_on_x_;
};

}  // namespace hironaka::gluing
