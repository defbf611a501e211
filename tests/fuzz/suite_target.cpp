#include "fuzz/targets.hpp"
#include "input/input.hpp"
#include "suites/load.hpp"
#include "suites/suite_file.hpp"

namespace hironaka::fuzz {

void read_suite(std::string_view bytes) {
  std::size_t case_count = 0;
  const auto file = suites::read_suite_file(input::decode_text(bytes), "suite.toml", case_count);
  // An include would open whatever path the fuzzer makes up, and many cases only take long.
  if (file.includes.empty() && case_count <= 200) suites::parse_suite(bytes, "suite.toml");
}

}  // namespace hironaka::fuzz
