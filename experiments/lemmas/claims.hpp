#pragma once

#include <string_view>
#include <vector>

namespace hironaka::lemmas {

struct Claim {
  std::string_view id;
  std::string_view statement;
  std::vector<std::string_view> constants;  // of its O(·); the search raises them together
  bool erratum = false;                     // docs/lemmas.md shows that it is false
};

const std::vector<Claim>& all_claims();

}  // namespace hironaka::lemmas
