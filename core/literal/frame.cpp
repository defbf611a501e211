#include "literal/frame.hpp"

#include "algebra/work.hpp"
#include "hironaka/errors.hpp"

namespace hironaka::literal {
namespace {

void add_multiple(std::map<int, Polynomial>& sum, const Polynomial& factor,
                  const std::map<int, Polynomial>& derivation) {
  for (const auto& [variable, coefficient] : derivation) {
    const auto entry = sum.try_emplace(variable, factor.ring()).first;
    entry->second += factor * coefficient;
    if (entry->second.is_zero()) sum.erase(entry);
  }
}

}  // namespace

Frame::Frame(Ring ring) : jacobian_(ring, 1) {
  for (int i = 0; i < size(); ++i) {
    parameters_.push_back(Polynomial::variable(ring, i));
    derivations_.push_back({{i, jacobian_}});
  }
  measure();
}

void Frame::measure() {
  extent_ = {};
  for (const Polynomial& parameter : parameters_) extent_.add(parameter);
  for (const Derivation& derivation : derivations_) {
    for (const auto& entry : derivation) {
      extent_.words +=
          static_cast<std::int64_t>(entry.second.term_count()) * words_per_term(ring());
    }
  }
}

Polynomials Frame::parameters(const std::vector<int>& slots) const {
  Polynomials chosen;
  for (const int slot : slots) chosen.push_back(parameters_[slot]);
  return chosen;
}

Polynomial Frame::derive(int slot, const Polynomial& polynomial) const {
  Polynomial sum(ring());
  const Exponents degrees = polynomial.degrees();
  for (const auto& [variable, coefficient] : derivations_[slot]) {
    if (degrees[variable] > 0) sum += coefficient * polynomial.derivative(variable);
  }
  return sum;
}

Frame Frame::exchange(int slot, const Polynomial& parameter) const {
  Frame result = *this;
  result.parameters_[slot] = parameter;
  result.jacobian_ = derive(slot, parameter);
  // One step of Bareiss's elimination turns the old adjugate into the new one.
  for (int other = 0; other < size(); ++other) {
    if (other == slot) continue;
    poll_stop();
    const Polynomial slope = derive(other, parameter);
    if (slope.is_zero() && result.jacobian_ == jacobian_) continue;
    Derivation column;
    add_multiple(column, result.jacobian_, derivations_[other]);
    add_multiple(column, -slope, derivations_[slot]);
    for (auto& entry : column) {
      auto quotient = exact_quotient(entry.second, jacobian_);
      if (!quotient) throw BrokenInvariant("the adjugate of the Jacobian is no polynomial");
      entry.second = std::move(*quotient);
    }
    result.derivations_[other] = std::move(column);
  }
  result.measure();
  return result;
}

Frame Frame::blow_up(const std::vector<int>& centre, int chart) const {
  poll_stop();
  const Ring larger = ring().with_variable_count(size() + std::ssize(centre));
  Frame result;
  result.jacobian_ = jacobian_.in_ring(larger);
  for (const Polynomial& u : parameters_) result.parameters_.push_back(u.in_ring(larger));
  result.derivations_ = derivations_;
  for (Derivation& derivation : result.derivations_) {
    for (auto& entry : derivation) entry.second = entry.second.in_ring(larger);
  }

  const Polynomial exceptional = result.parameters_[chart];
  Derivation radial = result.derivations_[chart];
  for (int i = 0; i < std::ssize(centre); ++i) {
    if (centre[i] == chart) continue;
    add_multiple(radial, Polynomial::variable(larger, size() + i), result.derivations_[centre[i]]);
  }
  for (int i = 0; i < std::ssize(centre); ++i) {
    const int slot = centre[i];
    const Polynomial coordinate = Polynomial::variable(larger, size() + i);
    Derivation along;
    if (slot == chart) {
      result.parameters_.push_back(exceptional - coordinate);
      result.derivations_.push_back(along = radial);
    } else {
      result.parameters_.push_back(result.parameters_[slot] - exceptional * coordinate);
      add_multiple(along, exceptional, result.derivations_[slot]);
      result.derivations_.push_back(result.derivations_[slot]);
    }
    along.emplace(size() + i, result.jacobian_);
    result.parameters_[slot] = coordinate;
    result.derivations_[slot] = std::move(along);
  }
  result.measure();
  return result;
}

}  // namespace hironaka::literal
