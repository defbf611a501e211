#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "algebra/work.hpp"
#include "model/characteristic.hpp"
#include "model/problem.hpp"
#include "resolution/engine.hpp"

namespace hironaka {

struct Outcome {
  Status status = Status::resolved;
  std::string reason;                  // why it stopped early; the node is the last one left open
  std::optional<std::int64_t> order;   // the one that was not below the characteristic
  std::vector<Centre> centres;         // one for each blow-up
  std::optional<mpq_class> threshold;  // the global log canonical threshold, if known and finite
  bool principalized_components = false;  // I is not reduced along some, so they were blown up
};

// The least ν_E/N of these centres, which bounds the threshold of a run that stopped after them.
std::optional<mpq_class> threshold_at_most(const std::vector<Centre>& centres);

// Throws LimitReached if one more would be too many.
void require_room_for_blow_up(std::size_t made, std::optional<std::int64_t> max_blowups);

// What the outcome has of each centre. The observer hears of everything.
enum class Kept { whole_centres, divisors_only };

// Runs the paper's algorithm on an engine that holds `problem`. It polls the thread's WorkScope,
// and reports a LimitReached in the outcome.
Outcome resolve(const Problem& problem, Engine& engine, Observer& observer,
                std::optional<std::int64_t> max_blowups = std::nullopt,
                Kept kept = Kept::whole_centres);

}  // namespace hironaka
