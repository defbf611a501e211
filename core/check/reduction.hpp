#pragma once

#include <compare>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "check/point_counter.hpp"
#include "model/atlas.hpp"
#include "model/problem.hpp"

// A run modulo a prime. Over F_p the prime must be p, and nothing changes.
namespace hironaka::check {

// Throws BadInput if the prime divides a denominator.
Polynomials reduce(const Polynomials& polynomials, std::uint64_t prime);
// Each polynomial is made primitive first, so this cannot fail.
Locus reduce(const Locus& locus, std::uint64_t prime);

// A visible sign that the run, which passes check_run, has bad reduction there. There may be
// others.
std::optional<std::string> bad_reduction(const Problem& problem, const Atlas& atlas,
                                         std::uint64_t prime);

// A divisor, or the strict transform, which has N = 1 and ν_E = its codimension.
struct Branch {
  DivisorData data;
  int codimension = 1;
  friend auto operator<=>(const Branch&, const Branch&) = default;
};

// The points on each intersection of branches, summed over those with the same data. The empty
// intersection is the whole variety.
using Strata = std::map<std::vector<Branch>, mpz_class>;

// Without `whole_transform`, only divisors with ν_E > 1 count as branches.
Strata count_strata(const Atlas& atlas, std::uint64_t prime, bool whole_transform,
                    PointCounter& counter);

// Of X, less the components that were blown up because I = 0 on them.
mpz_class count_ambient(const Problem& problem, std::uint64_t prime, PointCounter& counter);

}  // namespace hironaka::check
