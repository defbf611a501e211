#pragma once

#include <map>
#include <string>

#include "lemmas/tally.hpp"

// What each kind of measurement says about the claims.
namespace hironaka::lemmas {

using Sizes = std::map<std::string, mpz_class>;

// A natural number of a record. Throws BadInput for anything else.
mpz_class natural(const Json& value);

// `measured` against a bound of the catalogue, or against one coordinate of it.
Inequality at_most(const std::string& what, const mpz_class& measured, const std::string& bound,
                   const Sizes& arguments, const std::string& coordinate = "");
// The same for a bound that the paper gives no name; `arguments` are those that it depends on.
Inequality at_most(const std::string& what, const mpz_class& measured,
                   const bounds::Magnitude& bound, const Sizes& arguments);

// The inequalities of one step of the literal engine, by claim.
std::map<std::string, Instance> step_evidence(const Json& step);

// The claims about a run's tree.
void add_tree_evidence(const Json& record, const Source& source, Tally& tally);

// The printed closed form of BlBar against its recursion, which needs no record: on 1,000 arguments
// if `thorough`, else on 20.
void add_closed_form_evidence(Tally& tally, bool thorough);

}  // namespace hironaka::lemmas
