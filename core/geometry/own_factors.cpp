#include "geometry/own_factors.hpp"

#include "algebra/ideal.hpp"
#include "algebra/jacobian.hpp"
#include "geometry/finite_support.hpp"

namespace hironaka::geometry {
namespace {

bool is_reduced(const MarkedIdeal& ideal) {
  return ideal.size() == 1 && ideal.front().weight == 1 && ideal.front().root_index() == 1;
}

// Is N(I) one equation of order 1 on the support, and the companion just that?
bool is_smooth_hypersurface(const Level& level) {
  return is_reduced(level.ideal) && is_reduced(level.companion.value()) &&
         weighted_divisors(*level.companion).empty();
}

Variables imposed_divisors(const Chart& chart, const Frame& frame) {
  Variables divisors;
  for (const Elimination& solved : frame.eliminated) {
    if (chart.divisors[solved.variable] && solved.equation == chart.variable(solved.variable) &&
        std::holds_alternative<Elimination::Imposed>(solved.source)) {
      divisors.push_back(solved.variable);
    }
  }
  return divisors;
}

// Is each of these levels cut out of the one above by divisors, with the restriction of the first
// level's smooth hypersurface as its ideal?
bool are_sections(const Chart& chart, std::span<const Level> levels) {
  if (!is_smooth_hypersurface(levels.front())) return false;
  for (std::size_t k = 1; k < levels.size(); ++k) {
    const Level& level = levels[k];
    if (!is_smooth_hypersurface(level) || !weighted_divisors(level.ideal).empty() ||
        level.companion->front().factors != level.ideal.front().factors ||
        levels[k - 1].frame.dimension() - std::ssize(imposed_divisors(chart, level.frame)) !=
            level.frame.dimension()) {
      return false;
    }
  }
  return true;
}

bool is_costly(const Chart& chart, const Level& section) {
  constexpr std::int64_t highest_cheap_power = 14;
  const MarkedIdeal& ideal = chart.levels.front().ideal;
  if (chart.frame().dimension() < 3 || ideal.size() != 1 || ideal.front().factors.size() != 1 ||
      section.ideal.size() != 1) {
    return false;
  }
  if (!chart.frame().is_flat()) return true;
  return std::ranges::any_of(section.ideal.front().factors, [&](const Factor& factor) {
    const auto is_high = [&](int j) {
      return factor.base.has_variable(j) && chart.degree_in(j) > highest_cheap_power;
    };
    return factor.base.term_count() > 1 && std::ranges::any_of(chart.frame().variables, is_high);
  });
}

bool is_costly_section(const Chart& chart, std::size_t level_count) {
  return level_count >= 2 && is_costly(chart, chart.levels[level_count - 1]) &&
         are_sections(chart, std::span(chart.levels).first(level_count));
}

// A last equation that is a divisor is Step 1a, not the hypersurface.
bool ends_in_contact(const Chart& chart) {
  const Frame& frame = chart.top().frame;
  const auto is_divisor = [&](const Elimination& solved) {
    return chart.divisors[solved.variable] && solved.equation.term_count() == 1;
  };
  return frame.dimension() + 1 == chart.levels[chart.levels.size() - 2].frame.dimension() &&
         std::ranges::none_of(frame.eliminated, is_divisor);
}

// The variable that f is, if it is one and no divisor.
std::optional<int> as_variable(const Chart& chart, const Polynomial& f) {
  for (const int j : chart.frame().variables) {
    if (!chart.divisors[j] && f == chart.variable(j)) return j;
  }
  return std::nullopt;
}

// The factors that vanish on all of the support. None if another vanishes on a part of it.
Polynomials factors_through(const Generator& generator, const Loci& support) {
  Polynomials through;
  for (const Factor& factor : generator.factors) {
    if (!has_zero_of(support, factor.base)) continue;
    if (has_nonzero_of(support, factor.base)) return {};
    through.push_back(factor.base);
  }
  return through;
}

// Fewer points are cheap to tell apart, and each can then be named in the record.
constexpr std::int64_t most_named_points = 32;

bool may_meet_often(const std::vector<Factor>& factors) {
  std::int64_t bezout = 1;
  for (const Factor& factor : factors) {
    if (bezout <= most_named_points)
      bezout *= std::min(factor.base.degree(), most_named_points + 1);
  }
  return bezout > most_named_points;
}

// False only if a quick basis shows few common zeros where the Jacobian is not 0.
bool may_cross_often(const Chart& chart, const Polynomials& factors, const Polynomial& jacobian) {
  constexpr std::int64_t budget = 50'000;
  const auto has_few = [&](const Polynomials& ideal, const Variables& variables) {
    const auto basis = groebner_basis_within(ideal, budget);
    return basis && count_points(*basis, variables, most_named_points) <= most_named_points;
  };
  const Variables& variables = chart.frame().variables;
  return !has_few(factors, variables) && !has_few(with_inverse(factors, jacobian),
                                                  united(variables, {chart.ring.variable_count()}));
}

// Where this is not 0, the functions are coordinates and no divisor passes.
Polynomial logarithmic_jacobian(const Chart& chart, const Polynomials& functions) {
  Polynomial jacobian = hironaka::jacobian(chart.ring, functions, chart.frame().variables);
  for (const int j : chart.boundary(chart.top())) jacobian *= chart.variable(j);
  return jacobian;
}

}  // namespace

bool has_costly_section(const Chart& chart) {
  return is_costly_section(chart, chart.levels.size());
}

Variables adjoin_hypersurface(Chart& chart) {
  const std::size_t count = chart.levels.size() - 1;
  if (!chart.top().ideal.empty() || !is_costly_section(chart, count) || !ends_in_contact(chart)) {
    return {};
  }
  std::vector<Variables> cuts(count);
  for (std::size_t k = 1; k < count; ++k) cuts[k] = imposed_divisors(chart, chart.levels[k].frame);
  chart.levels.resize(count - 1);

  const Polynomial f = chart.levels.front().ideal.front().factors.front().base;
  const std::optional<int> known = as_variable(chart, f);
  const int u = known ? *known : chart.adjoin(1, chart.new_equation(f));
  for (std::size_t k = 0; k < chart.levels.size(); ++k) {
    Level& level = chart.levels[k];
    if (k > 0) {
      level.frame = chart.levels[k - 1].frame.child();
      for (const int j : cuts[k]) level.frame.eliminate({j, chart.variable(j)});
    }
    for_each_ideal(level, [&](MarkedIdeal& ideal) {
      ideal.front().factors = {{chart.variable(u), 1}};
    });
  }
  // Deeper cuts come first, as in straighten_centre.
  Variables centre{u};
  for (std::size_t k = count; k-- > 1;) centre = united(std::move(centre), cuts[k]);
  return centre;
}

bool adjoin_crossing_factors(Chart& chart, const Loci& support, Splitter& splitter) {
  Level& level = chart.top();
  const MarkedIdeal& companion = level.companion.value();
  if (chart.levels.size() > 1 || !level.frame.is_flat() || level.frame.dimension() < 2 ||
      level.ideal.size() != 1 || companion.size() != 1 ||
      std::ssize(companion.front().factors) < level.frame.dimension() ||
      !may_meet_often(companion.front().factors)) {
    return false;
  }
  const Polynomials factors = factors_through(companion.front(), support);
  if (std::ssize(factors) != level.frame.dimension()) return false;
  const Polynomial jacobian = logarithmic_jacobian(chart, factors);
  if (!has_nonzero_of(support, jacobian) || !may_cross_often(chart, factors, jacobian))
    return false;
  for (const Polynomial& f : factors) splitter.keep_zero(chart, f);
  splitter.keep_nonzero(chart, jacobian);

  const Variables dependents = level.frame.variables;
  for_each_ideal(level, [&](MarkedIdeal& ideal) {
    std::erase_if(ideal.front().factors, [&](const Factor& factor) {
      return std::ranges::count(factors, factor.base) == 0;
    });
  });
  for (const Polynomial& given : factors) {
    const int u = chart.adjoin(1, chart.new_equation(given));
    const Polynomial f = given.in_ring(chart.ring);
    std::erase(level.frame.focus.equations, f);
    level.frame.focus.pin({u});
    for_each_ideal(level, [&](MarkedIdeal& ideal) {
      std::ranges::find(ideal.front().factors, f, &Factor::base)->base = chart.variable(u);
    });
  }
  level.frame.dependents = dependents;
  return true;
}

}  // namespace hironaka::geometry
