#include "resolution/resolution.hpp"

#include <utility>

namespace hironaka {
namespace {

// The paper's "Summary of the resolution algorithm".
class Recursion {
 public:
  Recursion(Goal goal, Engine& engine, Observer& observer, std::optional<std::int64_t> max_blowups,
            Kept kept, std::vector<Centre>& centres)
      : goal_(goal),
        engine_(engine),
        observer_(observer),
        max_blowups_(max_blowups),
        kept_(kept),
        centres_(centres) {}

  void run() {
    visit({}, [&] {
      while (goal_ == Goal::piecewise && engine_.has_direct_centre()) {
        blow_up(&Engine::blow_up_direct_centre, false);
      }
      resolve_marked_ideal(goal_ != Goal::principal);
    });
  }

 private:
  // Step 2. `on_strict_transform`: the path so far has ν = 1 and edges 2a and 1b only, so a
  // component on which I = 0 is the strict transform of a component of Y.
  void resolve_marked_ideal(bool on_strict_transform) {
    while (const auto order = next_order()) {
      if (order->infinite && on_strict_transform) {
        engine_.set_aside_zero_components();
      } else if (order->infinite) {
        blow_up(&Engine::blow_up_zero_components);
      } else if (order->value > 0) {
        engine_.push_companion(order->value);
        descend({.edge = Edge::step_2a, .order = order->value},
                [&] { resolve_maximal_order(on_strict_transform && order->value == 1); });
      } else if (path_.size() == 1 && goal_ != Goal::principal) {
        return;  // Theorem 2 leaves the exceptional monomial as it is.
      } else {
        visit({.edge = Edge::step_2b}, [&] { resolve_monomial(); });
      }
    }
  }

  // Step 1: resolves a marked ideal of maximal order.
  void resolve_maximal_order(bool on_strict_transform) {
    while (const auto s = goal_reached_ ? std::nullopt : engine_.max_old_divisors()) {
      if (stops_here()) return;
      if (*s > 0) {
        engine_.push_boundary_restriction(*s);
        descend({.edge = Edge::step_1a, .old_divisors = *s}, [&] { resolve_marked_ideal(false); });
      } else {
        engine_.push_contact_restriction(on_strict_transform);
        descend({.edge = Edge::step_1b}, [&] { resolve_marked_ideal(on_strict_transform); });
      }
    }
  }

  // Step 2b.
  void resolve_monomial() {
    while (next_order()) blow_up(&Engine::blow_up_monomial_centre);
  }

  std::optional<MaxOrder> next_order() {
    poll_stop();
    if (goal_reached_) return std::nullopt;
    auto order = engine_.max_order();
    return order && stops_here() ? std::nullopt : order;
  }

  // Goal snc. Asked only while the current support is not empty, so while the input's companion
  // has ν > 1 the strict transform is known to be singular.
  bool stops_here() {
    const bool singular = path_.size() > 1 && path_[1].order > 1;
    if (goal_ == Goal::snc && !singular && tested_after_ != centres_.size()) {
      tested_after_ = centres_.size();
      goal_reached_ = engine_.has_normal_crossings();
    }
    return goal_reached_;
  }

  void blow_up(BlowUp (Engine::*operation)(), bool is_canonical = true) {
    require_room_for_blow_up(centres_.size(), max_blowups_);
    BlowUp result = (engine_.*operation)();
    result.centre.invariant.ends_in_infinity = is_canonical && path_.back().edge != Edge::step_2b;
    write_path(result.centre.invariant.entries);
    // A leaf M works on its parent's marked ideal.
    if (path_.back().edge == Edge::step_2b) result.stack.push_back(result.stack.back());
    observer_.blow_up(result.centre, result.stack);
    if (kept_ == Kept::whole_centres) return centres_.push_back(std::move(result.centre));
    centres_.push_back({.divisors = std::move(result.centre.divisors)});
    engine_.recycle(std::move(result.centre));
  }

  void write_path(std::vector<mpq_class>& entries) const {
    entries.resize(path_.size() - 1);
    for (std::size_t i = 0; i < entries.size(); ++i) {
      const Node& node = path_[i + 1];
      if (node.edge == Edge::step_2a) {
        entries[i] = node.order;
      } else {
        entries[i] = node.old_divisors;
      }
    }
  }

  template <typename Step>
  void visit(const Node& node, Step step) {
    path_.push_back(node);
    observer_.enter_node(node, engine_.measure());
    step();
    observer_.exit_node(engine_.measure());
    path_.pop_back();
  }

  template <typename Step>
  void descend(const Node& node, Step step) {
    visit(node, step);
    engine_.pop();
  }

  Goal goal_;
  Engine& engine_;
  Observer& observer_;
  std::optional<std::int64_t> max_blowups_;
  Kept kept_;
  std::vector<Centre>& centres_;
  std::vector<Node> path_;
  std::optional<std::size_t> tested_after_;
  bool goal_reached_ = false;
};

void lower(std::optional<mpq_class>& least, const mpq_class& value) {
  if (!least || value < *least) least = value;
}

// Compares on machine integers, since a run can have millions of divisors.
class LeastRatio {
 public:
  void include(const std::vector<DivisorData>& divisors) {
    __extension__ using Wide = __int128;
    for (const DivisorData& divisor : divisors) {
      if (divisor.multiplicity > 0 &&
          (!least_ || Wide{divisor.log_discrepancy} * least_->multiplicity <
                          Wide{least_->log_discrepancy} * divisor.multiplicity)) {
        least_ = divisor;
      }
    }
  }
  [[nodiscard]] std::optional<mpq_class> value() const {
    if (!least_) return std::nullopt;
    return mpq_class(least_->log_discrepancy) / least_->multiplicity;
  }

 private:
  std::optional<DivisorData> least_;
};

// The least of ν_E/N and the codimensions of the smooth components.
std::optional<mpq_class> threshold(const std::vector<Centre>& centres, const Components& known) {
  std::optional<mpq_class> least = threshold_at_most(centres);
  if (known.least_codimension) lower(least, *known.least_codimension);
  LeastRatio boundary;
  boundary.include(known.boundary);
  if (const auto value = boundary.value()) lower(least, *value);
  return least;
}

}  // namespace

void require_room_for_blow_up(std::size_t made, std::optional<std::int64_t> max_blowups) {
  if (max_blowups && std::cmp_greater_equal(made, *max_blowups)) {
    throw LimitReached(Status::blowup_limit,
                       "more than " + std::to_string(*max_blowups) + " blow-ups are needed");
  }
}

std::optional<mpq_class> threshold_at_most(const std::vector<Centre>& centres) {
  LeastRatio least;
  for (const Centre& centre : centres) {
    if (centre.divisors.empty()) return 0;  // I = 0 on a component of X
    least.include(centre.divisors);
  }
  return least.value();
}

Outcome resolve(const Problem& problem, Engine& engine, Observer& observer,
                std::optional<std::int64_t> max_blowups, Kept kept) {
  Outcome outcome;
  try {
    Recursion(problem.goal, engine, observer, max_blowups, kept, outcome.centres).run();
    const Components known = engine.components();
    // With a marking over 1 the last variety is no log resolution.
    if (problem.marking == 1) outcome.threshold = threshold(outcome.centres, known);
    outcome.principalized_components = known.principalized && problem.goal != Goal::principal;
  } catch (const LimitReached& limit) {
    outcome.status = limit.status();
    outcome.reason = limit.what();
    if (const auto* small = dynamic_cast<const CharacteristicTooSmall*>(&limit)) {
      outcome.order = small->order();
    }
  }
  return outcome;
}

}  // namespace hironaka
