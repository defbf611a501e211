#include "invariants/invariants.hpp"

#include <algorithm>
#include <numeric>

#include "algebra/ideal.hpp"
#include "algebra/jacobian.hpp"
#include "algebra/lists.hpp"
#include "fast/fast_engine.hpp"
#include "hironaka/errors.hpp"
#include "invariants/intersections.hpp"
#include "invariants/leaves.hpp"
#include "resolution/resolution.hpp"

namespace hironaka::invariants {
namespace {

constexpr std::int64_t euler_effort = 20'000'000'000;

class Survey {
 public:
  Survey(Problem problem, const Settings& settings)
      : problem_(std::move(problem)),
        settings_(settings),
        field_degree_(field_degree(problem_)),
        whole_{joined(problem_.ambient, problem_.focus), {}} {
    problem_.boundary.clear();
    std::erase_if(problem_.generators, std::mem_fn(&Polynomial::is_zero));
    // A principal ideal may have several generators.
    Polynomial common(problem_.ring);
    for (const Polynomial& f : problem_.generators) common = gcd(common, f);
    if (problem_.generators.size() > 1 && ideal_contains(problem_.generators, common)) {
      problem_.generators = {common};
    }
  }

  // Only the graphs need pieces that glue to one variety, and for a curve that costs no more.
  void find_threshold() {
    run(settings_.goal.value_or(is_hypersurface_in(2) ? Goal::snc : Goal::piecewise));
    if (found.threshold == 0) {
      found.notes.emplace_back("I is zero on a component of X, where no zeta function is defined.");
    } else if (!found.threshold) {
      found.notes.emplace_back(
          is_local() ? "The point is not on V(I). The threshold is infinite there, and the zeta "
                       "functions are those of a unit."
                     : "V(I) is empty. The threshold is infinite, and the zeta function is the "
                       "Euler characteristic of X.");
    }
  }

  void find_zeta_functions() {
    if (found.threshold == 0) return;
    try {
      const EffortLimit limit(euler_effort);
      Strata strata = strata_of(engine_->tree());
      for (auto& [divisors, euler] : strata) euler /= field_degree_;
      // The sum at s = 0 is χ of the points on V(I): a test, and the one χ that is dear to find.
      const mpq_class on_variety = zeta_at_zero(strata);
      if (is_local() ? on_variety != (found.threshold ? 1 : 0) : on_variety.get_den() != 1) {
        throw BrokenInvariant("the topological zeta function has a wrong value at 0");
      }
      found.topological_zeta =
          topological_zeta(strata, chi_(whole_) / field_degree_ - on_variety.get_num());
      if (is_local() && problem_.generators.size() == 1)
        found.monodromy_zeta = monodromy_zeta(strata);
    } catch (const EffortLimit::Spent&) {
      found.notes.emplace_back(
          "The Euler characteristic of a stratum could not be found exactly within a fixed effort, "
          "so no zeta function is given.");
    }
  }

  void find_graphs() {
    if (is_hypersurface_in(2)) find_plane_graph();
    if (is_hypersurface_in(3)) find_surface_graph();
  }

  Invariants found;

 private:
  [[nodiscard]] bool is_local() const { return !problem_.focus.empty(); }

  // A number field takes one variable and one equation.
  [[nodiscard]] bool is_hypersurface_in(int dimension) const {
    const int field = problem_.field ? 1 : 0;
    return problem_.generators.size() == 1 && std::ssize(problem_.ambient) == field &&
           problem_.ring.variable_count() == dimension + field;
  }

  void run(Goal goal) {
    problem_.goal = goal;
    engine_ = make_fast_engine(problem_, {.threads = settings_.threads, .seed = settings_.seed});
    Observer silent;
    const Outcome outcome = resolve(problem_, *engine_, silent, settings_.max_blowups);
    if (outcome.status != Status::resolved) throw LimitReached(outcome.status, outcome.reason);
    found.threshold = outcome.threshold;
  }

  const ChartTree& glued_tree() {
    if (problem_.goal != Goal::snc && problem_.goal != Goal::embedded) run(Goal::snc);
    return engine_->tree();
  }

