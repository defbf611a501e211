#include "fast/prefetch.hpp"

namespace hironaka::fast {
namespace {

constexpr std::size_t cache_line = 64;

void fetch_bytes(const void* start, std::size_t size) {
  if (size == 0) return;
  const auto* bytes = static_cast<const char*>(start);
  for (std::size_t offset = 0; offset < size; offset += cache_line)
    __builtin_prefetch(bytes + offset);
  __builtin_prefetch(bytes + size - 1);
  asm volatile("");  // GCC deletes a function that only prefetches
}

template <typename... Lists>
void fetch(const Lists&... lists) {
  (fetch_bytes(lists.data(), lists.size() * sizeof(typename Lists::value_type)), ...);
}

void fetch_terms(const Polynomial& f) { fetch_bytes(f.storage(), 2 * cache_line); }

void fetch_lists(const WaitingChart& entry) {
  fetch(entry.chart.levels, entry.chart.divisors, entry.chart.provenance.divisors,
        entry.chart.provenance.past_centres, entry.sizes);
  __builtin_prefetch(entry.chart.provenance.derived_variable_count.get());
  if (entry.answer) fetch(entry.answer->centre, entry.answer->rank.divisors);
}

void fetch_levels(const WaitingChart& entry) {
  for (const Level& level : entry.chart.levels) {
    const Frame& frame = level.frame;
    fetch(frame.eliminated, frame.variables, frame.focus.pinned, frame.focus.equations,
          level.ideal);
    if (level.companion) fetch(*level.companion);
  }
}

void fetch_generators(const WaitingChart& entry) {
  for (const Level& level : entry.chart.levels) {
    for (const Elimination& solved : level.frame.eliminated) fetch_terms(solved.equation);
    for (const Polynomial& equation : level.frame.focus.equations) fetch_terms(equation);
    for_each_ideal(level, [](const MarkedIdeal& ideal) {
      for (const Generator& generator : ideal) fetch(generator.exponents, generator.factors);
    });
  }
}

void fetch_factors(const WaitingChart& entry) {
  for (const Level& level : entry.chart.levels) {
    for (const Generator& generator : level.ideal) {
      for (const Factor& factor : generator.factors) fetch_terms(factor.base);
    }
  }
}

}  // namespace

// Each stage follows the pointers that the one before has fetched.
void prefetch(std::span<const std::unique_ptr<WaitingChart>> upcoming) {
  if (upcoming.size() < 5) return;
  fetch_bytes(upcoming[4].get(), sizeof(WaitingChart));
  fetch_lists(*upcoming[3]);
  fetch_levels(*upcoming[2]);
  fetch_generators(*upcoming[1]);
  fetch_factors(*upcoming[0]);
}

}  // namespace hironaka::fast
