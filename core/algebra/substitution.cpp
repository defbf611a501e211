// Derivatives, substitutions and other maps of a polynomial's terms.
#include <algorithm>
#include <map>
#include <numeric>

#include "algebra/flint.hpp"
#include "algebra/work.hpp"
#include "hironaka/errors.hpp"

namespace hironaka {
namespace {

// Collects terms of `source` under new exponents, in a ring over the same field.
class TermCollector {
 public:
  TermCollector(const Polynomial& source, Ring target) : source_(source), result_(target) {}

  void push(slong term, const Exponents& exponents, const fmpz* scale = nullptr) {
    const Ring ring = result_.ring();
    if (is_modular(ring)) {
      const nmod_t field = fp_context(ring)->mod;
      ulong value = over_fp(source_)->coeffs[term];
      if (scale != nullptr) value = nmod_mul(value, fmpz_fdiv_ui(scale, field.n), field);
      if (value != 0) {
        nmod_mpoly_push_term_ui_ui(raw(result_), value, exponents.data(), fp_context(ring));
      }
      return;
    }
    fmpz_mpoly_struct* integers = over_q(result_)->zpoly;
    fmpz_mpoly_push_term_fmpz_ui(integers, over_q(source_)->zpoly->coeffs + term, exponents.data(),
                                 q_context(ring)->zctx);
    fmpz* pushed = integers->coeffs + integers->length - 1;
    if (scale != nullptr) fmpz_mul(pushed, pushed, scale);
  }

  // Takes a term over as it is packed, in the order of the source. Not to be mixed with push.
  void copy(const PackedExponents& packed, slong term) {
    const Ring ring = result_.ring();
    ulong* words = nullptr;
    if (is_modular(ring)) {
      nmod_mpoly_struct* list = over_fp(result_);
      if (list->length == 0) {
        nmod_mpoly_fit_length_reset_bits(list, packed.length() - term, packed.bits(),
                                         fp_context(ring));
      }
      list->coeffs[list->length] = over_fp(source_)->coeffs[term];
      words = list->exps + packed.stride() * list->length++;
    } else {
      fmpz_mpoly_struct* list = over_q(result_)->zpoly;
      if (list->length == 0) {
        fmpz_mpoly_fit_length_reset_bits(list, packed.length() - term, packed.bits(),
                                         q_context(ring)->zctx);
      }
      fmpz_set(list->coeffs + list->length, over_q(source_)->zpoly->coeffs + term);
      words = list->exps + packed.stride() * list->length++;
    }
    std::copy_n(packed.words(term), packed.stride(), words);
  }

  // The exponents pushed are distinct.
  Polynomial finish(bool in_order) {
    const Ring ring = result_.ring();
    if (!in_order) HIRONAKA_MPOLY(sort_terms, ring, raw(result_));
    if (!is_modular(ring) && !result_.is_zero()) {
      fmpq_set(over_q(result_)->content, over_q(source_)->content);
      fmpq_mpoly_reduce(raw(result_), q_context(ring));
    }
    return std::move(result_);
  }

