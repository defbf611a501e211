#pragma once

#include <forward_list>
#include <mutex>

#include "geometry/centre.hpp"

// Where in the input's variety a centre lies.
namespace hironaka::geometry {

// Names such points, and keeps them for the run, so that threads share no count of references.
class BasePointRegister {
 public:
  // `names` are those of the input's variables.
  BasePointRegister(Ring input, std::vector<std::string> names)
      : input_(input), names_(std::move(names)) {}

  // The image of the centre, with no divisors filled in. It is found for a finite centre that lies
  // on no exceptional divisor, unless its degree is high, and for a centre on a divisor above one
  // point. Otherwise null. Safe on any thread.
  BasePoints below(const Chart& chart, const StraightCentre& centre);

 private:
  Ring input_;
  std::vector<std::string> names_;
  std::mutex mutex_;
  std::forward_list<std::vector<BasePoint>> named_;
};

// False only if all points lie on exceptional divisors. Then naming points needs no history.
bool may_have_first_centre(const Chart& chart);

}  // namespace hironaka::geometry
