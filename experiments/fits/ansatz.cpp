#include "fits/ansatz.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cctype>

namespace hironaka::fits {
namespace {

constexpr int largest_degree = 6;
constexpr int largest_periodic_degree = 3;
constexpr int largest_period = 12;
constexpr int largest_base = 16;
constexpr std::int64_t largest_power = 4096;

mpz_class raised(const mpz_class& base, unsigned long exponent) {
  mpz_class power;
  mpz_pow_ui(power.get_mpz_t(), base.get_mpz_t(), exponent);
  return power;
}

class AnsatzMaker {
 public:
  AnsatzMaker(const Points& points, const std::string& variable)
      : points_(points), variable_(variable_notation(variable)), grid_(points) {}

  std::vector<Ansatz> all() && {
    add_polynomials();
    if (points_.front().parameter > 0) add_logarithm();
    if (outgrows_polynomials()) {
      if (points_.front().parameter >= 0 && points_.back().parameter <= largest_power) add_powers();
      if (is_evenly_spaced()) add_recurrences();
    }
    std::ranges::stable_sort(ansatzes_, {}, [](const Ansatz& ansatz) {
      return ansatz.unknown_count() + static_cast<int>(ansatz.memory);
    });
    return std::move(ansatzes_);
  }

 private:
  [[nodiscard]] Term monomial(int degree, int period = 1) const {
    Notation notation = degree == 0 ? Notation{} : variable_;
    if (degree > 1) {
      notation = {fmt::format("{}^{}", variable_.text, degree),
                  fmt::format("{}^{{{}}}", variable_.latex, degree)};
    }
    const auto value = [&points = points_, degree](std::size_t index) {
      return mpq_class(raised(points[index].parameter, degree));
    };
    return {notation, value, period};
  }

  [[nodiscard]] Term earlier_value(std::size_t lag, bool squared = false) const {
    const auto shift = mpz_class(grid_.step * lag).get_str();
    const auto value = [&points = points_, lag, squared](std::size_t index) {
      const mpq_class& earlier = points[index - lag].value;
      return squared ? mpq_class(earlier * earlier) : earlier;
    };
    const auto* power = squared ? "^2" : "";
    return {{fmt::format("f({}-{}){}", variable_.text, shift, power),
             fmt::format("f({}-{}){}", variable_.latex, shift, power)},
            value};
  }

  // The coefficients below the degree `periodic_count` have the period.
  void add_polynomial(int degree, int period, int periodic_count) {
    const Law law = degree == 0 ? Law::constant : degree == 1 ? Law::linear : Law::polynomial;
    Ansatz ansatz{law, {}, degree};
    for (int power = degree; power >= 0; --power) {
      ansatz.terms.push_back(monomial(power, power < periodic_count ? period : 1));
    }
    ansatzes_.push_back(std::move(ansatz));
  }

  void add_polynomials() {
    for (int degree = 0; degree <= largest_degree; ++degree) add_polynomial(degree, 1, 0);
    for (int period = 2; period <= largest_period; ++period) {
      for (int degree = 0; degree <= largest_periodic_degree; ++degree) {
        for (int count = 1; count <= degree + 1; ++count) add_polynomial(degree, period, count);
      }
    }
  }

  void add_logarithm() {
    const auto value = [&points = points_](std::size_t index) {
      return mpq_class(std::bit_width(static_cast<std::uint64_t>(points[index].parameter)) - 1);
    };
    const Term logarithm{{fmt::format("floor(log2 {})", variable_.text),
                          fmt::format("\\lfloor\\log_2 {}\\rfloor", variable_.latex)},
                         value};
    ansatzes_.push_back({Law::logarithmic, {logarithm, monomial(0)}});
  }

  void add_powers() {
    for (int base = 2; base <= largest_base; ++base) {
      const auto value = [&points = points_, base](std::size_t index) {
        return mpq_class(raised(base, points[index].parameter));
      };
      const Term power{{fmt::format("{}^{}", base, variable_.text),
                        fmt::format("{}^{{{}}}", base, variable_.latex)},
                       value};
      ansatzes_.push_back({Law::exponential, {power, monomial(0)}});
      ansatzes_.push_back({Law::exponential, {power, monomial(1), monomial(0)}});
    }
  }

  void add_recurrences() {
    const Term last = earlier_value(1);
    ansatzes_.push_back({Law::exponential, {last, monomial(0)}, 0, 1});
    ansatzes_.push_back({Law::exponential, {last, earlier_value(2), monomial(0)}, 0, 2});
    ansatzes_.push_back(
        {Law::doubly_exponential, {earlier_value(1, true), last, monomial(0)}, 0, 1});
  }

  [[nodiscard]] bool is_evenly_spaced() const {
    return mpz_class(points_.back().parameter) - points_.front().parameter ==
           grid_.step * (points_.size() - 1);
  }

  // A recurrence may also have a bounded or polynomial solution. The last differences of an
  // exponential one grow.
  [[nodiscard]] bool outgrows_polynomials() const {
    const auto difference = [this](std::size_t back) {
      const std::size_t index = points_.size() - 1 - back;
      return mpq_class(points_[index].value - points_[index - 1].value);
    };
    return points_.size() > 3 && difference(2) > 0 && difference(1) > difference(2) &&
           difference(0) > difference(1);
  }

  const Points& points_;
  Notation variable_;
  Grid grid_;
  std::vector<Ansatz> ansatzes_;
};

}  // namespace

int Ansatz::unknown_count() const {
  int count = 0;
  for (const Term& term : terms) count += term.period;
  return count;
}

int Ansatz::period() const { return terms.back().period; }

Grid::Grid(const Points& points) {
  for (const Point& point : points) {
    step = gcd(step, mpz_class(point.parameter) - points.front().parameter);
  }
  if (step == 0) step = 1;
  offset = (points.front().parameter % step + step) % step;
}

int Grid::residue(std::int64_t parameter, int period) const {
  const mpz_class index = (parameter - offset) / step;
  return static_cast<int>(mpz_fdiv_ui(index.get_mpz_t(), period));
}

Notation variable_notation(const std::string& variable) {
  std::string latex;
  for (const char letter : variable) {
    if (letter == '_') latex += "\\_";
    if (std::isalnum(static_cast<unsigned char>(letter)) != 0) latex += letter;
  }
  return {variable, latex.size() == 1 ? latex : "\\mathit{" + latex + "}"};
}

std::vector<Ansatz> ansatzes(const Points& points, const std::string& variable) {
  return AnsatzMaker(points, variable).all();
}

}  // namespace hironaka::fits
