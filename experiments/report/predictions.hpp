#pragma once

#include <cstdint>
#include <map>
#include <nlohmann/json.hpp>

#include "bounds/bounds.hpp"
#include "instrumentation/json.hpp"

namespace hironaka::report {

// The paper's γ at the start of a run, where r = 0 and q = 1.
struct InputSize {
  std::int64_t dimension = 0;
  std::int64_t degree = 1;
  std::int64_t variable_count = 1;
  std::int64_t polynomial_count = 1;
  std::int64_t marking = 1;
  bounds::Variant variant = bounds::Variant::wlodarczyk;

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 misreads a defaulted comparison
  friend auto operator<=>(const InputSize&, const InputSize&) = default;
};

// The paper's bounds at the size of each input, with every O(·) constant 1. Runs share them.
class Predictions {
 public:
  // The place of this size in list(); null if the paper has no bounds for it.
  Json index_of(const InputSize& size);
  // The same for a record's input.
  Json index_of(const Json& record);

  [[nodiscard]] const Json& list() const { return list_; }

 private:
  std::map<InputSize, std::size_t> places_;
  Json list_ = Json::array();
};

// {"text", "least", "tower"}. "least" is a short lower bound. The tower [k, x] says that
// log10, taken k times, is about x; it is null for a number that no axis can hold.
[[nodiscard]] Json plottable(const bounds::Magnitude& magnitude);

// The same from the JSON of a magnitude in a record; only "text" and "tower" are sure.
[[nodiscard]] Json plottable_from_record(const Json& magnitude);

}  // namespace hironaka::report
