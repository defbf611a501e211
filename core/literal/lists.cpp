#include "literal/lists.hpp"

#include "algebra/work.hpp"

namespace hironaka::literal {

void Extent::add(const Polynomial& polynomial) {
  const std::int64_t size = polynomial.coefficient_bits();
  const auto terms = static_cast<std::int64_t>(polynomial.term_count());
  add({polynomial.degree(), size, terms * (words_per_term(polynomial.ring()) + size / 64)});
}

void Extent::add(const Extent& other) {
  degree = std::max(degree, other.degree);
  bits = std::max(bits, other.bits);
  words += other.words;
}

std::vector<Exponents> multi_indices(std::size_t parts, Exponent total) {
  poll_stop();
  if (parts == 0) return std::vector<Exponents>(total == 0 ? 1 : 0);
  if (parts == 1) return {Exponents{total}};
  std::vector<Exponents> result;
  for (Exponent last = 0; last <= total; ++last) {
    for (Exponents& index : multi_indices(parts - 1, total - last)) {
      index.push_back(last);
      result.push_back(std::move(index));
    }
  }
  return result;
}

}  // namespace hironaka::literal
