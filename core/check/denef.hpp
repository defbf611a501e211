#pragma once

#include <cstdint>
#include <vector>

#include "check/reduction.hpp"

// Two ways to the number of points of X modulo p^k at which I vanishes, for k = 1, 2, ….
namespace hironaka::check {

// By trying every lift of every solution, for as many k as the steps allow, and at most
// `most_powers`. Throws OverBudget if they do not allow k = 1. The generators are integral at the
// prime.
std::vector<mpz_class> count_solutions(const Problem& problem, std::uint64_t prime, int most_powers,
                                       std::int64_t steps);

// By Denef's formula, from the strata of the part of a log resolution that has that dimension.
std::vector<mpq_class> denef_counts(const Strata& strata, int dimension, std::uint64_t prime,
                                    int powers);

}  // namespace hironaka::check
