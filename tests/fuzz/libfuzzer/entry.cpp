#include <cstddef>
#include <cstdint>

#include "fuzz/targets.hpp"
#include "hironaka/errors.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    hironaka::fuzz::HIRONAKA_FUZZ_TARGET({reinterpret_cast<const char*>(data), size});
  } catch (const hironaka::BadInput&) {
    // A refusal is a right answer.
  }
  return 0;
}
