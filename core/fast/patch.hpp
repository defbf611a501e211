#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "fast/frame.hpp"
#include "fast/history.hpp"
#include "fast/marked_ideal.hpp"

namespace hironaka::fast {

// One open node "2" on a chart, with its node "1" if that is open too.
struct Level {
  Frame frame;
  std::int64_t first_divisor = 0;  // the boundary is the divisors from this id on
  MarkedIdeal ideal;
  std::optional<MarkedIdeal> companion;
};

struct Divisor {
  std::int64_t id = 0;
  std::int64_t removed = 0;  // N less the order of the controlled transform
  std::int64_t log_discrepancy = 1;
};

// A chart while it is worked on. The frame of its first level is the chart itself.
struct Patch {
  Ring ring;
  std::vector<Level> levels;
  std::vector<std::optional<Divisor>> divisors;  // by variable
  std::shared_ptr<History> history;
  mpz_class derived_variable_count;
  bool set_aside = false;
  std::optional<std::uint64_t> random_state;  // only with a seed
  int equation_count = 0;                     // the next id
  bool reaches_off_divisors = true;  // false only if its points lie on exceptional divisors
  bool keeps_history = true;
  std::int64_t coordinate_changes = 0;

  [[nodiscard]] const Frame& frame() const { return levels.front().frame; }
  Level& top() { return levels.back(); }
  [[nodiscard]] const Level& top() const { return levels.back(); }

  // Its marked ideals, as the recursion stacks them: each level's, then its companion.
  [[nodiscard]] std::size_t height() const { return 2 * levels.size() - (top().companion ? 0 : 1); }
  void pop();

  [[nodiscard]] bool in_boundary(const Level& level, int variable) const {
    return divisors[variable] && divisors[variable]->id >= level.first_divisor;
  }
  [[nodiscard]] Variables boundary(const Level& level) const;
  [[nodiscard]] DivisorData divisor_data(int variable) const;
  void forget_divisor(int variable);  // it misses the chart's points

  [[nodiscard]] Polynomial variable(int index) const { return Polynomial::variable(ring, index); }
  // Breaks ties among free choices: always 0 without a seed.
  std::uint64_t draw();
  void shuffle(Variables& variables);

  void record(History::Step step);
  // Changes every polynomial of the first `level_count` levels.
  template <typename Change>
  void transform(std::size_t level_count, Change change);
  void shift(const Shift& shift);
  // Would putting the solution for the variable give the chart's polynomials many more terms?
  [[nodiscard]] bool would_swell(const Elimination& solved) const;
  // A variable that no frame has, in a larger ring if need be.
  int fresh_variable();
};

// Splits patches during one operation. The operation goes on with one part. The other part lands in
// `rest` with the levels that it had at the start, and the caller runs the operation on it again.
class Splitter {
 public:
  explicit Splitter(const Patch& patch) : level_count_(patch.levels.size()) {}

  // Both keep the part where the function is, or is not, 0. That part must not be empty.
  void keep_nonzero(Patch& patch, const Polynomial& f) { split(patch, f, true); }
  void keep_zero(Patch& patch, const Polynomial& f) { split(patch, f, false); }

  std::vector<Patch> rest;

 private:
  void split(Patch& patch, const Polynomial& f, bool keep_nonzero);
  std::size_t level_count_;
};

template <typename Change>
void Patch::transform(std::size_t level_count, Change change) {
  const Ring old_ring = ring;
  const auto change_ideal = [&](MarkedIdeal& ideal) {
    for (Generator& generator : ideal) {
      for (Factor& factor : generator.factors) factor.base = change(factor.base).normalized();
    }
  };
  for (Level& level : std::span(levels).first(level_count)) {
    for (Elimination& solved : level.frame.eliminated) solved.equation = change(solved.equation);
    for (Equation& equation : level.frame.equations) {
      equation.polynomial = change(equation.polynomial);
    }
    level.frame.focus.transform(old_ring, change);
    change_ideal(level.ideal);
    if (level.companion) change_ideal(*level.companion);
  }
}

template <typename AnyLevel, typename Action>
void for_each_ideal(AnyLevel& level, Action action) {
  action(level.ideal);
  if (level.companion) action(*level.companion);
}

}  // namespace hironaka::fast
