#include "toric/normal_form.hpp"

#include <algorithm>
#include <numeric>

#include "geometry/description.hpp"
#include "toric/presentation.hpp"

namespace hironaka::toric {
namespace {

using geometry::Chart;
using geometry::Locus;
using geometry::Variables;
using Rows = std::vector<std::vector<Integer>>;

// Up to this dimension charts are too few to repay the search for a normal form.
constexpr int largest_plain_dimension = 2;
constexpr std::int64_t most_trials = 1024;

// A question about a harder locus may cost more than the rest of the run. The bounds are on its
// form, not on the effort spent, which depends on what other threads have left in the caches.
bool is_simple(const Locus& locus) {
  constexpr std::size_t most_terms = 24;
  constexpr std::size_t most_sums = 2;
  std::size_t terms = 0;
  std::size_t sums = 0;
  for (const Polynomial& equation : locus.equations) {
    terms += equation.term_count();
    sums += equation.term_count() > 2 ? 1 : 0;
  }
  return terms <= most_terms && sums <= most_sums;
}

// Puts the divisors last, by age, and splits the rows into M(I) and N(I).
LocalForm form_of_rows(const Rows& rows, const std::vector<std::int64_t>& ids, bool is_binomial,
                       Goal goal) {
  LocalForm form;
  form.variables.resize(ids.size());
  std::iota(form.variables.begin(), form.variables.end(), 0);
  std::ranges::stable_sort(form.variables, {}, [&](int j) { return ids[j]; });
  Germ& germ = form.germ;
  germ.is_binomial = is_binomial;
  std::vector<Integer> monomial;
  for (const int j : form.variables) {
    form.ids.push_back(ids[j]);
    germ.depths.push_back(ids[j] < 0 ? no_divisor : every_level);
    Integer& least = monomial.emplace_back(ids[j] < 0 || rows.empty() ? 0 : rows.front()[j]);
    for (const auto& row : rows) least = std::min(least, row[j]);
  }
  for (const auto& row : rows) {
    for (std::size_t k = 0; k < ids.size(); ++k) {
      germ.exponents.push_back(row[form.variables[k]] - monomial[k]);
    }
  }
  if (goal == Goal::principal) germ.monomial = std::move(monomial);
  simplify(germ);
  return form;
}

// Is it x^a − x^b times a monomial, with neither a nor b zero?
bool is_binomial_through_origin(const Polynomial& f) {
  return f.term_count() == 2 && f.divide_by_monomial(f.monomial_content()).order_at_origin() > 0;
}

// Cuts a chart into strata, and finds a form on each.
class Stratifier {
 public:
  Stratifier(const Chart& chart, Goal goal)
      : chart_(chart), ideal_(chart.levels.front().ideal), goal_(goal) {
    for (const geometry::Generator& generator : ideal_) {
      for (const Factor& factor : generator.factors) factors_.push_back(&factor);
    }
    for (const int j : chart.frame().variables) {
      const auto occurs = [&](const Factor* factor) { return factor->base.has_variable(j); };
      if (chart.divisors[j] || std::ranges::any_of(factors_, occurs)) deciding_.push_back(j);
    }
  }

  FormSearch run() {
    Stratum whole{chart_.frame().points()};
    if (!is_simple(whole.points)) return {};
    if (is_toric() && whole.points.has_origin()) whole.points.pin(chart_.frame().variables);
    if (!stratify(std::move(whole), 0)) return {.trials = trials_};
    return {std::move(forms_), trials_};
  }

 private:
  // Then every point is near the origin.
  [[nodiscard]] bool is_toric() const {
    const auto is_long = [](const Factor* factor) { return factor->base.term_count() > 1; };
    const auto first = std::ranges::find_if(factors_, is_long);
    return chart_.frame().is_flat() &&
           (first == factors_.end() ||
            (ideal_.size() == 1 && is_binomial_through_origin((*first)->base) &&
             (*first)->multiplicity == 1 && std::none_of(first + 1, factors_.end(), is_long)));
  }

  // The most special stratum comes first, since it is the likeliest to have no form.
  bool stratify(Stratum stratum, std::size_t next) {
    if (next == deciding_.size()) return find_form(stratum);
    const int j = deciding_[next];
    const bool is_pinned = contains(stratum.points.pinned, j);
    const Polynomial variable = chart_.variable(j);
    if (!is_pinned && !stratum.points.has_zero_of(variable)) {
      return stratify(std::move(stratum), next + 1);
    }
    Stratum special = stratum;
    special.points.pin({j});
    special.zero.push_back(j);
    if (!stratify(std::move(special), next + 1)) return false;
    if (is_pinned || !stratum.points.has_nonzero_of(variable)) return true;
    stratum.points.add_unit(variable);
    return stratify(std::move(stratum), next + 1);
  }

  bool find_form(const Stratum& stratum) {
    if (++trials_ > most_trials) return false;
    std::vector<std::vector<Presentation>> choices;
    for (const Factor* factor : factors_) {
      Presentations found = present(factor->base, chart_, stratum);
      if (found.divide) {
        Stratum special = stratum;
        Stratum general = stratum;
        special.points.add_equation(*found.divide);
        general.points.add_unit(*found.divide);
        return is_simple(special.points) && find_form(special) && find_form(general);
      }
      if (ideal_.size() > 1 || factor->multiplicity > 1) {
        std::erase_if(found.choices, [](const Presentation& sum) { return sum.size() > 1; });
      }
      if (found.choices.empty()) return false;
      choices.push_back(std::move(found.choices));
    }
    std::vector<const Presentation*> chosen;
    return choose(stratum, choices, chosen, false);
  }

