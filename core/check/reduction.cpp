#include "check/reduction.hpp"

#include <algorithm>
#include <span>

#include "algebra/work.hpp"
#include "check/chart_check.hpp"
#include "check/smoothness.hpp"
#include "hironaka/errors.hpp"

namespace hironaka::check {
namespace {

Ring modulo(Ring ring, std::uint64_t prime) { return Ring(ring.variable_count(), prime); }

Polynomials reduce_primitive(Polynomials polynomials, std::uint64_t prime) {
  for (Polynomial& entry : polynomials)
    entry = entry.normalized().in_ring(modulo(entry.ring(), prime));
  return polynomials;
}

// Without its map.
Chart reduce_chart(const Chart& chart, std::uint64_t prime) {
  return {.ring = modulo(chart.ring, prime),
          .dependents = chart.dependents,
          .relations = reduce_primitive(chart.relations, prime),
          .units = reduce_primitive(chart.units, prime),
          .focus = reduce_primitive(chart.focus, prime),
          .divisors = chart.divisors,
          .strict_transform = reduce_primitive(chart.strict_transform, prime)};
}

std::optional<std::string> chart_degenerates(const Problem& problem,
                                             const PreparedProblem& reduced_problem,
                                             const Chart& chart, std::uint64_t prime) {
  Chart reduced = reduce_chart(chart, prime);
  for (const auto& [numerator, denominator] : chart.map) {
    reduced.map.push_back({numerator.in_ring(reduced.ring), denominator.in_ring(reduced.ring)});
  }
  if (points_of(reduced).is_empty() != points_of(chart).is_empty()) return "it loses its points";
  const ChartFindings found = check_chart(reduced_problem, reduced);
  if (!found.failures.empty()) return found.failures.front().cause;
  if (problem.generators.size() > 1 &&
      found.codimensions != check_chart(PreparedProblem(problem), chart).codimensions) {
    return "the strict transform changes its dimension";
  }
  return std::nullopt;
}

class StratumCounter {
 public:
  StratumCounter(const Chart& chart, PointCounter& counter, Strata& strata)
      : chart_(chart), counter_(counter), strata_(strata) {}

  void add(const Locus& locus, const std::vector<Branch>& branches,
           std::span<const ChartDivisor> divisors) {
    const mpz_class points = counter_.count(chart_.ring, locus);
    if (points == 0) return;
    std::vector<Branch> key = branches;
    std::ranges::sort(key);
    strata_[key] += points;
    for (std::size_t next = 0; next < divisors.size(); ++next) {
      std::vector<Branch> more = branches;
      more.push_back({divisors[next].data});
      add(locus.where_zero({Polynomial::variable(chart_.ring, divisors[next].variable)}), more,
          divisors.subspan(next + 1));
    }
  }

 private:
  const Chart& chart_;
  PointCounter& counter_;
  Strata& strata_;
};

}  // namespace

Polynomials reduce(const Polynomials& polynomials, std::uint64_t prime) {
  Polynomials result;
  for (const Polynomial& entry : polynomials)
    result.push_back(entry.in_ring(modulo(entry.ring(), prime)));
  return result;
}

Locus reduce(const Locus& locus, std::uint64_t prime) {
  return {reduce_primitive(locus.equations, prime), reduce_primitive(locus.units, prime)};
}

std::optional<std::string> bad_reduction(const Problem& problem, const Atlas& atlas,
                                         std::uint64_t prime) {
  if (problem.ring.characteristic() != 0) return std::nullopt;
  try {
    Problem reduced = problem;
    reduced.ring = modulo(problem.ring, prime);
    reduced.generators = reduce(problem.generators, prime);
    reduced.ambient = reduce_primitive(problem.ambient, prime);
    const PreparedProblem prepared(reduced);
    for (std::size_t index = 0; index < atlas.charts.size(); ++index) {
      poll_stop();
      if (const auto cause = chart_degenerates(problem, prepared, atlas.charts[index], prime)) {
        return "in chart " + std::to_string(index) + ", " + *cause;
      }
    }
  } catch (const BadInput&) {
    return "it divides a denominator";
  }
  return std::nullopt;
}

Strata count_strata(const Atlas& atlas, std::uint64_t prime, bool whole_transform,
                    PointCounter& counter) {
  Strata strata;
  for (const Chart& original : atlas.charts) {
    Chart chart = reduce_chart(original, prime);
    if (!whole_transform) {
      std::erase_if(chart.divisors,
                    [](const ChartDivisor& divisor) { return divisor.data.log_discrepancy == 1; });
    }
    StratumCounter on_chart(chart, counter, strata);
    on_chart.add(points_of(chart), {}, chart.divisors);
    if (!whole_transform) continue;
    for (const SmoothPiece& piece : strict_pieces(chart)) {
      on_chart.add(piece.points, {{{1, piece.codimension}, piece.codimension}}, chart.divisors);
    }
  }
  return strata;
}

mpz_class count_ambient(const Problem& problem, std::uint64_t prime, PointCounter& counter) {
  const Ring ring = modulo(problem.ring, prime);
  const Locus ambient{problem.ambient, {}};
  mpz_class points = counter.count(ring, reduce(ambient, prime));
  if (problem.goal == Goal::principal) {
    for (const Locus& piece : where_contained(ambient, problem.ambient, problem.generators)) {
      points -= counter.count(ring, reduce(piece, prime));
    }
  }
  return points;
}

}  // namespace hironaka::check
