#include "literal/cover.hpp"

#include <fmt/format.h>

#include <set>

#include "hironaka/errors.hpp"
#include "literal/blow_up.hpp"
#include "literal/contact.hpp"
#include "literal/order.hpp"

namespace hironaka::literal {
namespace {

Neighbourhood affine_space(const Problem& problem) {
  Neighbourhood whole{.space = share(Space{problem.ring}),
                      .frame = share(Frame(problem.ring)),
                      .unit = Polynomial(problem.ring, 1)};
  for (const int variable : problem.boundary) {
    whole.divisors.push_back({.slot = variable, .id = std::ssize(whole.divisors)});
  }
  whole.levels.push_back({.variety = share(Presentation(problem.ring))});
  whole.levels.back().set_generators({});
  return whole;
}

[[noreturn]] void refuse_ambient(const Problem& problem) {
  Problem unbounded = problem;
  unbounded.boundary.clear();
  const bool smooth = as_parameters(affine_space(unbounded), problem.ambient).has_value();
  throw BadInput(fmt::format("--ambient: {}; the fast engine names the locus",
                             smooth ? "the boundary has no normal crossings on X"
                                    : "X is singular, or its equations are not reduced"));
}

Level input_level(const Problem& problem, const Frame& frame, const std::vector<int>& equations) {
  Level level{.equations = equations,
              .variety = share(Presentation(problem.ring).cut_by(frame.parameters(equations))),
              .marking = problem.marking};
  Generators generators;
  for (const Polynomial& generator : problem.generators) {
    generators.push_back({generator, level.variety->restrict(generator)});
  }
  level.set_generators(std::move(generators));
  return level;
}

}  // namespace

Cover::Cover(const Problem& problem, const LiteralLimits& limits)
    : limits_(limits), next_divisor_(std::ssize(problem.boundary)) {
  auto pieces = as_parameters(affine_space(problem), problem.ambient);
  if (!pieces) refuse_ambient(problem);
  for (SmoothPiece& piece : *pieces) {
    if (!piece.equations) continue;
    piece.neighbourhood.levels = {
        input_level(problem, *piece.neighbourhood.frame, *piece.equations)};
    neighbourhoods_.push_back(std::move(piece.neighbourhood));
  }
  push(problem.marking);
  refine(0, find_zero_components);
}

std::vector<Neighbourhood*> Cover::holding(std::size_t depth) {
  std::vector<Neighbourhood*> result;
  for (Neighbourhood& neighbourhood : neighbourhoods_) {
    if (neighbourhood.levels.size() > depth) result.push_back(&neighbourhood);
  }
  return result;
}

void Cover::replace(std::size_t depth, const Split& split) {
  Neighbourhoods result;
  for (Neighbourhood& neighbourhood : neighbourhoods_) {
    poll_stop();
    Neighbourhoods pieces;
    if (neighbourhood.levels.size() > depth) {
      pieces = split(neighbourhood, neighbourhood.levels[depth]);
    }
    if (pieces.empty()) result.push_back(std::move(neighbourhood));
    require_room_for(result.size() + pieces.size(), "the refined cover");
    std::ranges::move(pieces, std::back_inserter(result));
  }
  neighbourhoods_ = std::move(result);
}

void Cover::refine(std::size_t depth, const Split& split) {
  replace(depth, [&](Neighbourhood& whole, Level& level) {
    Neighbourhoods done;
    for (Neighbourhoods pending = split(whole, level); !pending.empty();) {
      Neighbourhood piece = std::move(pending.back());
      pending.pop_back();
      Neighbourhoods smaller;
      if (piece.levels.size() > depth) smaller = split(piece, piece.levels[depth]);
      if (smaller.empty()) done.push_back(std::move(piece));
      std::ranges::move(smaller, std::back_inserter(pending));
      require_room_for(done.size() + pending.size(), "the refined cover");
    }
    return done;
  });
}

void Cover::push(std::int64_t marking) {
  Entry& entry = stack_.emplace_back(Entry{.marking = marking});
  for (const Neighbourhood* neighbourhood : holding(top())) {
    const auto slots = neighbourhood->free_slots(neighbourhood->levels[top()]);
    entry.dimension = std::max<std::int64_t>(entry.dimension, std::ssize(slots));
  }
}

void Cover::pop() {
  for (Neighbourhood* neighbourhood : holding(top())) neighbourhood->levels.pop_back();
  stack_.pop_back();
}

std::vector<Counters> Cover::blow_up(const CentreIn& centre_in, StepLog& log) {
  std::vector<std::optional<std::vector<int>>> centres;
  std::size_t count = 0;
  for (Neighbourhood& neighbourhood : neighbourhoods_) {
    const auto& centre = centres.emplace_back(centre_in(neighbourhood));
    count += centre ? centre->size() - neighbourhood.levels.front().equations.size() : 1;
    const std::int64_t variables = neighbourhood.frame->size() + (centre ? std::ssize(*centre) : 0);
    if (centre && variables > limits_.variables) {
      throw TooLarge(fmt::format("the blow-up would lie in n = {} variables, and the limit is {}",
                                 variables, limits_.variables));
    }
  }
  require_room_for(count, "the blow-up");
  std::vector<LiteralStep> steps;
  for (std::size_t depth = 0; depth <= top(); ++depth) {
    steps.push_back({"blow-up", step_sizes(depth)});
  }

  Neighbourhoods result;
  for (std::size_t i = 0; i < neighbourhoods_.size(); ++i) {
    const auto& centre = centres[i];
    if (!centre) {
      result.push_back(std::move(neighbourhoods_[i]));
      continue;
    }
    if (centre->empty()) continue;  // all of C^n, whose blow-up has no chart
    Charts charts = literal::blow_up(neighbourhoods_[i], *centre, next_divisor_);
    std::ranges::move(charts.meeting, std::back_inserter(result));
    if (charts.empty_count == 0) continue;
    empty_.chart_count += charts.empty_count;
    empty_.degree = std::max(empty_.degree, charts.empty_extent.degree);
    empty_.coefficient_bits = std::max(empty_.coefficient_bits, charts.empty_extent.bits);
    empty_.variable_count = std::max<std::int64_t>(
        empty_.variable_count, neighbourhoods_[i].frame->size() + std::ssize(*centre));
    empty_.polynomial_count = empty_.variable_count + 1;
  }
  neighbourhoods_ = std::move(result);
  ++blowups_;
  ++next_divisor_;

  std::vector<Counters> after;
  for (std::size_t depth = 0; depth <= top(); ++depth) {
    for (const auto& [name, size] : step_sizes(depth)) steps[depth].sizes[name + "_after"] = size;
    steps[depth].sizes["mu"] = stack_[depth].marking;
    log.add(std::move(steps[depth]));
    after.push_back(measure(depth));
  }
  return after;
}

Counters Cover::measure(std::size_t depth) const {
  Counters counters = empty_;
  counters.blowups = blowups_;
  counters.dimension = stack_[depth].dimension;
  counters.marking = stack_[depth].marking;
  counters.chart_count += std::ssize(neighbourhoods_);
  std::vector<const Space*> spaces;
  Extent extent{empty_.degree, empty_.coefficient_bits};
  const Level absent{.generators = share(Generators{})};
  for (const Neighbourhood& neighbourhood : neighbourhoods_) {
    const Level& level = neighbourhood.levels.size() > depth ? neighbourhood.levels[depth] : absent;
    const std::int64_t variables = neighbourhood.frame->size();
    extent.add(neighbourhood.extent(level));
    counters.variable_count = std::max(counters.variable_count, variables);
    counters.polynomial_count =
        std::max(counters.polynomial_count, variables + 1 + std::ssize(*level.generators));
    spaces.push_back(neighbourhood.space.get());
  }
  extent.add(gluing_extent(spaces));
  counters.degree = extent.degree;
  counters.coefficient_bits = extent.bits;
  return counters;
}

std::map<std::string, mpz_class> Cover::step_sizes(std::size_t depth) const {
  const Counters counters = measure(depth);
  // A neighbourhood's maps to the others have a v and a w for each of their coordinates.
  std::int64_t coordinates = 0;
  for (const Neighbourhood& other : neighbourhoods_) coordinates += other.frame->size();
  std::int64_t with_gluing = counters.polynomial_count;
  for (const Neighbourhood& one : neighbourhoods_) {
    const std::int64_t own =
        one.levels.size() > depth ? std::ssize(*one.levels[depth].generators) : 0;
    const std::int64_t variables = one.frame->size();
    with_gluing = std::max(with_gluing, variables + 1 + own + 2 * (coordinates - variables));
  }
  return {{"d", counters.degree},
          {"n", counters.variable_count},
          {"l", counters.polynomial_count},
          {"q", counters.chart_count},
          {"l_gluing", with_gluing}};
}

void Cover::require_room_for(std::size_t count, const char* operation) const {
  if (std::cmp_less_equal(count, limits_.neighbourhoods)) return;
  throw TooLarge(
      fmt::format("{} would have at least {} neighbourhoods that meet X, and the limit "
                  "is {}",
                  operation, count, limits_.neighbourhoods));
}

void Cover::require_room() const {
  std::set<const void*> counted;
  std::int64_t words = 0;
  for (const Neighbourhood& one : neighbourhoods_) {
    if (counted.insert(one.frame.get()).second) words += one.frame->extent().words;
    if (counted.insert(one.space.get()).second) {
      for (const Space::Inverse& inverse : one.space->inverses) words += inverse.extent.words;
    }
    for (const Level& level : one.levels) {
      if (counted.insert(level.generators.get()).second) words += level.extent.words;
    }
  }
  if (words <= limits_.words) return;
  throw TooLarge(
      fmt::format("the cover holds {} words of terms, and the limit is {}", words, limits_.words));
}

}  // namespace hironaka::literal
