#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "literal/operations.hpp"

namespace hironaka::literal {

// The paper's affine marked ideal T, for each marked ideal of the stack: they share one cover.
class Cover {
 public:
  // "Principalization", Step A. Throws BadInput unless X is smooth and E has normal crossings.
  Cover(const Problem& problem, const LiteralLimits& limits);

  [[nodiscard]] Neighbourhoods& neighbourhoods() { return neighbourhoods_; }  // those that meet X
  [[nodiscard]] std::size_t top() const { return stack_.size() - 1; }
  [[nodiscard]] std::int64_t next_divisor() const { return next_divisor_; }
  [[nodiscard]] std::int64_t marking() const { return stack_.back().marking; }
  [[nodiscard]] std::int64_t dimension() const { return stack_.back().dimension; }
  // The neighbourhoods that the variety of this level meets.
  [[nodiscard]] std::vector<Neighbourhood*> holding(std::size_t depth);

  // `split` gets each neighbourhood that holds the level, and returns pieces to replace it, or
  // none. refine also hands it the pieces, until it returns none for each.
  using Split = std::function<Neighbourhoods(Neighbourhood&, Level&)>;
  void replace(std::size_t depth, const Split& split);
  void refine(std::size_t depth, const Split& split);

  // Call it once the neighbourhoods hold the new level.
  void push(std::int64_t marking);
  void pop();

  // `centre_in` gives the centre's slots, where it meets a neighbourhood. Returns each level's
  // counters after the blow-up.
  using CentreIn = std::function<std::optional<std::vector<int>>(Neighbourhood&)>;
  std::vector<Counters> blow_up(const CentreIn& centre_in, StepLog& log);

  [[nodiscard]] Counters measure(std::size_t depth) const;
  void require_room() const;  // throws TooLarge

 private:
  struct Entry {
    std::int64_t marking = 1;
    std::int64_t dimension = 0;
  };
  [[nodiscard]] std::map<std::string, mpz_class> step_sizes(std::size_t depth) const;
  void require_room_for(std::size_t count, const char* operation) const;

  LiteralLimits limits_;
  Neighbourhoods neighbourhoods_;
  Counters empty_;  // the neighbourhoods that miss X
  std::vector<Entry> stack_;
  std::int64_t blowups_ = 0;
  std::int64_t next_divisor_ = 0;
};

}  // namespace hironaka::literal
