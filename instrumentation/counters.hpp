#pragma once

#include <array>
#include <cstdint>
#include <tuple>

#include "hironaka/observer.hpp"

// The one list of the counters. Peaks, the journal, records and tables all follow it.
namespace hironaka {

struct CounterField {
  const char* key;
  const char* meaning;
  // One of these, or both: then `large` is 0 unless the value is too large for `small`.
  std::int64_t Counters::*small = nullptr;
  mpz_class Counters::*large = nullptr;

  [[nodiscard]] bool is_small(const Counters& counters) const {
    return small != nullptr && (large == nullptr || counters.*large == 0);
  }
  [[nodiscard]] mpz_class of(const Counters& counters) const {
    return is_small(counters) ? mpz_class(counters.*small) : counters.*large;
  }
};

// A record has these for each node, in this order.
inline constexpr std::array<CounterField, 8> recorded_counters{{
    {"r", "blow-ups", &Counters::blowups},
    {"m", "dimension", &Counters::dimension},
    {"d", "degree", &Counters::degree},
    {"n", "variables", &Counters::variable_count},
    {"l", "polynomials", &Counters::polynomial_count},
    {"q", "charts", &Counters::chart_count, &Counters::large_chart_count},
    {"mu", "marking", nullptr, &Counters::marking},
    {"b", "coefficient bits", &Counters::coefficient_bits},
}};

// These reach a record only as fields of their own.
inline constexpr std::array<CounterField, 2> carried_counters{{
    {"derived n", "the paper's variables", nullptr, &Counters::derived_variable_count},
    {"states", "distinct charts", &Counters::state_count},
}};

// Unrolled, so that each field's offset is a constant: this runs for each open node at each
// blow-up.
template <typename Visit>
void for_each_counter(const Visit& visit) {
  const auto visit_all = [&](const auto&... fields) { (visit(fields), ...); };
  std::apply(visit_all, recorded_counters);
  std::apply(visit_all, carried_counters);
}

inline void raise_peak(Counters& peak, const Counters& seen) {
  const auto raise = [&](auto member) {
    if (member != nullptr && peak.*member < seen.*member) peak.*member = seen.*member;
  };
  for_each_counter([&](const CounterField& field) {
    raise(field.small);
    raise(field.large);
  });
}

}  // namespace hironaka
