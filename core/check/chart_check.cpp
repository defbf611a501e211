#include "check/chart_check.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "algebra/ideal.hpp"
#include "algebra/jacobian.hpp"
#include "check/calculus.hpp"
#include "check/factorisation.hpp"
#include "check/smoothness.hpp"

namespace hironaka::check {
namespace {

std::optional<std::string> shape_fault(const Problem& problem, const Chart& chart) {
  if (chart.dependents.size() != chart.relations.size()) {
    return "the relations and the dependent variables differ in number";
  }
  if (std::cmp_not_equal(chart.map.size(), problem.ring.variable_count())) {
    return "the map does not have one entry for each variable of the input";
  }
  if (!chart.inverse.empty() &&
      std::cmp_not_equal(chart.inverse.size(), chart.ring.variable_count())) {
    return "the inverse does not have one entry for each variable of the chart";
  }
  std::set<int> variables(chart.dependents.begin(), chart.dependents.end());
  std::set<std::int64_t> ids;
  for (const ChartDivisor& divisor : chart.divisors) {
    variables.insert(divisor.variable);
    ids.insert(divisor.id);
    if (divisor.data.multiplicity < 0 || divisor.data.log_discrepancy < 1) {
      return "a divisor has N below 0 or ν_E below 1";
    }
  }
  if (variables.size() != chart.dependents.size() + chart.divisors.size() ||
      ids.size() != chart.divisors.size()) {
    return "the divisors are not distinct parameters with distinct ids";
  }
  return std::nullopt;
}

bool inverts_map(const Problem& problem, const Chart& chart, const RationalMap& map) {
  const RationalMap round_trip = compose(factored(chart.inverse), map);
  const Locus points = points_of(chart);
  const auto is_zero_somewhere = [&](const Polynomial& pole) {
    // The test of the Jacobian shows that the chart is dense in affine space near each point.
    if (problem.ambient.empty()) return pole.is_zero();
    return !where_contained(points, chart.relations, {pole}).empty();
  };
  return std::ranges::none_of(poles(round_trip), is_zero_somewhere) &&
         contains_near(points, chart.relations, differences(round_trip, identity_map(chart.ring)));
}

class ChartCheck {
 public:
  ChartCheck(const PreparedProblem& prepared, const Chart& chart)
      : prepared_(prepared),
        problem_(prepared.problem),
        chart_(chart),
        points_(points_of(chart)),
        map_(factored(chart.map)) {}

  ChartFindings run() && {
    found_.divisors = divisors_that_meet(chart_);
    if (!lands_in_ambient()) {
      fail("map", "it does not go to a part of X of the chart's dimension");
      return std::move(found_);
    }
    check_pull_back();
    check_jacobian();
    check_boundary();
    if (problem_.goal == Goal::principal) {
      check_support();
    } else {
      check_strict_transform();
    }
    return std::move(found_);
  }

 private:
  void fail(std::string test, std::string cause) {
    found_.failures.push_back({std::nullopt, std::move(test), std::move(cause)});
  }

  [[nodiscard]] bool is_boundary(const ChartDivisor& divisor) const {
    return std::cmp_less(divisor.id, problem_.boundary.size());
  }

  template <typename Order>
  [[nodiscard]] Exponents monomial(const Order& order) const {
    Exponents exponents(chart_.ring.variable_count());
    for (const ChartDivisor& divisor : found_.divisors) {
      exponents[divisor.variable] = order(divisor.data);
    }
    return exponents;
  }

  // The Jacobian shows that X has at least the chart's dimension there; this rank, at most.
  [[nodiscard]] bool lands_in_ambient() const {
    const int codimension = problem_.ring.variable_count() - chart_.dimension();
    if (problem_.ambient.empty()) return codimension == 0;
    std::vector<int> all(problem_.ring.variable_count());
    std::iota(all.begin(), all.end(), 0);
    const Polynomials rank = jacobian_minors(problem_.ring, problem_.ambient, all, codimension);
    return contains_near(points_, chart_.relations, pull_back(problem_.ambient, map_)) &&
           !points_.meets(pull_back(rank, map_));
  }

  void check_pull_back() {
    const Exponents orders = monomial([](const DivisorData& data) { return data.multiplicity; });
    if (!factors_as(chart_, compose(prepared_.generators, map_), orders, chart_.strict_transform)) {
      fail("pull-back", "the pulled-back ideal is not Π divisor^N times the strict transform");
    }
  }

  void check_jacobian() {
    const Exponents orders =
        monomial([](const DivisorData& data) { return data.log_discrepancy - 1; });
    if (!factors_as(chart_, jacobian_ideal(chart_, map_), orders, {Polynomial(chart_.ring, 1)})) {
      fail("jacobian", "the Jacobian of the map is not Π divisor^(ν_E − 1) times a unit");
    }
  }

  // Is the zero set of the function, near the points, inside the listed divisors?
  [[nodiscard]] bool vanishes_only_on_divisors(Polynomial function) const {
    if (function.is_zero()) return false;
    const Exponents content = function.monomial_content();
    for (const ChartDivisor& divisor : found_.divisors) {
      function = divide_by_power(function, divisor.variable, content[divisor.variable]);
    }
    if (!points_.meets({function})) return true;
    const Polynomial all =
        Polynomial::monomial(chart_.ring, monomial([](const DivisorData&) { return 1; }));
    return !points_.meets(saturate(joined(chart_.relations, {function}), all));
  }

