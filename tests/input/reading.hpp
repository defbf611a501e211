#pragma once

#include <gtest/gtest.h>

#include <initializer_list>
#include <string>
#include <vector>

#include "hironaka/errors.hpp"
#include "input/input.hpp"

namespace hironaka::input {

// Such as "x,y: x^2-y, x*y" or "x mod 7: x^2".
inline std::string summary(const ProblemText& text) {
  try {
    const auto problem = read_problem(text).problem;
    std::string shown;
    for (const auto& name : problem.variables) shown += (shown.empty() ? "" : ",") + name;
    if (const auto prime = problem.ring.characteristic()) shown += " mod " + std::to_string(prime);
    for (const auto& generator : problem.generators) {
      shown += &generator == problem.generators.data() ? ": " : ", ";
      shown += generator.to_string(problem.variables);
    }
    return shown;
  } catch (const BadInput& error) {
    return std::string("refused: ") + error.what();
  }
}

inline void expect_read(const std::string& expected, const std::vector<std::string>& texts) {
  for (const auto& text : texts) EXPECT_EQ(summary({text}), expected) << text;
}

// The words are sought in the cause, not in the excerpt that follows it.
inline void expect_refused(const ProblemText& text, std::initializer_list<std::string> words) {
  const auto shown = summary(text);
  const auto cause = shown.substr(0, std::min<std::size_t>(shown.find('\n'), 1000));
  EXPECT_TRUE(cause.starts_with("refused: ")) << text.ideal.substr(0, 200) << "\n" << cause;
  for (const auto& word : words) {
    EXPECT_NE(cause.find(word), std::string::npos) << word << " is not in " << cause;
  }
}

inline void expect_all_refused(const std::string& word, const std::vector<std::string>& texts) {
  for (const auto& text : texts) expect_refused({text}, {word});
}

inline std::string repeated(const std::string& text, std::size_t times) {
  std::string all;
  while (times-- > 0) all += text;
  return all;
}

}  // namespace hironaka::input
