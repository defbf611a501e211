#pragma once

#include <map>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "input/rings.hpp"

namespace hironaka::input {

// A statement that gives a value. Its text is parsed only if the problem needs it.
struct Definition {
  enum Kind { polynomial, list, ideal, other };

  std::string_view name;  // empty for a bare formula
  Cursor value;
  Kind kind = polynomial;
  std::optional<std::size_t> ring;
  std::optional<Cursor> parameters;  // of f(x,y) = …
  bool computed = false;             // changed by a statement that is not run
  bool used = false;                 // by a later formula
  bool superseded = false;           // by a later definition of the name in terms of this one
};

// The declarations of a text. Nothing in it is executed.
struct Script {
  std::vector<RingDeclaration> rings;
  std::map<std::string, std::size_t, std::less<>> ring_by_name;
  std::vector<Definition> definitions;
  std::unordered_map<std::string_view, std::vector<std::size_t>> by_name;
  std::vector<std::string> notes;

  // The last definition of the name among the first `count`.
  [[nodiscard]] std::optional<std::size_t> find(std::string_view name,
                                                std::size_t count = SIZE_MAX) const;
};

// Cuts at semicolons and, where the dialect does, at the ends of complete lines.
std::vector<Cursor> cut_into_statements(const Tokens& tokens);

// `given` are the variables of --vars, which tell equations from assignments.
Script read_script(const Tokens& tokens, const Variables& given);

// The definitions whose values generate the ideal, all over one ring. `choice` is --ideal.
std::vector<std::size_t> choose_definitions(Script& script, const Tokens& tokens,
                                            const std::optional<std::string>& choice);

}  // namespace hironaka::input