  bool choose(const Stratum& stratum, const std::vector<std::vector<Presentation>>& choices,
              std::vector<const Presentation*>& chosen, bool has_sum) {
    if (chosen.size() == choices.size()) {
      return ++trials_ <= most_trials && add_form(stratum, chosen, has_sum);
    }
    for (const Presentation& choice : choices[chosen.size()]) {
      if (has_sum && choice.size() > 1) continue;
      chosen.push_back(&choice);
      if (choose(stratum, choices, chosen, has_sum || choice.size() > 1)) return true;
      chosen.pop_back();
    }
    return false;
  }

  // The chart's variables are the first columns, and the new coordinates the next.
  Rows rows_of(const Stratum& stratum, const std::vector<const Presentation*>& chosen,
               bool is_binomial, Polynomials& coordinates) const {
    const std::size_t count = chart_.divisors.size();
    Rows rows;
    for (std::size_t term = 0; term < (is_binomial ? 2 : 1); ++term) {
      auto presentation = chosen.begin();
      for (const geometry::Generator& generator : ideal_) {
        std::vector<Integer>& row = rows.emplace_back(count);
        for (const int j : stratum.zero) row[j] = generator.exponents[j].floor();
        for (const Factor& factor : generator.factors) {
          const Presentation& sum = **presentation++;
          const LocalTerm& local = sum[std::min(term, sum.size() - 1)];
          const Integer power = factor.multiplicity;
          for (const int j : stratum.zero) row[j] += power * Integer(mpz_class(local.exponents[j]));
          for (const auto& [function, multiplicity] : local.coordinates) {
            const std::size_t k = std::ranges::find(coordinates, function) - coordinates.begin();
            if (k == coordinates.size()) coordinates.push_back(function);
            row.resize(count + coordinates.size());
            row[count + k] += power * multiplicity;
          }
        }
      }
    }
    for (auto& row : rows) row.resize(count + coordinates.size());
    return rows;
  }

  bool add_form(const Stratum& stratum, const std::vector<const Presentation*>& chosen,
                bool is_binomial) {
    Polynomials coordinates;
    const Rows rows = rows_of(stratum, chosen, is_binomial, coordinates);
    // Only if the terms differ can a rescaling of the variables remove their units.
    if (is_binomial && rows[0] == rows[1]) return false;
    Variables used = stratum.zero;
    std::erase_if(used, [&](int j) {
      return !chart_.divisors[j] &&
             std::ranges::all_of(rows, [&](const auto& row) { return row[j].is_zero(); });
    });
    if (!are_coordinates(coordinates, used, chart_, stratum)) return false;

    const std::size_t dimension = chart_.frame().dimension();
    std::vector<std::int64_t> ids;
    for (const int j : used) ids.push_back(chart_.divisors[j].value_or(-1));
    ids.resize(dimension, -1);
    Rows local;
    for (const auto& row : rows) {
      std::vector<Integer>& kept = local.emplace_back();
      for (const int j : used) kept.push_back(row[j]);
      kept.insert(kept.end(), row.end() - std::ssize(coordinates), row.end());
      kept.resize(dimension);
    }
    LocalForm& form = forms_.emplace_back(form_of_rows(local, ids, is_binomial, goal_));
    form.variables.clear();
    form.chain = geometry::most_centres_through(chart_, stratum.points);
    form.derived_variable_count = *chart_.provenance.derived_variable_count;
    return true;
  }

  const Chart& chart_;
  const geometry::MarkedIdeal& ideal_;
  Goal goal_;
  std::vector<const Factor*> factors_;
  Variables deciding_;  // the divisors, and the variables of the factors
  std::int64_t trials_ = 0;
  std::vector<LocalForm> forms_;
};

}  // namespace

bool admits_germs(const Problem& problem) {
  return problem.ring.characteristic() == 0 && problem.goal != Goal::piecewise &&
         problem.ring.variable_count() <= most_variables;
}

std::optional<LocalForm> form_of_input(const Problem& problem) {
  if (!admits_germs(problem) || !problem.ambient.empty() || !problem.focus.empty())
    return std::nullopt;
  Polynomials generators = problem.generators;
  std::erase_if(generators, [](const Polynomial& f) { return f.is_zero(); });
  const bool is_binomial = generators.size() == 1 && is_binomial_through_origin(generators.front());
  Rows rows;
  for (const Polynomial& f : generators) {
    if (f.term_count() > 1 && !is_binomial) return std::nullopt;
    for (const Term& term : f.terms()) {
      std::vector<Integer>& row = rows.emplace_back();
      for (const Exponent exponent : term.exponents) row.emplace_back(mpz_class(exponent));
    }
  }
  std::vector<std::int64_t> ids(problem.ring.variable_count(), -1);
  for (std::int64_t id = 0; id < std::ssize(problem.boundary); ++id) ids[problem.boundary[id]] = id;
  LocalForm form = form_of_rows(rows, ids, is_binomial, problem.goal);
  form.derived_variable_count = problem.ring.variable_count();
  return form;
}

FormSearch forms_of_chart(const Chart& chart, const Problem& problem) {
  const geometry::MarkedIdeal& ideal = chart.levels.front().ideal;
  const auto is_as_given = [&](const geometry::Generator& generator) {
    return generator.weight == problem.marking &&
           std::ranges::all_of(generator.exponents, &geometry::Ratio::is_integer);
  };
  const bool is_finished = problem.goal != Goal::principal && geometry::is_monomial(ideal);
  if (is_finished || chart.frame().dimension() <= largest_plain_dimension ||
      !std::ranges::all_of(ideal, is_as_given)) {
    return {};
  }
  return Stratifier(chart, problem.goal).run();
}

}  // namespace hironaka::toric
