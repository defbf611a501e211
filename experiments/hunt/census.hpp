#pragma once

#include <cstdint>
#include <optional>

#include "hunt/trial.hpp"
#include "runner/folder.hpp"

namespace hironaka::hunt {

// Walks through one shard's representatives of a class, in constant memory. An input's number is
// its place in the listing, whatever the shard.
class Census {
 public:
  static constexpr std::int64_t max_listed_per_shard = 10'000'000;

  // Throws BadInput, with the size and the way to shard it, if the class is too large.
  Census(InputClass inputs, const Shard& shard);
  std::optional<Proposal> next();
  [[nodiscard]] double fraction_done() const;

 private:
  InputClass inputs_;
  Shard shard_;
  std::int64_t size_ = 0;
  std::int64_t round_ = 0;
};

}  // namespace hironaka::hunt
