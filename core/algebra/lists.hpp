#pragma once

#include <algorithm>
#include <vector>

#include "algebra/work.hpp"

namespace hironaka {

template <typename T>
std::vector<T> joined(std::vector<T> first, const std::vector<T>& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

inline bool contains(const std::vector<int>& list, int value) {
  return std::ranges::find(list, value) != list.end();
}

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
    visit(std::move(indices));
  } while (std::ranges::prev_permutation(chosen).found);
}

}  // namespace hironaka
