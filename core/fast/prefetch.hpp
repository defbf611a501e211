#pragma once

#include <span>

#include "fast/entry.hpp"

namespace hironaka::fast {

// Asks the processor for the next few patches. In a large run they have left the caches while they
// waited, and following their pointers one miss at a time took as long as the algebra.
void prefetch(std::span<const std::unique_ptr<Entry>> upcoming);

}  // namespace hironaka::fast
