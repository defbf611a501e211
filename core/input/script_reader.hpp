#pragma once

#include "input/script.hpp"

namespace hironaka::input {

// Sorts statements into rings, definitions and commands. A function that returns true has dealt
// with its statement.
class ScriptReader {
 public:
  ScriptReader(const Tokens& tokens, const Variables& given);
  Script read();

 private:
  bool starts_control_flow(const Cursor& statement);
  void read_statement(Cursor statement);
  [[nodiscard]] bool is_command(const Cursor& text) const;
  [[nodiscard]] Definition::Kind kind_of(const Cursor& value) const;
  void define(Definition definition);
  void mark_computed(std::size_t index, const Cursor& at);
  void skip_multiple(const Cursor& target);
  void skip_command(const Cursor& statement);
  void note_command(const Cursor& text);
  static std::string place(const Cursor& at);
  [[nodiscard]] std::optional<Cursor> text_of(std::string_view name) const;

  // In ring_statements.cpp.
  bool declare_ring(const Cursor& at, std::string_view name,
                    const std::function<RingDeclaration()>& read);
  bool declare_refused(const Cursor& at, void (*refuse)(const Cursor&));
  void use_ring(std::size_t ring, const Cursor& at);
  [[nodiscard]] std::optional<std::size_t> ring_named(const Token& token) const;
  bool read_ring_statement(Cursor statement);
  bool declare_symbols(const Cursor& value);

  // In assignments.cpp.
  void read_typed(const Cursor& statement);
  bool read_assignment(const Cursor& target, const Cursor& rest);
  [[nodiscard]] const Variables& variables() const;
  [[nodiscard]] bool is_coordinate(std::string_view name) const;
  [[nodiscard]] bool is_indexed_variable(std::string_view stem) const;
  bool is_equation(const Cursor& target, const Cursor& value);
  static bool is_constant(const Cursor& value);

  Cursor whole_;
  std::vector<Cursor> statements_;
  const Variables& given_;
  Dialect dialect_;
  Script script_;
  std::optional<std::size_t> ring_;
  std::size_t ring_changes_ = 0;
  Variables declared_;
  std::unordered_map<std::string_view, const Token*> last_mention_;
  std::vector<std::string_view> commands_;
  bool noted_equation_ = false;
  Lookup lookup_ = [this](std::string_view name) { return text_of(name); };
};

}  // namespace hironaka::input
