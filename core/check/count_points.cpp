#include "check/count_points.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "check/denef.hpp"
#include "hironaka/errors.hpp"

namespace hironaka::check {
namespace {

constexpr std::int64_t most_points_of_space = 2'000'000;
constexpr std::int64_t counting_steps = 100'000'000;
constexpr int most_powers = 12;

// Bad reduction need not show in the charts. A disagreement is a failure only if it recurs.
constexpr std::uint64_t second_opinions_after = 10;
constexpr int most_second_opinions = 8;
constexpr int recurrences_to_fail = 3;

class PointCount {
 public:
  PointCount(const Problem& problem, const std::vector<Centre>& centres, const Atlas& atlas,
             std::int64_t brute_force_steps)
      : problem_(problem),
        centres_(centres),
        atlas_(atlas),
        brute_force_steps_(brute_force_steps) {}

  [[nodiscard]] PointReport at(std::uint64_t prime) const {
    PointReport report{.prime = prime, .bad_reduction = bad_reduction(problem_, atlas_, prime)};
    if (report.bad_reduction) return report;
    PointCounter counter(prime, counting_steps);
    if (atlas_.centres.size() == centres_.size()) report.points = compare_points(prime, counter);
    if (has_denef_formula()) report.solutions = compare_solutions(prime, counter);

    const std::string field = std::to_string(prime);
    if (report.points && !report.points->agrees()) {
      report.failures.push_back({{},
                                 "point-count",
                                 "the charts have " + report.points->from_charts.get_str() +
                                     " points over F_" + field + ", but X and the centres give " +
                                     report.points->expected.get_str()});
    }
    const auto wrong = std::ranges::find_if_not(report.solutions, &Comparison::agrees);
    if (wrong != report.solutions.end()) {
      const std::string power = std::to_string(wrong - report.solutions.begin() + 1);
      report.failures.push_back({{},
                                 "denef",
                                 "Denef's formula gives " + wrong->from_charts.get_str() +
                                     " solutions modulo " + field + "^" + power +
                                     ", but there are " + wrong->expected.get_str()});
    }
    return report;
  }

  // Do the counts agree at other primes, and disagree at few?
  [[nodiscard]] bool is_alone(std::uint64_t suspect) const {
    int agreements = 0;
    int recurrences = 0;
    std::uint64_t prime = second_opinions_after;
    try {
      for (int tried = 0; tried < most_second_opinions; ++tried) {
        while (!is_prime(++prime) || prime == suspect) {
        }
        const PointReport other = at(prime);
        if (other.bad_reduction) continue;
        ++(other.failures.empty() ? agreements : recurrences);
        if (recurrences == recurrences_to_fail) return false;
        if (recurrences == 0 && agreements == recurrences_to_fail) break;
      }
    } catch (const OverBudget&) {
      return agreements > recurrences;
    }
    return agreements > 0;
  }

 private:
  // A blow-up replaces each point of a centre of codimension c by a projective space P^(c−1).
  Comparison compare_points(std::uint64_t prime, PointCounter& counter) const {
    const auto count = [&](const Chart& chart, const Locus& locus) {
      return counter.count(Ring(chart.ring.variable_count(), prime), reduce(locus, prime));
    };
    Comparison result{0, count_ambient(problem_, prime, counter)};
    for (const Chart& chart : atlas_.charts) result.from_charts += count(chart, points_of(chart));
    for (const auto& pieces : atlas_.centres) {
      for (const auto& [chart, variables, codimension] : pieces) {
        Locus centre = points_of(chart);
        for (const int variable : variables) {
          centre.equations.push_back(Polynomial::variable(chart.ring, variable));
        }
        mpz_class added = 0;
        for (int power = 1; power < codimension; ++power) added = (added + 1) * prime;
        if (added != 0) result.expected += added * count(chart, centre);
      }
    }
    return result;
  }

  [[nodiscard]] bool has_denef_formula() const {
    return problem_.marking == 1 && problem_.ring.characteristic() == 0 &&
           std::ranges::none_of(centres_,
                                [](const Centre& centre) { return centre.divisors.empty(); });
  }

  std::vector<Comparison> compare_solutions(std::uint64_t prime, PointCounter& counter) const {
    std::vector<Comparison> result;
    for (const mpz_class& count :
         count_solutions(problem_, prime, most_powers, brute_force_steps_)) {
      result.push_back({0, count});
    }
    std::map<int, Atlas> by_dimension;
    for (const Chart& chart : atlas_.charts)
      by_dimension[chart.dimension()].charts.push_back(chart);
    for (const auto& [dimension, part] : by_dimension) {
      const auto counts = denef_counts(count_strata(part, prime, true, counter), dimension, prime,
                                       static_cast<int>(result.size()));
      for (std::size_t i = 0; i < counts.size(); ++i) result[i].from_charts += counts[i];
    }
    return result;
  }

  const Problem& problem_;
  const std::vector<Centre>& centres_;
  const Atlas& atlas_;
  std::int64_t brute_force_steps_;
};

}  // namespace

void require_countable(const Problem& problem, std::uint64_t prime) {
  const std::string number = std::to_string(prime);
  if (!is_prime(prime)) throw BadInput(number + " is not a prime");
  const std::uint64_t characteristic = problem.ring.characteristic();
  if (characteristic != 0 && characteristic != prime) {
    throw BadInput("the run is over F_" + std::to_string(characteristic) +
                   ", so it has no points over F_" + number);
  }
  const int count = problem.ring.variable_count();
  if (std::pow(static_cast<double>(prime), count) > most_points_of_space) {
    throw BadInput(number + "^" + std::to_string(count) + " points are over the limit of " +
                   std::to_string(most_points_of_space) + "; choose a smaller prime");
  }
}

PointReport count_points(const Problem& problem, const std::vector<Centre>& centres,
                         const Atlas& atlas, std::uint64_t prime, std::int64_t brute_force_steps) {
  require_countable(problem, prime);
  const PointCount counts(problem, centres, atlas, brute_force_steps);
  PointReport report;
  try {
    report = counts.at(prime);
  } catch (const OverBudget&) {
    throw BadInput("counting this run's points over F_" + std::to_string(prime) +
                   " would take too long; choose a smaller prime");
  }
  if (!report.failures.empty() && problem.ring.characteristic() == 0 && counts.is_alone(prime)) {
    report.bad_reduction = "the counts disagree there, but agree at other primes";
    report.failures.clear();
  }
  return report;
}

}  // namespace hironaka::check
