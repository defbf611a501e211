#include "literal/order.hpp"

#include "algebra/ideal.hpp"
#include "hironaka/errors.hpp"
#include "literal/expansion.hpp"
#include "resolution/resolution.hpp"

namespace hironaka::literal {
namespace {

// D on ideals of a variety, by Gröbner bases. It serves questions only, so it may simplify.
class Differential {
 public:
  Differential(const Neighbourhood& neighbourhood, const Level& level) : variety_(level.variety) {
    if (variety_->relations().empty()) return;
    const Frame& frame = *neighbourhood.frame;
    for (const int slot : neighbourhood.free_slots(level)) {
      Polynomials& field = fields_.emplace_back();
      for (const int coordinate : variety_->coordinates()) {
        const Polynomial variable = Polynomial::variable(frame.ring(), coordinate);
        field.push_back(variety_->restrict(frame.derive(slot, variable)));
      }
    }
  }

  [[nodiscard]] Polynomials basis(const Polynomials& ideal) const {
    return groebner_basis(joined(variety_->relations(), ideal));
  }

  Polynomials operator()(const Polynomials& ideal) const {
    Polynomials result = ideal;
    for (const Polynomial& function : ideal) {
      Polynomials gradient;
      for (int i = 0; i < std::ssize(variety_->coordinates()); ++i) {
        gradient.push_back(function.derivative(i));
      }
      if (variety_->relations().empty()) result = joined(std::move(result), gradient);
      for (const Polynomials& field : fields_) {
        Polynomial& sum = result.emplace_back(function.ring());
        for (std::size_t i = 0; i < field.size(); ++i) sum += field[i] * gradient[i];
      }
    }
    return basis(result);
  }

