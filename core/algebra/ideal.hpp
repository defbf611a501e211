#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "algebra/polynomial.hpp"

// Ideals are lists of generators from one ring. Everything here is exact and polls the stop token.
namespace hironaka {

// The reduced Gröbner basis, normalized, by increasing leading term; empty for the zero ideal.
// The order is degrevlex, after first comparing the total degree in the `eliminated` variables.
Polynomials groebner_basis(const Polynomials& ideal, std::span<const int> eliminated = {});

// The same for degrevlex, or nothing once about `budget` operations on terms are spent.
std::optional<Polynomials> groebner_basis_within(const Polynomials& ideal, std::int64_t budget);

// `basis` is a Gröbner basis for degrevlex.
Polynomial normal_form(const Polynomial& polynomial, const Polynomials& basis);

bool ideal_contains(const Polynomials& ideal, const Polynomial& polynomial);
bool radical_contains(const Polynomials& ideal, const Polynomial& polynomial);
Polynomials eliminate(const Polynomials& ideal, std::span<const int> variables);
// The ideal and t·unit − 1, in the ring with one more variable t.
Polynomials with_inverse(const Polynomials& ideal, const Polynomial& unit);
Polynomials saturate(const Polynomials& ideal, const Polynomial& by);
// Of the zero set; −1 if it is empty.
int dimension(Ring ring, const Polynomials& ideal);

// Is there a point, over the algebraic closure, where all equations vanish and no unit does?
bool has_point(Polynomials equations, Polynomials units = {});

// multiplier·polynomial = Σ cofactors[i]·ideal[i].
struct Membership {
  Polynomial multiplier;
  Polynomials cofactors;
};
// The cofactors for multiplier 1, if the polynomial is in the ideal.
std::optional<Polynomials> lift(const Polynomials& ideal, const Polynomial& polynomial);
// The multipliers, with the ideal, generate the quotient ideal : polynomial.
std::vector<Membership> quotient(const Polynomials& ideal, const Polynomial& polynomial);

}  // namespace hironaka
