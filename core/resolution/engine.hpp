#pragma once

#include <optional>
#include <vector>

#include "hironaka/errors.hpp"
#include "hironaka/observer.hpp"

namespace hironaka {

// The largest ν = ord N(I) / μ on a support. It is infinite where I = 0 on a component.
struct MaxOrder {
  bool infinite = false;
  mpq_class value = 0;
};

struct BlowUp {
  Centre centre;
  std::vector<Counters> stack;  // each marked ideal of the stack after it, the input's first
};

// What is known of the threshold from outside the exceptional divisors.
struct Components {
  std::optional<int> least_codimension;  // of the components of the strict transform found smooth
  std::vector<DivisorData> boundary;     // the input's boundary divisors
  bool principalized = false;            // a component of V(I) was a centre
};

// A stack of marked ideals on one variety, the input's at the bottom. The recursion is written over
// these operations. Questions concern the top ideal, on all charts; a blow-up transforms them all.
class Engine {
 public:
  virtual ~Engine() = default;

  // Step 2. Nothing if the support is empty. Where components were set aside, N(I) counts as 1.
  virtual std::optional<MaxOrder> max_order() = 0;
  virtual void push_companion(const mpq_class& order) = 0;
  // Both act on the components where I = 0, after max_order found some.
  virtual BlowUp blow_up_zero_components() = 0;
  // From now on these components count as outside the support of every companion on the stack.
  virtual void set_aside_zero_components() = 0;
  // Step 2b: blows up the maximal locus of ρ, after max_order gave 0.
  virtual BlowUp blow_up_monomial_centre() = 0;

  // Step 1. The most old divisors through a point of the support; nothing if that is empty.
  virtual std::optional<int> max_old_divisors() = 0;
  virtual void push_boundary_restriction(int old_divisors) = 0;
  // `sets_aside`: if the restriction is zero it will be set aside, so it needs no equations.
  virtual void push_contact_restriction(bool sets_aside) = 0;

  virtual void pop() = 0;
  // A centre that nobody needs any more, whose memory may serve for the next.
  virtual void recycle(Centre&& /*centre*/) {}

  // Goal piecewise, before the recursion: centres in the input's support that the engine chooses as
  // it likes. There must be finitely many.
  virtual bool has_direct_centre() { return false; }
  virtual BlowUp blow_up_direct_centre() { throw BrokenInvariant("there is no direct centre"); }

  // Is the pulled-back ideal a monomial times the ideal of a smooth, transversal subvariety?
  virtual bool has_normal_crossings() = 0;
  virtual Counters measure() = 0;
  [[nodiscard]] virtual Components components() const = 0;
};

}  // namespace hironaka
