#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "model/chart_tree.hpp"

namespace hironaka::geometry {

// The steps that led to a chart, last first, shared with its relatives.
struct History {
  History(Step step, std::shared_ptr<History> before)
      : step(std::move(step)), before(std::move(before)) {}
  History(const History&) = delete;
  History& operator=(const History&) = delete;
  ~History();

  Step step;
  std::shared_ptr<History> before;
  std::unique_ptr<ChartState> state;  // until the step is in a tree
  std::optional<std::size_t> node;    // its place there
};

// Appends the steps that the tree does not have yet.
void add_to_tree(History& last, ChartTree& tree);

// Names the exceptional divisors of one chart.
using DivisorBits = std::uint64_t;

// Null where they are not known, or not finite. A BasePointRegister owns them.
using BasePoints = const std::vector<BasePoint>*;

// A number that many charts and totals hold. It has as many bits as a chain has centres.
using SharedCount = std::shared_ptr<const mpz_class>;

struct DivisorOrigin {
  std::int64_t removed = 0;  // N less the order of the controlled transform
  std::int64_t log_discrepancy = 1;
  DivisorBits bit = 0;  // none for the input's boundary
  BasePoints over = nullptr;
};

// So many earlier centres have the union of these divisors as their preimage.
struct PastCentres {
  DivisorBits divisors = 0;
  std::int64_t count = 0;
};

// Where a chart comes from. No centre depends on it, so charts that differ only here have the same
// future.
struct Provenance {
  std::vector<DivisorOrigin> divisors;  // by variable
  std::vector<PastCentres> past_centres;
  std::int64_t covering_centres = 0;   // further ones, whose preimage has all the chart's points
  std::shared_ptr<History> history;    // null if none is kept
  SharedCount derived_variable_count;  // the paper's n
  std::optional<std::uint64_t> random_state;  // only with a seed
  std::int64_t step_count = 0;

  void record(Step step);
  // Breaks ties among free choices: always 0 without a seed.
  std::uint64_t draw();
  void shuffle(std::vector<int>& variables);

  // The variable becomes the divisor of a blow-up whose centre is where `centre` vanish.
  void add_divisor(int variable, DivisorOrigin origin, std::span<const int> centre);
  void forget_divisor(int variable);
  // How many centres pass through the images of a point that lies on exactly these divisors.
  [[nodiscard]] std::int64_t centres_through(DivisorBits on = ~DivisorBits{0}) const;
};

}  // namespace hironaka::geometry
