// Step 2b against stellar subdivision of the simplex.
#include <algorithm>
#include <map>

#include "fast/traced_run.hpp"
#include "helpers/cases.hpp"
#include "helpers/random_polynomials.hpp"

namespace hironaka::testing {
namespace {

using Face = std::vector<int>;  // vertices, the oldest first

struct Subdivision {
  std::vector<Face> centres;
  int chain = 0;  // the most subdivisions that one facet went through
};

Subdivision subdivide(std::vector<int> exponents, int marking) {
  std::map<Face, int> facets;
  Face simplex;
  for (int vertex = 0; vertex < std::ssize(exponents); ++vertex) simplex.push_back(vertex);
  facets[simplex] = 0;
  Subdivision result;
  while (true) {
    Face centre;
    int excess = 0;
    for (const auto& [facet, chain] : facets) {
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
    if (centre.empty()) return result;
    std::map<Face, int> next;
    for (const auto& [facet, chain] : facets) {
      if (!std::ranges::includes(facet, centre)) {
        next[facet] = chain;
        continue;
      }
      for (const int vertex : centre) {
        Face part = facet;
        std::erase(part, vertex);
        part.push_back(static_cast<int>(exponents.size()));
        next[part] = chain + 1;
        result.chain = std::max(result.chain, chain + 1);
      }
    }
    facets = std::move(next);
    exponents.push_back(excess);
    result.centres.push_back(centre);
  }
}

// Compares the engine's centres with the subdivision's, one by one.
Subdivision expect_subdivision(const Problem& problem) {
  const Exponents powers = problem.generators.front().degrees();
  const std::vector<int> exponents(powers.begin(), powers.end());
  Subdivision subdivision = subdivide(exponents, static_cast<int>(problem.marking));
  std::vector<DivisorData> divisors;
  divisors.reserve(exponents.size() + subdivision.centres.size());
  for (const int exponent : exponents) divisors.push_back({exponent, 1});
  std::ostringstream expected;
  for (const Face& centre : subdivision.centres) {
    DivisorData sum{0, 0};
    for (const int vertex : centre) {
      sum.multiplicity += divisors[vertex].multiplicity;
      sum.log_discrepancy += divisors[vertex].log_discrepancy;
    }
    divisors.push_back(sum);
    expected << exponents.size() - centre.size() << ":(" << sum.multiplicity << ','
             << sum.log_discrepancy << ") ";
  }
  const TracedRun run(problem);
  EXPECT_EQ(run.centres(), expected.str());
  EXPECT_EQ(run.faults(), "");
  return subdivision;
}

TEST(MonomialStep, KnownCounts) {
  for (const Row& row : read_cases("monomial.tsv")) {
    SCOPED_TRACE(row.at("ideal"));
    const Subdivision found =
        expect_subdivision(input::read_problem({.ideal = row.at("ideal"),
                                                .variables = row.at("boundary"),
                                                .boundary = row.at("boundary"),
                                                .marking = row.at("mu")})
                               .problem);
    EXPECT_EQ(found.centres.size(), std::stoul(row.at("blowups")));
    EXPECT_EQ(found.chain, std::stoi(row.at("chain")));
  }
}

TEST(MonomialStep, AgreesWithStellarSubdivision) {
  for (int seed = 0; seed < 120; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const Ring ring(dice.between(1, 4));
    Exponents exponents(ring.variable_count());
    for (Exponent& exponent : exponents) exponent = dice.between(0, 5);
    Problem problem = problem_of({Polynomial::monomial(ring, exponents)}, Goal::principal);
    problem.marking = dice.between(1, 7);
    for (int j = 0; j < ring.variable_count(); ++j) problem.boundary.push_back(j);
    expect_subdivision(problem);
  }
}

}  // namespace
}  // namespace hironaka::testing