 private:
  const Polynomial& source_;
  Polynomial result_;
};

// Changes the exponents of every term by an injective map.
template <typename Change>
Polynomial map_exponents(const Polynomial& f, bool keeps_order, Change change) {
  const PackedExponents packed(f);
  TermCollector result(f, f.ring());
  Exponents exponents(f.ring().variable_count());
  for (slong i = 0; i < packed.length(); ++i) {
    packed.unpack(i, exponents.data());
    change(exponents);
    result.push(i, exponents);
  }
  return result.finish(keeps_order);
}

ulong* exponent_words(Polynomial& f) {
  return is_modular(f.ring()) ? over_fp(f)->exps : over_q(f)->zpoly->exps;
}

// Faster than FLINT's radix sort, which goes bit by bit.
void sort_distinct_terms(Polynomial& f) {
  const PackedExponents packed(f);
  const slong stride = packed.stride();
  const PackedWords& flip = packed.comparison_mask();
  thread_local std::vector<slong> order;
  thread_local std::vector<ulong> before;
  order.resize(packed.length());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, [&](slong a, slong b) {
    return mpoly_monomial_gt(packed.words(a), packed.words(b), stride, flip.data()) != 0;
  });
  // A coefficient is one word in either field, and moves as such.
  const auto permute = [&](ulong* rows, slong width) {
    before.assign(rows, rows + packed.length() * width);
    for (slong i = 0; i < packed.length(); ++i)
      std::copy_n(&before[order[i] * width], width, rows + i * width);
  };
  permute(exponent_words(f), stride);
  if (is_modular(f.ring())) return permute(over_fp(f)->coeffs, 1);
  fmpz_mpoly_struct* integers = over_q(f)->zpoly;
  permute(reinterpret_cast<ulong*>(integers->coeffs), 1);
  if (fmpz_sgn(integers->coeffs) < 0) {
    fmpz_mpoly_neg(integers, integers, q_context(f.ring())->zctx);
    fmpq_neg(over_q(f)->content, over_q(f)->content);
  }
}

// The nonzero coefficients in one variable, by falling power.
std::map<Exponent, Polynomial, std::greater<>> coefficients_in(const Polynomial& f, int variable) {
  const PackedExponents packed(f);
  std::map<Exponent, TermCollector> parts;
  Exponents exponents(f.ring().variable_count());
  for (slong i = 0; i < packed.length(); ++i) {
    packed.unpack(i, exponents.data());
    const Exponent power = std::exchange(exponents[variable], 0);
    parts.try_emplace(power, f, f.ring()).first->second.push(i, exponents);
  }
  std::map<Exponent, Polynomial, std::greater<>> result;
  for (auto& [power, part] : parts) result.emplace(power, part.finish(true));
  return result;
}

// Horner's rule in each variable from `variable` on.
Polynomial compose_from(const Polynomial& f, std::span<const Polynomial> values, int variable) {
  const Ring target = values.front().ring();
  if (f.is_constant()) return {target, f.is_zero() ? mpq_class(0) : f.term(0).coefficient};
  Polynomial sum(target);
  Exponent pending = 0;
  for (const auto& [power, part] : coefficients_in(f, variable)) {
    if (!sum.is_zero()) sum *= values[variable].pow(pending - power);
    sum += compose_from(part, values, variable + 1);
    pending = power;
  }
  return pending == 0 ? sum : sum * values[variable].pow(pending);
}

}  // namespace

Polynomial Polynomial::derivative(int variable) const {
  Polynomial result(ring_);
  HIRONAKA_MPOLY(derivative, ring_, raw(result), raw(*this), variable);
  return result;
}

Polynomial Polynomial::hasse_derivative(int variable, Exponent order) const {
  if (order <= 1) return order == 0 ? *this : derivative(variable);
  const PackedExponents packed(*this);
  const auto field = packed.field(variable);
  TermCollector result(*this, ring_);
  Exponents exponents(ring_.variable_count());
  FlintInteger binomial;
  for (slong i = 0; i < packed.length(); ++i) {
    if (packed.at(i, field) < order) continue;
    packed.unpack(i, exponents.data());
    fmpz_bin_uiui(binomial.get(), exponents[variable], order);
    exponents[variable] -= order;
    result.push(i, exponents, binomial.get());
  }
  return result.finish(true);
}

Polynomial Polynomial::coefficient(int variable, Exponent power) const {
  const PackedExponents packed(*this);
  const auto field = packed.field(variable);
  TermCollector result(*this, ring_);
  Exponents exponents(ring_.variable_count());
  for (slong i = 0; i < packed.length(); ++i) {
    if (packed.at(i, field) != power) continue;
    packed.unpack(i, exponents.data());
    exponents[variable] = 0;
    result.push(i, exponents);
  }
  return result.finish(true);
}

Polynomial Polynomial::at_zero(std::span<const int> variables) const {
  return truncated(variables, 1);
}

Polynomial Polynomial::truncated(std::span<const int> variables, Exponent bound) const {
  const PackedExponents packed(*this);
  TermCollector result(*this, ring_);
  for (slong i = 0; i < packed.length(); ++i) {
    Exponent degree = 0;
    for (const int variable : variables) degree += packed.at(i, packed.field(variable));
    if (degree < bound) result.copy(packed, i);
  }
  return result.finish(true);
}

Polynomial Polynomial::substitute(int variable, const Polynomial& value) const {
  return substitute(variable, value, Polynomial(ring_, 1));
}

