#include "literal/neighbourhood.hpp"

#include <set>

#include "algebra/ideal.hpp"
#include "algebra/work.hpp"
#include "hironaka/errors.hpp"

namespace hironaka::literal {

Extent extent_of(const Generators& generators) {
  Extent extent;
  for (const Generator& generator : generators) extent.add(generator.ambient);
  return extent;
}

Polynomials ambient_parts(const Generators& generators) {
  Polynomials parts;
  for (const Generator& generator : generators) parts.push_back(generator.ambient);
  return parts;
}

Polynomials restricted_parts(const Generators& generators) {
  Polynomials parts;
  for (const Generator& generator : generators) parts.push_back(generator.restricted);
  return parts;
}

Generators distinct_on(const Presentation& variety, const Polynomials& ambient) {
  Generators kept;
  std::set<Polynomial> seen;
  for (const Polynomial& polynomial : ambient) {
    poll_stop();
    Polynomial restricted = variety.restrict(polynomial).normalized();
    if (restricted.is_zero() || !seen.insert(restricted).second) continue;
    kept.push_back({polynomial.normalized(), std::move(restricted)});
  }
  return kept;
}

void Level::set_generators(Generators list) {
  extent = extent_of(list);
  generators = share(std::move(list));
  support.reset();
  has_support.reset();
  factored.reset();
  order.reset();
}

const Divisor* Neighbourhood::divisor_at(int slot) const {
  const auto found = std::ranges::find(divisors, slot, &Divisor::slot);
  return found == divisors.end() ? nullptr : &*found;
}

std::vector<int> Neighbourhood::free_slots(const Level& level) const {
  std::vector<int> slots;
  for (int slot = 0; slot < frame->size(); ++slot) {
    if (!contains(level.equations, slot)) slots.push_back(slot);
  }
  return slots;
}

std::vector<Divisor> Neighbourhood::boundary(const Level& level) const {
  std::vector<Divisor> result = divisors;
  std::erase_if(result, [&](const Divisor& divisor) {
    return divisor.id < level.first_divisor || contains(level.equations, divisor.slot);
  });
  return result;
}

Extent Neighbourhood::extent(const Level& level) const {
  Extent result = frame->extent();
  result.add(unit);
  result.add(level.extent);
  return result;
}

Neighbourhood Neighbourhood::where_nonzero(const Polynomials& factors) const {
  Neighbourhood piece = *this;
  for (const Polynomial& given : factors) {
    const Polynomial factor = given.normalized();
    if (factor.is_unit() || std::ranges::count(piece.unit_factors, factor) > 0) continue;
    piece.unit *= factor;
    piece.unit_factors.push_back(factor);
  }
  if (piece.unit_factors.size() == unit_factors.size()) return piece;
  for (std::size_t depth = 0; depth < piece.levels.size(); ++depth) {
    Level& level = piece.levels[depth];
    const Variety variety(piece, level);
    if (!variety.meets({})) {
      piece.levels.resize(depth);
      break;
    }
    if (level.has_support == true) level.has_support.reset();
    level.order.reset();
    if (!level.factored) continue;
    std::erase_if(level.factored->exponents, [&](const auto& entry) {
      return !variety.meets({variety.parameter(entry.first)});
    });
  }
  return piece;
}

Variety::Variety(const Neighbourhood& neighbourhood, const Level& level)
    : presentation_(level.variety),
      frame_(neighbourhood.frame),
      equations_(level.equations),
      units_(presentation_->restrict(neighbourhood.unit_factors)) {}

Polynomial Variety::parameter(int slot) const {
  return presentation_->restrict(frame_->parameter(slot));
}

Polynomials Variety::parameters(const std::vector<int>& slots) const {
  return presentation_->restrict(frame_->parameters(slots));
}

bool Variety::meets(const Polynomials& equations, const Polynomials& nonzero) const {
  return has_point(joined(presentation_->relations(), equations), joined(units_, nonzero));
}

Polynomials Variety::ambient_equations(const Polynomials& equations) const {
  return joined(presentation_->extend(equations), frame_->parameters(equations_));
}

std::optional<Polynomials> complete_cover(const Neighbourhood& neighbourhood,
                                          const Polynomials& chosen,
                                          const Polynomials& candidates) {
  const Variety whole(neighbourhood, neighbourhood.levels.front());
  Polynomials uncovered = whole.presentation().restrict(chosen);
  Polynomials added;
  if (!whole.meets(uncovered)) return added;
  for (const Polynomial& candidate : candidates) {
    const Polynomial restricted = whole.presentation().restrict(candidate);
    if (restricted.is_zero() || !whole.meets(uncovered, {restricted})) continue;
    added.push_back(candidate);
    uncovered.push_back(restricted);
    if (!whole.meets(uncovered)) return added;
  }
  return std::nullopt;
}

Neighbourhoods cover_by(const Neighbourhood& neighbourhood, const Polynomials& candidates) {
  const auto units = complete_cover(neighbourhood, {}, candidates);
  if (!units) throw BrokenInvariant("the open sets of a refinement do not cover X");
  Neighbourhoods pieces;
  for (const Polynomial& unit : *units) pieces.push_back(neighbourhood.where_nonzero({unit}));
  return pieces;
}

}  // namespace hironaka::literal
