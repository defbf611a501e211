#include "geometry/vanishing.hpp"

#include "geometry/derivations.hpp"
#include "hironaka/errors.hpp"

namespace hironaka::geometry {

VanishingTest::VanishingTest(Chart& chart, const Frame& frame, Variables divisor,
                             Splitter& splitter)
    : chart_(chart), frame_(frame), divisor_(std::move(divisor)), splitter_(splitter) {}

bool VanishingTest::has_points() {
  return frame_.is_flat() || frame_.focus.pins(divisor_) || !points().is_empty();
}

const Locus& VanishingTest::points() {
  if (!points_) points_ = frame_.points(divisor_);
  return *points_;
}

bool VanishingTest::vanishes(const Polynomial& f) {
  if (frame_.is_flat() || frame_.dimension() > 0) return witness(f).has_value();
  // The frame is a reduced set of points.
  if (!points().has_zero_of(f)) return false;
  if (points().has_nonzero_of(f)) {
    splitter_.keep_zero(chart_, f);
    points_.reset();
  }
  return true;
}

std::optional<Membership> VanishingTest::witness(const Polynomial& f) {
  const Polynomial value = f.at_zero(divisor_);
  if (value.is_zero()) {
    return Membership{Polynomial::one(chart_.ring), Polynomials(frame_.equations.size(), value)};
  }
  if (frame_.has_only_parameters(value) || value.at_zero(points().pinned).is_unit()) {
    return std::nullopt;
  }
  if (equations_.empty()) {
    for (const Equation& equation : frame_.equations) {
      equations_.push_back(equation.polynomial.at_zero(divisor_));
    }
  }
  auto found = equations_.size() == 1 ? witness_on_hypersurface(value) : witness_in_general(value);
  if (found && frame_.points().has_zero_of(found->multiplier)) {
    splitter_.keep_nonzero(chart_, found->multiplier);
    points_.reset();
  }
  return found;
}

std::optional<Membership> VanishingTest::witness_on_hypersurface(const Polynomial& value) {
  const Polynomial common = gcd(value, equations_.front());
  if (common.is_constant() || !points().has_zero_of(common)) return std::nullopt;
  return Membership{exact_quotient(equations_.front(), common).value(),
                    {exact_quotient(value, common).value()}};
}

// A function of finite order at every point vanishes on no component.
bool VanishingTest::has_low_order(const Polynomial& value) {
  Frame section = frame_.child();
  for (const int j : divisor_) section.eliminate({j, chart_.variable(j)});
  const Variables tangent = section.parameters();
  const std::uint64_t prime = chart_.ring.characteristic();
  Derivations derivations(section);
  for (const std::uint64_t order : {1, 2, 4}) {
    if ((prime != 0 && order > prime) || (order > 1 && tangent.empty())) break;
    Locus locus = points();
    if (!derivations.require_order(value, static_cast<std::int64_t>(order), tangent, locus) ||
        locus.is_empty()) {
      return true;
    }
  }
  return false;
}

std::optional<Membership> VanishingTest::witness_in_general(const Polynomial& value) {
  if (Division division = divide(value, equations_); division.remainder.is_zero()) {
    return Membership{Polynomial::one(chart_.ring), std::move(division.quotients)};
  }
  if (has_low_order(value)) return std::nullopt;

  // Factors that miss the points only bring in components that do not matter.
  Polynomials essential;
  for (const Polynomial& equation : equations_) {
    Polynomial& product = essential.emplace_back(chart_.ring, 1);
    for (const Factor& factor : factorize(equation)) {
      if (points().has_zero_of(factor.base)) product *= factor.base;
    }
  }
  std::vector<Membership> found = quotient(essential, value);
  std::ranges::stable_sort(found, std::less<>(), &Membership::multiplier);
  for (Membership& member : found) {
    if (!points().has_nonzero_of(member.multiplier)) continue;
    for (std::size_t i = 0; i < essential.size(); ++i) {
      if (member.cofactors[i].is_zero()) continue;
      const Polynomial dropped = exact_quotient(equations_[i], essential[i]).value();
      member.multiplier *= dropped;
      for (std::size_t k = 0; k < essential.size(); ++k) {
        if (k != i) member.cofactors[k] *= dropped;
      }
    }
    return std::move(member);
  }
  return std::nullopt;
}

std::int64_t VanishingTest::pull_out(Polynomial& f) {
  const int divisor = divisor_.front();
  for (std::int64_t total = 0;;) {
    if (f.is_zero()) throw BrokenInvariant("a generator is zero on its frame");
    const Exponent power = f.order_in(divisor);
    f = f.divide_by_power(divisor, power);
    total += static_cast<std::int64_t>(power);
    const auto found = frame_.is_flat() ? std::nullopt : witness(f);
    if (!found) return total;
    f *= found->multiplier;
    for (std::size_t i = 0; i < frame_.equations.size(); ++i) {
      f -= found->cofactors[i] * frame_.equations[i].polynomial;
    }
    f = std::move(f).normalized();
  }
}

void pull_out_divisor(Chart& chart, Level& level, int divisor, Splitter& splitter, bool is_met) {
  VanishingTest test(chart, level.frame, {divisor}, splitter);
  is_met = is_met || test.has_points();
  // A companion mostly has its ideal's polynomial.
  Polynomial last(chart.ring);
  Polynomial rest = last;
  std::int64_t power = 0;
  for_each_ideal(level, [&](MarkedIdeal& ideal) {
    for (Generator& generator : ideal) {
      Ratio& exponent = generator.exponents[divisor];
      if (!is_met) {
        exponent = 0;
        continue;
      }
      for (Factor& factor : generator.factors) {
        // A split copies the chart, which must then see the factor and its exponent in step.
        if (factor.base != last) {
          rest = last = factor.base;
          power = test.pull_out(rest);
        }
        if (power == 0) continue;
        exponent = exponent + checked_product(factor.multiplicity, power);
        factor.base = rest;
      }
    }
  });
}

}  // namespace hironaka::geometry