Polynomial Polynomial::substitute(int variable, const Polynomial& numerator,
                                  const Polynomial& denominator) const {
  const std::int64_t top = degree_in(variable);
  if (top <= 0) return *this;
  Polynomial sum(ring_);
  Polynomial scale(ring_, 1);
  const bool scales = denominator != scale;
  if (!scales && numerator.is_zero()) return coefficient(variable, 0);
  auto pending = static_cast<Exponent>(top);
  for (auto& [power, part] : coefficients_in(*this, variable)) {
    if (power < pending) {
      sum *= numerator.pow(pending - power);
      if (scales) scale *= denominator.pow(pending - power);
    }
    sum += scales ? part * scale : std::move(part);
    pending = power;
  }
  return pending == 0 ? sum : sum * numerator.pow(pending);
}

Polynomial Polynomial::compose(std::span<const Polynomial> values) const {
  if (std::ssize(values) != ring_.variable_count()) throw BrokenInvariant("one value per variable");
  return compose_from(*this, values, 0);
}

Polynomial Polynomial::scale_variables(std::span<const int> variables, int factor) const {
  const PackedExponents packed(*this);
  const auto added_to = [&](slong term) {
    Exponent added = 0;
    for (const int variable : variables) added += packed.at(term, packed.field(variable));
    return added;
  };
  // FLINT keeps the top bit of each field clear, and the degree at most doubles.
  if (degree() >= std::int64_t{1} << (packed.bits() - 2)) {
    if (packed.bits() == FLINT_BITS)
      throw LimitReached(Status::memory_limit, "a degree outgrew 62 bits");
    return map_exponents(*this, false, [&](Exponents& exponents) {
      Exponent added = 0;
      for (const int variable : variables) added += exponents[variable];
      exponents[factor] += added;
    });
  }
  Polynomial result = *this;
  const PackedWords& step = packed.generator(factor);
  bool changed = false;
  for (slong i = 0; i < packed.length(); ++i) {
    const Exponent added = added_to(i);
    changed = changed || added > 0;
    ulong* words = exponent_words(result) + i * packed.stride();
    for (slong k = 0; k < packed.stride(); ++k) words[k] += added * step[k];
  }
  if (changed && packed.length() > 1) sort_distinct_terms(result);
  return result;
}

Polynomial Polynomial::divide_by_monomial(const Exponents& divisor) const {
  const PackedExponents packed(*this);
  Polynomial result = *this;
  for (int j = 0; j < std::ssize(divisor); ++j) {
    if (divisor[j] == 0) continue;
    const auto field = packed.field(j);
    const PackedWords& step = packed.generator(j);
    for (slong i = 0; i < packed.length(); ++i) {
      if (packed.at(i, field) < divisor[j]) throw BrokenInvariant("the monomial does not divide");
      ulong* words = exponent_words(result) + i * packed.stride();
      for (slong k = 0; k < packed.stride(); ++k) words[k] -= divisor[j] * step[k];
    }
  }
  return result;
}

mpq_class Polynomial::evaluate(std::span<const mpq_class> point) const {
  Polynomials values;
  for (const mpq_class& coordinate : point) values.emplace_back(ring_, coordinate);
  const Polynomial value = compose(values);
  return value.is_zero() ? mpq_class(0) : value.term(0).coefficient;
}

Polynomial Polynomial::in_ring(Ring target, std::span<const int> positions) const {
  if (target == ring_ && positions.empty()) return *this;
  if (target.characteristic() != ring_.characteristic()) {
    const Ring reduced(ring_.variable_count(), target.characteristic());
    return Polynomial(reduced, terms()).in_ring(target, positions);
  }
  const PackedExponents packed(*this);
  TermCollector collector(*this, target);
  Exponents before(ring_.variable_count());
  Exponents after(target.variable_count());
  for (slong i = 0; i < packed.length(); ++i) {
    packed.unpack(i, before.data());
    std::ranges::fill(after, 0);
    for (int j = 0; j < std::ssize(before); ++j) {
      if (before[j] == 0) continue;
      const int place = positions.empty() ? j : j < std::ssize(positions) ? positions[j] : -1;
      if (place < 0 || place >= std::ssize(after)) throw BrokenInvariant("a variable has no place");
      after[place] += before[j];
    }
    collector.push(i, after);
  }
  Polynomial result = collector.finish(false);
  HIRONAKA_MPOLY(combine_like_terms, target, raw(result));  // positions may repeat
  return result;
}

}  // namespace hironaka