  void find_plane_graph() {
    CurveGraph graph = over_ground_field(plane_curve_graph(glued_tree()));
    found.dual_graph = minimal(graph);
    // Components that pass through no singular point have no arrow.
    for (const DivisorData& data : smooth_components(engine_->tree())) {
      graph.curves.push_back({.is_compact = false, .data = data});
    }
    found.jumping_numbers = jumping_numbers(graph);
  }

  static std::vector<DivisorData> smooth_components(const ChartTree& tree) {
    std::vector<DivisorData> components;
    for (const Leaf& leaf : final_charts(tree)) {
      if (!leaf.points.where_zero(leaf.strict_transform).is_empty()) components.push_back({1, 1});
      for (const ChartDivisor& divisor : leaf.state->divisors) {
        const PointSet on = leaf.points.where_zero({leaf.variable(divisor.variable)});
        if (divisor.data.log_discrepancy == 1 && !on.is_empty()) components.push_back(divisor.data);
      }
    }
    return components;
  }

  void find_surface_graph() {
    const auto multiplicity = total_multiplicity();
    if (!multiplicity) {
      found.notes.emplace_back(
          "The surface is singular along a curve, so it gets no graph of a minimal resolution.");
      return;
    }
    found.minimal_resolution =
        minimal(over_ground_field(surface_graph(glued_tree(), *multiplicity)));
  }

  // Of the singular points in question. Nothing if one is not isolated.
  std::optional<std::int64_t> total_multiplicity() {
    std::vector<int> variables(problem_.ring.variable_count());
    std::iota(variables.begin(), variables.end(), 0);
    if (problem_.field) std::erase(variables, problem_.field->variable);
    Polynomials last = problem_.generators;
    const auto differentiate = [&] {
      last = jacobian_minors(problem_.ring, last, variables, 1);
      for (Polynomial& f : last) f = f.normalized();
      std::ranges::sort(last, std::less<>());
      last.erase(std::unique(last.begin(), last.end()), last.end());
      return last;
    };
    const Polynomials singular =
        joined(joined(problem_.ambient, problem_.generators), differentiate());
    if (!is_isolated(singular)) return std::nullopt;
    PointSet points = whole_.where_zero(singular);
    std::int64_t total = chi_(points);
    for (; !points.is_empty(); points = points.where_zero(differentiate())) total += chi_(points);
    return total;
  }

  // A point is isolated if it is not in the closure of the rest.
  [[nodiscard]] bool is_isolated(const Polynomials& locus) const {
    if (dimension(problem_.ring, locus) <= 0) return true;
    return is_local() && std::ranges::none_of(problem_.focus, [&](const Polynomial& f) {
             return has_point(joined(saturate(locus, f), problem_.focus));
           });
  }

  // Over Q, a variety over a number field is as many conjugate copies as the field has embeddings.
  [[nodiscard]] CurveGraph over_ground_field(CurveGraph graph) const {
    for (Curve& curve : graph.curves) curve.conjugates /= field_degree_;
    for (Crossing& crossing : graph.crossings) crossing.conjugates /= field_degree_;
    return graph;
  }

  std::optional<CurveGraph> minimal(const CurveGraph& graph) {
    if (const auto complex = over_complex_numbers(graph)) return blown_down(*complex);
    found.notes.emplace_back(
        "Conjugate exceptional curves form a cycle, and it is not known which of them meet, so no "
        "graph is given. Use --field with a field over which they are defined.");
    return std::nullopt;
  }

  Problem problem_;
  Settings settings_;
  std::int64_t field_degree_;
  PointSet whole_;  // X, or the point
  std::unique_ptr<FastEngine> engine_;
  EulerCharacteristic chi_;
};

}  // namespace

Invariants invariants_of(Problem problem, const Settings& settings,
                         const std::function<void(const Invariants&)>& on_progress) {
  if (problem.ring.characteristic() != 0) {
    throw BadInput(
        "invariants counts complex points, so it needs characteristic 0; "
        "`resolve` gives the threshold over F_p");
  }
  if (problem.marking != 1) throw BadInput("invariants needs a log resolution, so --mu must be 1");
  Survey survey(std::move(problem), settings);
  for (const auto stage :
       {&Survey::find_threshold, &Survey::find_zeta_functions, &Survey::find_graphs}) {
    (survey.*stage)();
    if (on_progress) on_progress(survey.found);
  }
  return std::move(survey.found);
}

}  // namespace hironaka::invariants
