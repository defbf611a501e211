#include "geometry/provenance.hpp"

#include <algorithm>

#include "algebra/work.hpp"

namespace hironaka::geometry {
namespace {

void merge_equal(std::vector<PastCentres>& all) {
  auto end = all.begin();
  for (const PastCentres& past : all) {
    const auto same = std::ranges::find(all.begin(), end, past.divisors, &PastCentres::divisors);
    if (same != end) {
      same->count += past.count;
    } else if (past.divisors != 0) {
      *end++ = past;
    }
  }
  all.erase(end, all.end());
}

DivisorBits unused_bit(const std::vector<DivisorOrigin>& divisors) {
  DivisorBits used = 0;
  for (const DivisorOrigin& divisor : divisors) used |= divisor.bit;
  if (~used == 0) throw LimitReached(Status::memory_limit, "a chart has over 64 divisors");
  return ~used & (used + 1);
}

}  // namespace

// A long chain must not be freed by recursion.
History::~History() {
  while (before && before.use_count() == 1) before = std::move(before->before);
}

void add_to_tree(History& last, ChartTree& tree) {
  std::vector<History*> missing;
  for (History* step = &last; step != nullptr && !step->node; step = step->before.get()) {
    missing.push_back(step);
  }
  for (std::size_t i = missing.size(); i-- > 0;) {
    History& step = *missing[i];
    step.node = tree.size();
    ChartNode& node =
        tree.emplace_back(ChartNode{step.before ? step.before->node : std::nullopt, step.step});
    if (step.state) node.state = std::move(*step.state);
    step.state.reset();
  }
}

void Provenance::record(Step step) {
  ++step_count;
  if (history) history = std::make_shared<History>(std::move(step), std::move(history));
}

// SplitMix64. The state travels with the chart, so choices do not depend on the threads.
std::uint64_t Provenance::draw() {
  if (!random_state) return 0;
  std::uint64_t bits = *random_state += 0x9e3779b97f4a7c15;
  bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
  bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
  return bits ^ (bits >> 31);
}

void Provenance::shuffle(std::vector<int>& variables) {
  if (!random_state) return;
  for (std::size_t i = 0; i < variables.size(); ++i) {
    std::swap(variables[i], variables[i + draw() % (variables.size() - i)]);
  }
}

// The total transform of a divisor gains the new one exactly if it contains the centre.
void Provenance::add_divisor(int variable, DivisorOrigin origin, std::span<const int> centre) {
  origin.bit = divisors[variable].bit != 0 ? divisors[variable].bit : unused_bit(divisors);
  DivisorBits containing = 0;
  for (const int j : centre) containing |= divisors[j].bit;
  for (PastCentres& past : past_centres) {
    if ((past.divisors & containing) != 0) past.divisors |= origin.bit;
  }
  merge_equal(past_centres);
  const auto alone = std::ranges::find(past_centres, origin.bit, &PastCentres::divisors);
  ++(alone != past_centres.end() ? *alone : past_centres.emplace_back(PastCentres{origin.bit}))
        .count;
  divisors[variable] = origin;
}

void Provenance::forget_divisor(int variable) {
  for (PastCentres& past : past_centres) past.divisors &= ~divisors[variable].bit;
  merge_equal(past_centres);
  divisors[variable] = {};
}

std::int64_t Provenance::centres_through(DivisorBits on) const {
  std::int64_t count = covering_centres;
  for (const PastCentres& past : past_centres) count += (past.divisors & on) != 0 ? past.count : 0;
  return count;
}

}  // namespace hironaka::geometry
