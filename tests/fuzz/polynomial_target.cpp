#include "fuzz/targets.hpp"
#include "hironaka/errors.hpp"
#include "input/input.hpp"

namespace hironaka::fuzz {
namespace {

// The text up to the first '@' is the ideal. Each further '@' starts a flag, named by a letter.
input::ProblemText problem_text(std::string_view bytes) {
  input::ProblemText text{std::string(bytes.substr(0, bytes.find('@')))};
  for (auto at = bytes.find('@'); at < bytes.size() - 1; at = bytes.find('@', at + 1)) {
    const auto rest = bytes.substr(at + 2);
    const std::string value(rest.substr(0, rest.find('@')));
    switch (bytes[at + 1]) {
      case 'v':
        text.variables = value;
        break;
      case 'a':
        text.ambient = value;
        break;
      case 'b':
        text.boundary = value;
        break;
      case 'c':
        text.characteristic = value;
        break;
      case 'i':
        text.choice = value;
        break;
      case 'm':
        text.marking = value;
        break;
      default:
        text.goal = value;
    }
  }
  return text;
}

// What a record would hold must be read back as the same polynomial.
void require_round_trip(const Polynomial& polynomial, const Problem& problem) {
  try {
    const auto text = polynomial.to_string(problem.variables);
    if (input::parse_polynomial(text, problem.ring, problem.variables) == polynomial) return;
  } catch (const BadInput& error) {
    throw BrokenInvariant(error.what());
  }
  throw BrokenInvariant("a generator is read back as another polynomial");
}

}  // namespace

void read_polynomial(std::string_view bytes) {
  if (bytes.starts_with('=')) {
    input::parse_polynomial(bytes.substr(1), Ring(3), std::vector<std::string>{"x", "y", "u1"});
    return;
  }
  const auto problem = input::read_problem(problem_text(bytes)).problem;
  const auto& first = problem.generators.at(0);
  if (first.term_count() < 1000) require_round_trip(first, problem);
}

}  // namespace hironaka::fuzz
