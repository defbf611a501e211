// Step 2b against stellar subdivision of the simplex.
#include <algorithm>
#include <set>

#include "fast/traced_run.hpp"
#include "helpers/random_polynomials.hpp"

namespace hironaka::testing {
namespace {

using Face = std::vector<int>;  // vertices, the oldest first

// The faces that are blown up, in order.
std::vector<Face> subdivide(std::vector<int> exponents, int marking) {
  std::set<Face> facets;
  Face simplex;
  for (int vertex = 0; vertex < std::ssize(exponents); ++vertex) simplex.push_back(vertex);
  facets.insert(simplex);
  std::vector<Face> centres;
  while (true) {
    Face centre;
    int excess = 0;
    for (const Face& facet : facets) {
      for (unsigned subset = 1; subset < 1U << facet.size(); ++subset) {
        Face face;
        int sum = 0;
        int least = marking + 100;
        for (std::size_t i = 0; i < facet.size(); ++i) {
          if ((subset >> i & 1U) == 0) continue;
          face.push_back(facet[i]);
          sum += exponents[facet[i]];
          least = std::min(least, exponents[facet[i]]);
        }
        // No minimal face is a prefix of another, so the largest ρ is the first in this order.
        if (sum >= marking && sum - least < marking && (centre.empty() || face < centre)) {
          centre = face;
          excess = sum - marking;
        }
      }
    }
    if (centre.empty()) return centres;
    std::set<Face> next;
    for (const Face& facet : facets) {
      if (!std::ranges::includes(facet, centre)) {
        next.insert(facet);
        continue;
      }
      for (const int vertex : centre) {
        Face part = facet;
        std::erase(part, vertex);
        part.push_back(static_cast<int>(exponents.size()));
        next.insert(part);
      }
    }
    facets = std::move(next);
    exponents.push_back(excess);
    centres.push_back(centre);
  }
}

TEST(MonomialStep, AgreesWithStellarSubdivision) {
  for (int seed = 0; seed < 120; ++seed) {
    Dice dice(seed);
    const Ring ring(dice.between(1, 4));
    std::vector<int> exponents(ring.variable_count());
    for (int& exponent : exponents) exponent = dice.between(0, 5);
    Problem problem =
        problem_of({Polynomial::monomial(ring, Exponents(exponents.begin(), exponents.end()))},
                   Goal::principal);
    problem.marking = dice.between(1, 7);
    for (int j = 0; j < ring.variable_count(); ++j) problem.boundary.push_back(j);

    std::string expected;
    std::vector<DivisorData> divisors;
    for (const int exponent : exponents) divisors.push_back({exponent, 1});
    for (const Face& centre : subdivide(exponents, static_cast<int>(problem.marking))) {
      DivisorData sum{0, 0};
      for (const int vertex : centre) {
        sum.multiplicity += divisors[vertex].multiplicity;
        sum.log_discrepancy += divisors[vertex].log_discrepancy;
      }
      divisors.push_back(sum);
      expected += std::to_string(exponents.size() - centre.size()) + ":(" +
                  std::to_string(sum.multiplicity) + ',' + std::to_string(sum.log_discrepancy) +
                  ") ";
    }
    EXPECT_EQ(TracedRun(problem).centres(), expected) << "seed " << seed;
  }
}

}  // namespace
}  // namespace hironaka::testing
