// Proves a chart of the record equal to the germ that its steps give.
#include <algorithm>
#include <utility>

#include "check/factorisation.hpp"
#include "check/germ.hpp"

namespace hironaka::check {
namespace {

void require_well_formed(const Germ& germ, const ChartState& stated) {
  if (stated.ring != germ.ring || !std::ranges::is_permutation(stated.variables, germ.variables)) {
    throw Refuted("chart", "its variables are not those that the steps leave");
  }
  for (const Polynomials* list : {&stated.relations, &stated.units, &stated.focus}) {
    for (const Polynomial& function : *list) germ.require_own(function);
  }
  for (const auto& [monomial, factors] : stated.ideal) {
    for (const Factor& factor : factors) germ.require_own(factor.base);
    for (int j = 0; j < std::ssize(monomial); ++j) {
      if (monomial[j] != 0 && !contains(germ.variables, j)) {
        throw Refuted("chart", "its ideal has a variable that is not in use");
      }
    }
  }
}

bool are_proportional(const Polynomials& left, const Polynomials& right) {
  return std::ranges::is_permutation(left, right, [](const Polynomial& f, const Polynomial& g) {
    return f.normalized() == g.normalized();
  });
}

void adopt_variety(Germ& germ, const ChartState& stated) {
  const Points before = germ.points();
  germ.focus = Points(stated.focus, stated.units);
  const Polynomials relations = std::exchange(germ.relations, stated.relations);
  const Points points = germ.points();
  if (!before.is_inside(points, germ.ring)) {
    throw Refuted("cover", "it lacks points that its steps lead to");
  }
  if (!points.is_inside(before, germ.ring)) {
    throw Refuted("cover", "it has points that its steps do not lead to");
  }
  if (are_proportional(relations, germ.relations)) return;
  const Locus locus = points.locus(germ.ring);
  if (!contains_near(locus, relations, germ.relations) ||
      !contains_near(locus, germ.relations, relations)) {
    throw Refuted("chart", "its relations are not those of the variety near its points");
  }
}

void adopt_divisors(Germ& germ, const Points& points, const ChartState& stated) {
  std::vector<GermDivisor> kept;
  for (const ChartDivisor& divisor : stated.divisors) {
    const auto known = std::ranges::find(germ.divisors, divisor.variable, &GermDivisor::variable);
    const char* test = "boundary";
    if (known != germ.divisors.end() && known->id == divisor.id) {
      if (known->is_open && divisor.controlled >= std::max<std::int64_t>(known->controlled, 0)) {
        const std::int64_t order = divisor.controlled - known->controlled;
        known->controlled += order;
        known->data.multiplicity = plus_multiple(known->data.multiplicity, 1, order);
        for (LocalFunction& generator : germ.ideal) generator.powers[divisor.variable] -= order;
      }
      if (known->data == divisor.data && known->controlled == divisor.controlled &&
          divisor.controlled >= 0) {
        kept.push_back(std::move(*known));
        germ.divisors.erase(known);
        continue;
      }
      test = known->data.log_discrepancy == divisor.data.log_discrepancy ? "pull-back" : "jacobian";
    }
    if (!contains(germ.variables, divisor.variable) || points.meets(divisor.variable)) {
      throw Refuted(test, "divisor " + std::to_string(divisor.id) +
                              " has not the place or the orders that the blow-ups give it");
    }
  }
  for (const GermDivisor& left_out : std::exchange(germ.divisors, std::move(kept))) {
    if (points.meets(left_out.variable)) {
      throw Refuted("boundary", "it lacks divisor " + std::to_string(left_out.id));
    }
  }
}

LocalIdeal nonmonomial_part(const Germ& germ, const Points& points, const ChartState& stated) {
  LocalIdeal ideal;
  for (const auto& [monomial, factors] : stated.ideal) {
    LocalFunction generator{{monomial.begin(), monomial.end()}};
    for (const GermDivisor& divisor : germ.divisors) {
      std::int64_t& power = generator.powers[divisor.variable];
      power -= divisor.controlled;
      if (power < 0 && points.meets(divisor.variable)) {
        throw Refuted("pull-back", "a generator has less than the order of divisor " +
                                       std::to_string(divisor.id));
      }
      power = std::max<std::int64_t>(power, 0);
    }
    if (std::ranges::any_of(factors, &Polynomial::is_zero, &Factor::base)) continue;
    for (const auto& [base, multiplicity] : factors)
      generator.factors.push_back({base.normalized(), multiplicity});
    ideal.push_back(germ.relations.empty() ? generator.with_content_apart() : std::move(generator));
  }
  return ideal;
}

// A base may be listed more than once.
std::int64_t multiplicity_in(const LocalFunction& function, const Polynomial& base) {
  std::int64_t total = 0;
  for (const Factor& factor : function.factors) {
    if (factor.base == base) total = plus_multiple(total, 1, factor.multiplicity);
  }
  return total;
}

// Factor by factor, where those that are missing must be units.
bool plainly_divides(const LocalFunction& divisor, const LocalFunction& dividend,
                     const Points* points) {
  for (int j = 0; j < std::ssize(divisor.powers); ++j) {
    if (divisor.powers[j] > dividend.powers[j] && (points == nullptr || points->meets(j))) {
      return false;
    }
  }
  return std::ranges::all_of(divisor.factors, [&](const Factor& factor) {
    return multiplicity_in(dividend, factor.base) >= multiplicity_in(divisor, factor.base) ||
           (points != nullptr && !points->meets(factor.base));
  });
}

bool are_plainly_equal(const LocalIdeal& left, const LocalIdeal& right, const Points& points) {
  const auto lies_in = [&](const LocalIdeal& members, const LocalIdeal& ideal) {
    return std::ranges::all_of(members, [&](const LocalFunction& member) {
      const auto has_divisor = [&](const Points* near) {
        return std::ranges::any_of(ideal, [&](const LocalFunction& generator) {
          return plainly_divides(generator, member, near);
        });
      };
      return has_divisor(nullptr) || has_divisor(&points);
    });
  };
  return lies_in(left, right) && lies_in(right, left);
}

LocalIdeal with_content_apart(LocalIdeal ideal) {
  for (LocalFunction& generator : ideal) generator = generator.with_content_apart();
  return ideal;
}

LocalIdeal in_irreducible_factors(LocalIdeal ideal) {
  for (LocalFunction& generator : ideal) {
    for (const Factor& given : std::exchange(generator.factors, {})) {
      for (const auto& [base, multiplicity] : factorize(given.base)) {
        generator.multiply(base, plus_multiple(0, multiplicity, given.multiplicity));
      }
    }
  }
  return ideal;
}

// Puts u for each factor f with a relation f − c·u, if u is a stated factor.
void use_names_of_factors(Germ& germ, const LocalIdeal& stated) {
  for (const int u : germ.variables) {
    const Polynomial name = Polynomial::variable(germ.ring, u);
    const auto has_name = [&](const LocalFunction& generator) {
      return std::ranges::count(generator.factors, name, &Factor::base) > 0;
    };
    if (std::ranges::none_of(stated, has_name)) continue;
    for (const Polynomial& relation : germ.relations) {
      if (relation.degree_in(u) != 1 || !relation.coefficient(u, 1).is_constant()) continue;
      const Polynomial value = relation.coefficient(u, 0).normalized();
      for (LocalFunction& generator : germ.ideal) {
        for (Factor& factor : generator.factors) {
          if (factor.base == value) factor.base = name;
        }
      }
    }
  }
}

// By division modulo the relations.
bool are_equal(const Germ& germ, const Points& points, LocalIdeal derived,
               const LocalIdeal& stated) {
  Exponents owed(germ.ring.variable_count());
  for (const LocalFunction& generator : derived) {
    for (std::size_t j = 0; j < owed.size(); ++j) {
      if (generator.powers[j] < 0) owed[j] = std::max<Exponent>(owed[j], -generator.powers[j]);
    }
  }
  Polynomials dividends;
  for (LocalFunction& generator : derived) {
    for (std::size_t j = 0; j < owed.size(); ++j) {
      generator.powers[j] =
          plus_multiple(generator.powers[j], 1, static_cast<std::int64_t>(owed[j]));
    }
    dividends.push_back(generator.expanded(germ.ring));
  }
  Polynomials cofactor;
  for (const LocalFunction& generator : stated) cofactor.push_back(generator.expanded(germ.ring));
  return factors_as(points.locus(germ.ring), germ.relations, dividends, owed, cofactor);
}

void adopt_ideal(Germ& germ, const Points& points, const ChartState& stated) {
  LocalIdeal ideal = nonmonomial_part(germ, points, stated);
  germ.divide_out(&ideal);
  use_names_of_factors(germ, ideal);
  if (!are_plainly_equal(germ.ideal, ideal, points) &&
      !are_plainly_equal(with_content_apart(germ.ideal), with_content_apart(ideal), points)) {
    germ.drop_unit_factors();
    const bool may_have_split = !germ.undivided || germ.relations.empty();
    const bool is_refactored =
        may_have_split && are_plainly_equal(in_irreducible_factors(germ.ideal),
                                            in_irreducible_factors(ideal), points);
    if (!is_refactored && !are_equal(germ, points, germ.ideal, ideal)) {
      throw Refuted("pull-back", "its ideal is not the transform of the input's");
    }
  }
  germ.ideal = std::move(ideal);
}

// Does no component of the divisor through a point divide N(I)?
bool has_whole_order(const Germ& germ, const Points& points, const GermDivisor& divisor) {
  if (germ.ideal.empty()) return divisor.controlled == 0;
  if (germ.relations.empty()) {
    return std::ranges::any_of(germ.ideal, [&](const LocalFunction& generator) {
      return generator.powers[divisor.variable] == 0;
    });
  }
  const Polynomials ideal = germ.as_chart(points, {}).strict_transform;
  const Polynomials equation{Polynomial::variable(germ.ring, divisor.variable)};
  const Locus common = points.where_zero(joined(equation, ideal)).locus(germ.ring);
  return where_contained(common, joined(equation, germ.relations), ideal).empty();
}

}  // namespace

std::vector<ChartDivisor> adopt(Germ& germ, const ChartState& stated) {
  require_well_formed(germ, stated);
  // As many generators of a smooth complete intersection are again independent.
  const bool stays_smooth = !germ.is_input && germ.relations.size() == stated.relations.size();
  adopt_variety(germ, stated);
  const Points points = germ.points();
  adopt_divisors(germ, points, stated);
  if (!stays_smooth && !patches_of(germ, points)) {
    throw Refuted("chart", "its relations are singular, or not transversal to the divisors");
  }
  adopt_ideal(germ, points, stated);
  germ.is_input = false;
  germ.undivided.reset();
  std::vector<ChartDivisor> closed;
  for (GermDivisor& divisor : germ.divisors) {
    if (!divisor.is_open || !points.meets(divisor.variable)) continue;
    if (!has_whole_order(germ, points, divisor)) {
      throw Refuted("pull-back",
                    "the ideal has another order along divisor " + std::to_string(divisor.id));
    }
    divisor.is_open = false;
    closed.push_back(divisor);
  }
  return closed;
}

}  // namespace hironaka::check
