#pragma once

#include <optional>
#include <vector>

#include "geometry/frame.hpp"
#include "geometry/marked_ideal.hpp"
#include "geometry/provenance.hpp"

namespace hironaka::geometry {

// A smooth subvariety of a chart with a marked ideal on it, and maybe a second one of maximal
// order, which the next level restricts.
struct Level {
  Frame frame;
  std::int64_t first_divisor = 0;  // the boundary is the divisors from this id on
  MarkedIdeal ideal;
  std::optional<MarkedIdeal> companion;
};

// A piece of a variety while it is worked on, with a flag of subvarieties. The frame of the first
// level is the chart itself. Everything but `provenance` is its state.
struct Chart {
  Ring ring;
  std::vector<Level> levels;
  std::vector<std::optional<std::int64_t>> divisors;  // their ids, by variable
  int equation_count = 0;
  bool reaches_off_divisors = true;  // false only if its points lie on exceptional divisors
  Provenance provenance;

  // Affine space with the zero ideal, and those variables as the divisors 0, 1, ….
  static Chart affine_space(Ring ring, const Variables& boundary = {});

  [[nodiscard]] const Frame& frame() const { return levels.front().frame; }
  Level& top() { return levels.back(); }
  [[nodiscard]] const Level& top() const { return levels.back(); }
  // A copy without the later levels. This chart is as before afterwards.
  Chart with_first_levels(std::size_t count);

  [[nodiscard]] bool in_boundary(const Level& level, int variable) const {
    return divisors[variable] && *divisors[variable] >= level.first_divisor;
  }
  [[nodiscard]] Variables boundary(const Level& level) const;
  [[nodiscard]] DivisorData divisor_data(int variable) const;
  void forget_divisor(int variable);  // it misses the chart's points

  [[nodiscard]] Polynomial variable(int index) const { return Polynomial::variable(ring, index); }
  // Gives the first `count` frames a new dependent variable, equal to the value, and returns it.
  // The ring grows if it has none to spare.
  int adjoin(std::size_t count, const Equation& value);
  Equation new_equation(Polynomial f) { return {std::move(f), EquationId{equation_count++}}; }

  // Changes every polynomial.
  template <typename Change>
  void transform(Change change);
  void shift(const step::Shift& shift);
  // The highest power of the variable in a relation, or in a factor of the first ideal.
  [[nodiscard]] std::int64_t degree_in(int variable) const;
  // Are all factors of the first ideal variables?
  [[nodiscard]] bool has_monomial_ideal() const;
  // Would putting the solution for the variable give the chart's polynomials many more terms?
  [[nodiscard]] bool would_swell(const Elimination& solved) const;
};

// Splits charts during one operation. The operation goes on with one part. The other part lands in
// `rest` with the levels that it had at the start.
class Splitter {
 public:
  explicit Splitter(const Chart& chart) : level_count_(chart.levels.size()) {}

  // Both keep the part where the function is, or is not, 0. That part must not be empty.
  void keep_nonzero(Chart& chart, const Polynomial& f) { split(chart, f, true); }
  void keep_zero(Chart& chart, const Polynomial& f) { split(chart, f, false); }

  std::vector<Chart> rest;

 private:
  void split(Chart& chart, const Polynomial& f, bool keep_nonzero);
  std::size_t level_count_;
};

// Calls operation(chart, splitter) on each of the charts, the last first, and on every part that
// such a call splits off. The operation may take the chart.
template <typename Operation>
void for_each_part(std::vector<Chart> pending, Operation operation) {
  while (!pending.empty()) {
    Chart chart = std::move(pending.back());
    pending.pop_back();
    Splitter splitter(chart);
    operation(chart, splitter);
    std::ranges::move(splitter.rest, std::back_inserter(pending));
  }
}

template <typename Operation>
void for_each_part(Chart&& chart, Operation operation) {
  Splitter splitter(chart);
  operation(chart, splitter);
  for_each_part(std::move(splitter.rest), operation);
}

template <typename AnyLevel, typename Action>
void for_each_ideal(AnyLevel& level, Action action) {
  action(level.ideal);
  if (level.companion) action(*level.companion);
}

template <typename Change>
void Chart::transform(Change change) {
  for (Level& level : levels) {
    for (Elimination& solved : level.frame.eliminated) solved.equation = change(solved.equation);
    for (Equation& equation : level.frame.equations) {
      equation.polynomial = change(equation.polynomial);
    }
    level.frame.focus.transform(ring, change);
    for_each_ideal(level, [&](MarkedIdeal& ideal) {
      for (Generator& generator : ideal) {
        for (Factor& factor : generator.factors) factor.base = change(factor.base).normalized();
      }
    });
  }
}

}  // namespace hironaka::geometry