 private:
  Shared<Presentation> variety_;
  std::vector<Polynomials> fields_;  // none on an affine space, whose own coordinates serve
};

// The order is at least p. Hasse derivatives find it, on an affine space.
[[noreturn]] void stop_at_characteristic(const Variety& variety, const Polynomials& ideal,
                                         Polynomials equations) {
  const Ring ring = variety.presentation().ring();
  if (!variety.presentation().relations().empty()) {
    throw LimitReached(
        Status::characteristic_too_small,
        "an order is not below the characteristic " + std::to_string(ring.characteristic()));
  }
  for (std::int64_t order = 0;; ++order) {
    for (const Exponents& index : multi_indices(ring.variable_count(), order)) {
      for (Polynomial function : ideal) {
        for (int i = 0; i < ring.variable_count(); ++i) {
          function = function.hasse_derivative(i, index[i]);
        }
        if (!function.is_zero()) equations.push_back(std::move(function));
      }
    }
    if (!variety.meets(equations)) throw CharacteristicTooSmall(order, ring.characteristic());
  }
}

struct Vanishing {
  bool everywhere = false;
  Polynomials separating;  // if it holds on some components only: an open cover that parts them
};

// Does the ideal vanish on the smooth subvariety that the equations cut out?
Vanishing vanishing_on(const Variety& variety, const Polynomials& equations,
                       const Polynomials& ideal) {
  const Presentation& outer = variety.presentation();
  const Presentation inner =
      Presentation(outer.ring()).cut_by(joined(outer.relations(), equations));
  const Polynomials& relations = inner.relations();
  Polynomials functions;
  for (const Polynomial& generator : ideal) {
    Polynomial function = inner.restrict(generator);
    if (function.is_zero()) continue;
    if (relations.empty()) return {};
    functions.push_back(std::move(function));
  }
  if (functions.empty()) return {.everywhere = true};
  const Polynomials units = inner.restrict(variety.units());
  if (!has_point(joined(relations, functions), units)) return {};
  const auto nonzero_somewhere = [&](const Polynomial& function) {
    return has_point(relations, joined(units, {function}));
  };
  if (std::ranges::none_of(functions, nonzero_somewhere)) return {.everywhere = true};

  const Polynomials others = components_outside(inner.ring(), relations, functions);
  Polynomials separating = joined(others, components_outside(inner.ring(), relations, others));
  if (std::ranges::none_of(others, nonzero_somewhere)) return {};
  std::erase_if(separating, [&](const Polynomial& f) { return !nonzero_somewhere(f); });
  return {.separating = variety.ambient_equations(joined(inner.extend(separating), equations))};
}

}  // namespace

const Polynomials& support(const Neighbourhood& neighbourhood, Level& level) {
  if (level.support) return *level.support;
  const Differential derivative(neighbourhood, level);
  // Beside components that were set aside, N(I) counts as 1.
  Polynomials ideal = derivative.basis(
      neighbourhood.set_aside ? Polynomials{monomial_part(neighbourhood, level).restricted}
                              : restricted_parts(*level.generators));
  for (std::int64_t i = 1; i < level.marking; ++i) {
    Polynomials next = derivative(ideal);
    if (next == ideal) break;
    ideal = std::move(next);
  }
  level.support = share(std::move(ideal));
  return *level.support;
}

bool has_support(const Neighbourhood& neighbourhood, Level& level) {
  if (neighbourhood.set_aside && (level.zero || level.tangents)) return false;
  if (!level.has_support) {
    level.has_support = Variety(neighbourhood, level).meets(support(neighbourhood, level));
  }
  return level.has_support == true;
}

std::int64_t largest_order(const Neighbourhood& neighbourhood, const Level& level,
                           const Polynomials& ideal, const Polynomials& equations) {
  const Variety variety(neighbourhood, level);
  const Differential derivative(neighbourhood, level);
  std::int64_t order = 0;
  for (Polynomials rest = derivative.basis(ideal); variety.meets(joined(rest, equations));
       rest = derivative(rest)) {
    if (std::cmp_equal(++order, level.variety->ring().characteristic())) {
      stop_at_characteristic(variety, ideal, equations);
    }
  }
  return order;
}

Neighbourhoods find_zero_components(const Neighbourhood& neighbourhood, Level& level) {
  const Vanishing found =
      vanishing_on(Variety(neighbourhood, level), {}, restricted_parts(*level.generators));
  if (!found.separating.empty()) return cover_by(neighbourhood, found.separating);
  level.zero = found.everywhere;
  return {};
}

Neighbourhoods factor_out_monomial(const Neighbourhood& neighbourhood, Level& level) {
  if (level.factored || level.zero) return {};
  const Variety variety(neighbourhood, level);
  Polynomials rest = restricted_parts(*level.generators);
  Factored result;
  bool divided = false;
  for (const Divisor& divisor : neighbourhood.boundary(level)) {
    const Polynomial coordinate = variety.parameter(divisor.slot);
    if (!variety.meets({coordinate})) continue;
    Expansion division(variety, {divisor.slot}, 1);
    for (std::int64_t& exponent = result.exponents[divisor.slot];; ++exponent) {
      const Vanishing found = vanishing_on(variety, {coordinate}, rest);
      if (!found.separating.empty()) return cover_by(neighbourhood, found.separating);
      if (!found.everywhere) break;
      for (Polynomial& f : rest) f = level.variety->reduce(division.coefficients(f).front());
      divided = true;
    }
  }
  result.nonmonomial = share(distinct_on(
      *level.variety, divided ? level.variety->extend(rest) : ambient_parts(*level.generators)));
  level.factored = std::move(result);
  return {};
}

const Factored& factored(const Level& level) {
  if (!level.factored) throw BrokenInvariant("the monomial part is not known yet");
  return *level.factored;
}

Generator monomial_part(const Neighbourhood& neighbourhood, const Level& level) {
  Polynomial monomial(neighbourhood.frame->ring(), 1);
  for (const auto& [slot, exponent] : factored(level).exponents) {
    monomial *= neighbourhood.frame->parameter(slot).pow(exponent);
  }
  return {monomial, level.variety->restrict(monomial).normalized()};
}

}  // namespace hironaka::literal
