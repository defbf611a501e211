#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "algebra/lists.hpp"
#include "algebra/polynomial.hpp"

namespace hironaka::literal {

// Overlapping neighbourhoods share what they have in common.
template <typename T>
using Shared = std::shared_ptr<const T>;

template <typename T>
Shared<T> share(T value) {
  return std::make_shared<const T>(std::move(value));
}

// What some polynomials contribute to d and b, and to the memory in use.
struct Extent {
  std::int64_t degree = 0;
  std::int64_t bits = 0;
  std::int64_t words = 0;

  void add(const Polynomial& polynomial);
  void add(const Extent& other);
};

// An estimate of the machine words that one term takes.
inline std::int64_t words_per_term(Ring ring) { return 2 + ring.variable_count() / 8; }

// Every way to write `total` as an ordered sum of `parts` natural numbers.
std::vector<Exponents> multi_indices(std::size_t parts, Exponent total);

template <typename T>
std::vector<std::vector<T>> subsets_of(const std::vector<T>& set) {
  std::vector<std::vector<T>> subsets(1);
  for (const T& element : set) {
    const std::size_t without = subsets.size();
    for (std::size_t i = 0; i < without; ++i) subsets.push_back(joined(subsets[i], {element}));
  }
  return subsets;
}

}  // namespace hironaka::literal
