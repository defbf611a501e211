#include "fast/entry.hpp"

namespace hironaka::fast {

void Entry::measure_from(std::size_t index) {
  sizes.resize(patch.height());
  for (; index < sizes.size(); ++index) sizes[index] = size_of(patch, index);
}

void Entry::find_answer(const NodeFacts& node) {
  Answer found;
  if (patch.top().companion) {
    if (!patch.set_aside && node.ceiling != 0) {
      const auto ceiling = node.ceiling ? node.ceiling->floor() : patch.ring.variable_count() + 1;
      found.old_divisors = most_old_divisors(patch, node.first_new_divisor, ceiling);
    }
    found.has_support = !found.old_divisors.empty();
  } else if (patch.top().ideal.empty()) {
    found.has_support = found.is_zero = !patch.top().frame.points().is_empty();
  } else if (patch.set_aside || is_monomial(patch.top().ideal) || node.is_monomial) {
    found.monomial = monomial_centre(patch);
    found.has_support = found.monomial.has_value();
  } else if (const auto order = max_order(patch, node.ceiling)) {
    found.has_support = true;
    found.order = *order;
    if (*order == 0) found.monomial = monomial_centre(patch);
  }
  answer = std::move(found);
}

}  // namespace hironaka::fast
