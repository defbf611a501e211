#pragma once

#include <algorithm>
#include <vector>

#include "algebra/work.hpp"

namespace hironaka::check {

// Calls `visit` with each increasing list of `size` indices below `count`.
template <typename Visit>
void for_each_subset(int count, int size, const Visit& visit) {
  if (size < 0 || size > count) return;
  std::vector<char> chosen(count);
  std::fill_n(chosen.begin(), size, 1);
  do {
    poll_stop();
    std::vector<int> indices;
    for (int i = 0; i < count; ++i) {
      if (chosen[i] != 0) indices.push_back(i);
    }
    visit(indices);
  } while (std::ranges::prev_permutation(chosen).found);
}

}  // namespace hironaka::check
