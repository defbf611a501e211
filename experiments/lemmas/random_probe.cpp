#include "lemmas/random_probe.hpp"

#include <string_view>

namespace hironaka::lemmas {
namespace {

// Each draw is a statement of its own, so that a seed means the same under every compiler.
class ProbeMaker {
 public:
  ProbeMaker(ProbeKind kind, bool curved, std::mt19937_64& generator)
      : generator_(generator), probe_{.kind = kind}, dimension_(between(1, 3)) {
    const int count = dimension_ + (curved ? between(1, 2) : 0);
    Problem& problem = probe_.problem;
    problem.ring = Ring(count);
    problem.goal = Goal::principal;
    problem.marking = between(1, kind == ProbeKind::companion ? 6 : 3);
    for (const char name : std::string_view("xyzwv").substr(0, count)) {
      problem.variables.emplace_back(1, name);
    }
    // A graph over the first coordinates, or a variety that needs several Jacobian minors.
    for (int i = dimension_; i < count; ++i) {
      const bool is_graph = count > dimension_ + 1 || between(0, 1) == 0;
      const bool is_quadric = !is_graph || dimension_ > 1;
      problem.ambient.push_back(variable(i) + sparse(count > 3 ? 1 : 2, 2, is_quadric ? 2 : 3,
                                                     is_graph ? dimension_ : count));
    }
    for (int i = 0; i < dimension_; ++i) {
      if (between(0, 2) == 0) problem.boundary.push_back(i);
    }
  }

  Probe make() && {
    if (probe_.kind == ProbeKind::blow_up) {
      choose_centre_and_ideal();
    } else {
      choose_ideal();
    }
    probe_.options.homogenize = probe_.kind != ProbeKind::whole_j || between(0, 7) > 0;
    return std::move(probe_);
  }

 private:
  int between(int least, int most) {
    return least + static_cast<int>(generator_() % static_cast<std::uint64_t>(most - least + 1));
  }

  [[nodiscard]] Polynomial variable(int index) const {
    return Polynomial::variable(probe_.problem.ring, index);
  }

  // Up to `most_terms` terms, of the degrees `least` to `most`, in the first `among` variables.
  Polynomial sparse(int most_terms, int least, int most, int among) {
    Polynomial sum(probe_.problem.ring);
    for (int terms = between(1, most_terms); terms > 0; --terms) {
      Polynomial term(sum.ring(), between(1, 5));
      for (int degree = between(least, most); degree > 0; --degree) {
        term *= variable(between(0, among - 1));
      }
      sum += sum.is_zero() || between(0, 1) == 0 ? term : -term;
    }
    return sum;
  }

  // Finding the largest order takes Gröbner bases, so on a curved X the ideals are smaller.
  void choose_ideal() {
    Problem& problem = probe_.problem;
    const bool is_small = !problem.ambient.empty() && probe_.kind != ProbeKind::derivative;
    const bool is_cheap =
        probe_.kind == ProbeKind::derivative || probe_.kind == ProbeKind::companion;
    const int order = between(1, is_small ? 2 : is_cheap ? 5 : 3);
    Polynomial monomial(problem.ring, 1);
    for (const int divisor : problem.boundary) {
      monomial *= variable(divisor).pow(between(0, is_small ? 2 : 3));
    }
    for (int count = between(1, is_cheap && !is_small ? 3 : 2); count > 0; --count) {
      const int most = is_small ? 2 : order + between(0, 1);
      problem.generators.push_back(
          monomial * sparse(is_small ? 2 : 3, order, most, problem.ring.variable_count()));
    }
  }

  // The generators lie in the μ-th power of the centre's ideal, up to the ideal of X.
  void choose_centre_and_ideal() {
    Problem& problem = probe_.problem;
    const int all = problem.ring.variable_count();
    const int codimension = between(1, dimension_);
    for (int i = 0; i < codimension; ++i) {
      probe_.centre.push_back(variable(i));
      if (i == 0 && between(0, 1) == 0) probe_.centre.back() += sparse(1, 2, 2, dimension_);
    }
    for (int count = between(1, 3); count > 0; --count) {
      Polynomial& sum = problem.generators.emplace_back(problem.ring);
      for (int terms = between(1, 2); terms > 0; --terms) {
        Polynomial term = sparse(2, 0, 2, all);
        for (int k = 0; k < problem.marking; ++k)
          term *= probe_.centre[between(0, codimension - 1)];
        sum += term;
      }
      for (const Polynomial& equation : problem.ambient) sum += equation * sparse(1, 0, 1, all);
    }
  }

  std::mt19937_64& generator_;
  Probe probe_;
  int dimension_;
};

}  // namespace

Probe random_probe(ProbeKind kind, bool curved, std::mt19937_64& generator) {
  return ProbeMaker(kind, curved, generator).make();
}

}  // namespace hironaka::lemmas
