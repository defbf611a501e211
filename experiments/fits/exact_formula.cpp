#include "fits/exact_formula.hpp"

#include <flint/fmpq.h>
#include <flint/fmpq_mat.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <span>

#include "fits/ansatz.hpp"

namespace hironaka::fits {
namespace {

constexpr int least_confirmations = 3;

using Coefficients = std::vector<mpq_class>;

class RationalMatrix {
 public:
  RationalMatrix(slong rows, slong columns) { fmpq_mat_init(matrix_, rows, columns); }
  RationalMatrix(const RationalMatrix&) = delete;
  RationalMatrix& operator=(const RationalMatrix&) = delete;
  ~RationalMatrix() { fmpq_mat_clear(matrix_); }

  void set(slong row, slong column, const mpq_class& value) {
    fmpq_set_mpq(fmpq_mat_entry(matrix_, row, column), value.get_mpq_t());
  }
  [[nodiscard]] mpq_class get(slong row, slong column) const {
    mpq_class value;
    fmpq_get_mpq(value.get_mpq_t(), fmpq_mat_entry(matrix_, row, column));
    return value;
  }
  slong reduce_to_echelon_form() { return fmpq_mat_rref(matrix_, matrix_); }

 private:
  fmpq_mat_t matrix_;
};

// Calls `visit` with each unknown that the point with this index involves, and with its factor.
template <typename Visit>
void visit_unknowns(const Ansatz& ansatz, const Points& points, const Grid& grid, std::size_t index,
                    const Visit& visit) {
  int first_unknown = 0;
  for (const Term& term : ansatz.terms) {
    visit(first_unknown + grid.residue(points[index].parameter, term.period), term.value(index));
    first_unknown += term.period;
  }
}

// The coefficients that give the last `count` points, if there are such and they are unique.
std::optional<Coefficients> solve_on_last(const Ansatz& ansatz, const Points& points,
                                          const Grid& grid, int count) {
  const int unknowns = ansatz.unknown_count();
  RationalMatrix system(count, unknowns + 1);
  for (int row = 0; row < count; ++row) {
    const std::size_t index = points.size() - 1 - row;
    visit_unknowns(ansatz, points, grid, index,
                   [&](int unknown, const mpq_class& factor) { system.set(row, unknown, factor); });
    system.set(row, unknowns, points[index].value);
  }
  if (system.reduce_to_echelon_form() != unknowns) return std::nullopt;
  if (system.get(unknowns - 1, unknowns - 1) == 0) return std::nullopt;
  Coefficients solution;
  for (int row = 0; row < unknowns; ++row) solution.push_back(system.get(row, unknowns));
  return solution;
}

// The index from which on the formula gives every point.
std::size_t first_index_given(const Ansatz& ansatz, const Coefficients& solution,
                              const Points& points, const Grid& grid) {
  std::size_t first = points.size();
  for (; first > ansatz.memory; --first) {
    mpq_class value;
    visit_unknowns(ansatz, points, grid, first - 1, [&](int unknown, const mpq_class& factor) {
      value += solution[unknown] * factor;
    });
    if (value != points[first - 1].value) break;
  }
  return first;
}

std::string latex_number(const mpq_class& number) {
  if (number.get_den() == 1) return number.get_str();
  return fmt::format("{}\\frac{{{}}}{{{}}}", number < 0 ? "-" : "",
                     mpz_class(abs(number.get_num())).get_str(), number.get_den().get_str());
}

// [a, b]_(k mod 2) is a for even k and b for odd k, as in Ehrhart theory.
Notation periodic_number(std::span<const mpq_class> values, const Grid& grid,
                         const Notation& variable) {
  const auto index = [&grid](const std::string& name) {
    if (grid.step == 1) return name;
    if (grid.offset == 0) return fmt::format("{}/{}", name, grid.step.get_str());
    return fmt::format("({}-{})/{}", name, grid.offset.get_str(), grid.step.get_str());
  };
  std::vector<std::string> texts;
  std::vector<std::string> latex;
  for (const mpq_class& value : values) {
    texts.push_back(value.get_str());
    latex.push_back(latex_number(value));
  }
  return {
      fmt::format("[{}]_({} mod {})", fmt::join(texts, ", "), index(variable.text), values.size()),
      fmt::format("[{}]_{{{} \\bmod {}}}", fmt::join(latex, ", "), index(variable.latex),
                  values.size())};
}

void append_term(Notation& sum, bool negative, Notation coefficient, const Notation& term) {
  const bool is_constant = term.text.empty();
  const bool is_bare = !is_constant && coefficient.text == "1";
  if (is_bare) coefficient = {};
  if (!is_bare && !is_constant) {
    coefficient.text += "*";
    coefficient.latex += std::isdigit(term.latex.front()) != 0 ? "\\cdot " : "\\,";
  }
  const auto* sign = sum.text.empty() ? (negative ? "-" : "") : (negative ? " - " : " + ");
  sum.text += sign + coefficient.text + term.text;
  sum.latex += sign + coefficient.latex + term.latex;
}

Notation write_formula(const Ansatz& ansatz, std::span<const mpq_class> solution, const Grid& grid,
                       const Notation& variable) {
  Notation sum;
  for (const Term& term : ansatz.terms) {
    const auto values = solution.first(term.period);
    solution = solution.subspan(term.period);
    if (std::ranges::count(values, values.front()) != term.period) {
      append_term(sum, false, periodic_number(values, grid, variable), term.notation);
    } else if (values.front() != 0) {
      const mpq_class size = abs(values.front());
      append_term(sum, values.front() < 0, {size.get_str(), latex_number(size)}, term.notation);
    }
  }
  return sum.text.empty() ? Notation{"0", "0"} : sum;
}

// Whether the solution really grows by the law of its shape.
bool grows_as_claimed(const Ansatz& ansatz, const Coefficients& solution) {
  if (ansatz.law == Law::constant) return true;
  // f(k) = 2f(k−1) − f(k−2) + c is the only recurrence tried that a parabola obeys.
  if (ansatz.memory == 2) return solution[0] != 2 || solution[1] != -1;
  const auto leading = std::span(solution).first(ansatz.terms.front().period);
  return std::ranges::max(leading) > 0 && std::ranges::min(leading) >= 0;
}

}  // namespace

std::optional<ExactFormula> find_exact_formula(const Points& points, const std::string& variable) {
  if (points.empty()) return std::nullopt;
  const Grid grid(points);
  const int point_count = static_cast<int>(points.size());
  for (const Ansatz& ansatz : ansatzes(points, variable)) {
    const int unknowns = ansatz.unknown_count();
    const int memory = static_cast<int>(ansatz.memory);
    const int needed = std::max(least_confirmations, ansatz.period() + 1);
    if (unknowns + needed + memory > point_count) continue;
    // The last few points may all lie on one stair of the logarithm.
    const int rows = ansatz.law == Law::logarithmic ? point_count : unknowns + needed;
    const auto solution = solve_on_last(ansatz, points, grid, rows);
    if (!solution || !grows_as_claimed(ansatz, *solution)) continue;

    // Small cases may be exceptions, but not so many that one stair of a logarithm is a constant.
    const int first = static_cast<int>(first_index_given(ansatz, *solution, points, grid));
    const int exceptions = first - memory;
    const int confirmations = point_count - first - unknowns;
    if (3 * exceptions > point_count || exceptions > confirmations) continue;

    auto [text, latex] = write_formula(ansatz, *solution, grid, variable_notation(variable));
    const mpz_class period = ansatz.period() == 1 ? mpz_class(1) : grid.step * ansatz.period();
    return ExactFormula{ansatz.law,    std::move(text), std::move(latex), points[first].parameter,
                        ansatz.degree, period.get_si(), confirmations};
  }
  return std::nullopt;
}

}  // namespace hironaka::fits