  void check_boundary() {
    for (const int variable : problem_.boundary) {
      if (!vanishes_only_on_divisors(chart_.map[variable].numerator)) {
        fail("boundary", "the preimage of the boundary is not among the chart's divisors");
      }
    }
    for (const ChartDivisor& divisor : found_.divisors) {
      if (divisor.id < 0 || !is_boundary(divisor)) continue;
      const Polynomial& image = chart_.map[problem_.boundary[divisor.id]].numerator;
      const Polynomial equation = Polynomial::variable(chart_.ring, divisor.variable);
      if (!contains_near(points_, joined({equation}, chart_.relations), image)) {
        fail("boundary", "divisor " + std::to_string(divisor.id) + " is not over its boundary");
      }
    }
  }

  void check_strict_transform() {
    if (!points_.meets(chart_.strict_transform)) return;
    if (found_.failures.empty() && !prepared_.singular_locus.empty() &&
        is_smooth_and_transversal(chart_, found_.divisors, map_, prepared_.singular_locus)) {
      found_.codimensions.insert(1);
    } else if (const auto pieces = smooth_pieces(chart_, found_.divisors)) {
      for (const SmoothPiece& piece : *pieces) found_.codimensions.insert(piece.codimension);
    } else if (smooth_pieces(chart_, {})) {
      fail("transversality", "the strict transform is not transversal to the divisors");
    } else {
      fail("smoothness", "the strict transform is singular");
    }
  }

  // Each blow-up takes a multiple of μ off N, and an empty support leaves less than μ.
  [[nodiscard]] bool is_controlled_order(const ChartDivisor& divisor) const {
    const std::int64_t order = divisor.data.multiplicity;
    return divisor.controlled == order % problem_.marking &&
           is_boundary(divisor) == (order < problem_.marking);
  }

  [[nodiscard]] bool divides_nonmonomial_part(const ChartDivisor& divisor) const {
    const Polynomial equation = Polynomial::variable(chart_.ring, divisor.variable);
    const Locus common = points_.where_zero(joined({equation}, chart_.strict_transform));
    return !where_contained(common, joined({equation}, chart_.relations), chart_.strict_transform)
                .empty();
  }

  void check_support() {
    const bool is_monomial = !points_.meets(chart_.strict_transform);
    for (const ChartDivisor& divisor : found_.divisors) {
      const std::string name = "divisor " + std::to_string(divisor.id);
      if (!is_controlled_order(divisor)) {
        return fail("support", "the controlled order along " + name + " does not fit N and μ");
      }
      if (!is_monomial && divides_nonmonomial_part(divisor)) {
        return fail("support", name + " divides the nonmonomial part");
      }
    }
    if (!has_empty_support(chart_, found_.divisors, problem_.marking)) {
      fail("support", "the controlled transform has a point of order at least μ");
    }
  }

  const PreparedProblem& prepared_;
  const Problem& problem_;
  const Chart& chart_;
  Locus points_;
  RationalMap map_;
  ChartFindings found_;
};

}  // namespace

std::optional<Failure> check_structure(const Problem& problem, const Chart& chart) {
  if (auto fault = shape_fault(problem, chart)) return Failure{{}, "chart", std::move(*fault)};
  const Locus points = points_of(chart);
  if (points.meets({relation_jacobian(chart)})) {
    return Failure{{}, "chart", "the relations' Jacobian in the dependents is not a unit"};
  }
  for (const Fraction& entry : chart.map) {
    if (entry.denominator.is_zero() || points.meets({entry.denominator})) {
      return Failure{{}, "map", "a denominator vanishes at a point of the chart"};
    }
  }
  if (!chart.inverse.empty() && !inverts_map(problem, chart, factored(chart.map))) {
    return Failure{{}, "map", "the map and the inverse do not compose to the identity"};
  }
  return std::nullopt;
}

std::vector<ChartDivisor> divisors_that_meet(const Chart& chart) {
  const Locus points = points_of(chart);
  std::vector<ChartDivisor> result;
  for (const ChartDivisor& divisor : chart.divisors) {
    if (points.meets({Polynomial::variable(chart.ring, divisor.variable)})) {
      result.push_back(divisor);
    }
  }
  return result;
}

PreparedProblem::PreparedProblem(const Problem& source)
    : problem(source), generators(source.generators.begin(), source.generators.end()) {
  constexpr std::int64_t basis_budget = 100'000;
  if (!source.ambient.empty() || generators.size() != 1 || source.goal == Goal::principal) return;
  const Polynomials equations = joined(source.generators, jacobian_matrix(source.generators)[0]);
  for (const Polynomial& equation :
       groebner_basis_within(equations, basis_budget).value_or(equations)) {
    singular_locus.emplace_back(equation);
  }
}

ChartFindings check_chart(const PreparedProblem& prepared, const Chart& chart) {
  if (auto failure = check_structure(prepared.problem, chart)) return {{std::move(*failure)}};
  if (points_of(chart).is_empty()) return {};
  return ChartCheck(prepared, chart).run();
}

}  // namespace hironaka::check
