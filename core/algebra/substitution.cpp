// Derivatives, substitutions and other maps of a polynomial's terms.
#include <algorithm>

#include "algebra/activity.hpp"
#include "algebra/term_block.hpp"
#include "algebra/work.hpp"
#include "hironaka/errors.hpp"

namespace hironaka {
namespace {

// Puts the terms of f under new exponents, in a ring over the same field.
template <typename Change>
Polynomial map_exponents(const Polynomial& f, Ring target, Change change) {
  const PackedExponents packed(f);
  Draft result(target);
  Exponents before(f.ring().variable_count());
  for (slong i = 0; i < packed.length(); ++i) {
    packed.unpack(i, before.data());
    const Exponents& after = change(before);
    if (is_modular(target)) {
      nmod_mpoly_push_term_ui_ui(result.raw(), over_fp(f)->coeffs[i], after.data(),
                                 fp_context(target));
    } else {
      fmpz_mpoly_push_term_fmpz_ui(result.raw().rational.zpoly, over_q(f)->zpoly->coeffs + i,
                                   after.data(), q_context(target)->zctx);
    }
  }
  if (!is_modular(target)) fmpq_set(result.raw().rational.content, over_q(f)->content);
  HIRONAKA_MPOLY(sort_terms, target, result.raw());
  HIRONAKA_MPOLY(combine_like_terms, target, result.raw());
  return result.finish();
}

// The nonzero coefficients in one variable, by falling power.
std::vector<std::pair<Exponent, Polynomial>> coefficients_in(const Polynomial& f, int variable) {
  const PackedExponents packed(f);
  std::vector<std::pair<Exponent, slong>> terms(packed.length());
  for (slong i = 0; i < packed.length(); ++i) terms[i] = {packed.at(i, packed.field(variable)), -i};
  std::ranges::sort(terms, std::greater<>());
  std::vector<std::pair<Exponent, Polynomial>> result;
  for (auto term = terms.begin(); term != terms.end();) {
    const Exponent power = term->first;
    const auto end = std::find_if(term, terms.end(), [&](auto t) { return t.first != power; });
    BlockWriter part(f, end - term);
    for (; term != end; ++term) part.divide(part.append(f, -term->second), variable, power);
    part.make_primitive();
    result.emplace_back(power, part.finish());
  }
  return result;
}

template <typename Test>
Polynomial terms_where(const Polynomial& f, Test stays) {
  const auto length = static_cast<slong>(f.term_count());
  slong count = 0;
  slong first = length;
  for (slong i = length; i-- > 0;) {
    if (!stays(i)) continue;
    ++count;
    first = i;
  }
  if (count == length) return f;
  if (count == 0) return Polynomial(f.ring());
  BlockWriter result(f, count);
  for (slong i = first; count > 0; ++i) {
    if (i != first && !stays(i)) continue;
    result.append(f, i);
    --count;
  }
  result.make_primitive();
  return result.finish();
}

BlockWriter scaled_terms(const Polynomial& f, std::span<const int> variables, int factor) {
  // The degree at most doubles.
  if (f.degree() >= std::int64_t{1} << (FLINT_BITS - 2)) {
    throw LimitReached(Status::memory_limit, "a degree outgrew 62 bits");
  }
  const PackedExponents packed(f);
  BlockWriter result = BlockWriter::copy_of(f, 2 * f.degree());
  for (slong i = 0; i < packed.length(); ++i) {
    Exponent added = 0;
    for (const int variable : variables) added += packed.at(i, packed.field(variable));
    result.multiply(result.words(i), factor, added);
  }
  result.sort();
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

Polynomial Polynomial::derivative(int variable) const { return hasse_derivative(variable, 1); }

Polynomial Polynomial::hasse_derivative(int variable, Exponent order) const {
  if (order == 0) return *this;
  if (!has_variable(variable)) return Polynomial(ring());
  const PackedExponents packed(*this);
  const auto field = packed.field(variable);
  BlockWriter result(*this, packed.length());
  FlintInteger binomial;
  for (slong i = 0; i < packed.length(); ++i) {
    const Exponent power = packed.at(i, field);
    if (power < order) continue;
    result.divide(result.append(*this, i), variable, order);
    if (power == order) continue;
    if (order == 1) {
      fmpz_set_ui(binomial.get(), power);
    } else {
      fmpz_bin_uiui(binomial.get(), power, order);
    }
    result.scale_last(binomial.get());
  }
  result.make_primitive();
  return result.finish();
}

Polynomial Polynomial::coefficient(int variable, Exponent power) const {
  if (!has_variable(variable)) return power == 0 ? *this : Polynomial(ring());
  const PackedExponents packed(*this);
  const auto field = packed.field(variable);
  slong count = 0;
  for (slong i = 0; i < packed.length(); ++i) count += packed.at(i, field) == power ? 1 : 0;
  if (count == 0) return Polynomial(ring());
  BlockWriter result(*this, count);
  for (slong i = 0; i < packed.length(); ++i) {
    if (packed.at(i, field) == power) result.divide(result.append(*this, i), variable, power);
  }
  result.make_primitive();
  return result.finish();
}

Polynomial Polynomial::truncated(std::span<const int> variables, Exponent bound) const {
  if (bound > 0 && (occurring() & bits_of(variables)) == 0) return *this;
  if (bound <= 1 && (dividing() & bits_of(variables) & ~bit_of(shared_bit)) != 0)
    return Polynomial(ring());
  const PackedExponents packed(*this);
  if (const Packing& packing = *Flint::block(*this).packing; bound == 1 && packing.stride <= 4) {
    std::array<ulong, 4> fields{};
    for (const int variable : variables) {
      fields[packed.field(variable).word] |= packing.mask << packed.field(variable).shift;
    }
    return terms_where(*this, [&](slong term) {
      ulong found = 0;
      for (slong k = 0; k < packing.stride; ++k) found |= packed.words(term)[k] & fields[k];
      return found == 0;
    });
  }
  const auto stays = [&](slong term) {
    Exponent degree = 0;
    for (const int variable : variables) degree += packed.at(term, packed.field(variable));
    return degree < bound;
  };
  return terms_where(*this, stays);
}

Polynomial Polynomial::modulo_monomial(const Exponents& exponents) const {
  const PackedExponents packed(*this);
  return terms_where(*this, [&](slong term) {
    for (int j = 0; j < std::ssize(exponents); ++j) {
      if (packed.at(term, packed.field(j)) < exponents[j]) return true;
    }
    return false;
  });
}

Polynomial Polynomial::substitute(int variable, const Polynomial& value) const {
  return substitute(variable, value, one(ring()));
}

Polynomial Polynomial::substitute(int variable, const Polynomial& numerator,
                                  const Polynomial& denominator) const {
  const std::int64_t top = degree_in(variable);
  if (top <= 0) return *this;
  const Activity activity("a substitution of the first into the second of", {&numerator, 1}, *this);
  Polynomial sum(ring());
  Polynomial scale = one(ring());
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
  if (std::ssize(values) != ring().variable_count())
    throw BrokenInvariant("one value per variable");
  const Activity activity("a substitution of the others into the last of", values, *this);
  return compose_from(*this, values, 0);
}

Polynomial Polynomial::scale_variables(std::span<const int> variables, int factor) const {
  if ((occurring() & bits_of(variables)) == 0) return *this;
  return scaled_terms(*this, variables, factor).finish();
}

StrictImage Polynomial::strict_image(std::span<const int> variables, int factor) const {
  if ((occurring() & bits_of(variables)) == 0) {
    const Exponent order = order_in(factor);
    return {divide_by_power(factor, order).normalized(), static_cast<std::int64_t>(order)};
  }
  BlockWriter result = scaled_terms(*this, variables, factor);
  const Exponent order = result.order_in(factor);
  result.divide_all(factor, order);
  if (!is_modular(ring())) result.drop_content();
  return {result.finish().normalized(), static_cast<std::int64_t>(order)};
}

Polynomial Polynomial::divide_by_monomial(const Exponents& divisor) const {
  if (is_zero() || std::ranges::all_of(divisor, [](Exponent power) { return power == 0; }))
    return *this;
  BlockWriter result = BlockWriter::copy_of(*this);
  for (int j = 0; j < std::ssize(divisor); ++j) {
    if (divisor[j] > 0) result.divide_all(j, divisor[j]);
  }
  return result.finish();
}

Polynomial Polynomial::divide_by_power(int variable, Exponent power) const {
  if (is_zero() || power == 0) return *this;
  BlockWriter result = BlockWriter::copy_of(*this);
  result.divide_all(variable, power);
  return result.finish();
}

mpq_class Polynomial::evaluate(std::span<const mpq_class> point) const {
  Polynomials values;
  for (const mpq_class& coordinate : point) values.emplace_back(ring(), coordinate);
  const Polynomial value = compose(values);
  return value.is_zero() ? mpq_class(0) : value.term(0).coefficient;
}

Polynomial Polynomial::in_ring(Ring target, std::span<const int> positions) const {
  if (target == ring() && positions.empty()) return *this;
  if (target.characteristic() != ring().characteristic()) {
    const Ring reduced(ring().variable_count(), target.characteristic());
    return Polynomial(reduced, terms()).in_ring(target, positions);
  }
  Exponents after(target.variable_count());
  return map_exponents(*this, target, [&](const Exponents& before) -> const Exponents& {
    std::ranges::fill(after, 0);
    for (int j = 0; j < std::ssize(before); ++j) {
      if (before[j] == 0) continue;
      const int place = positions.empty() ? j : j < std::ssize(positions) ? positions[j] : -1;
      if (place < 0 || place >= std::ssize(after)) throw BrokenInvariant("a variable has no place");
      after[place] += before[j];
    }
    return after;
  });
}

}  // namespace hironaka
