#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <string>
#include <vector>

#include "algebra/work.hpp"
#include "literal/literal_engine.hpp"
#include "literal/neighbourhood.hpp"

namespace hironaka::literal {

// The distinct steps, in the order in which they first occurred.
class StepLog {
 public:
  void add(LiteralStep step);
  [[nodiscard]] const std::vector<LiteralStep>& steps() const { return steps_; }

 private:
  std::vector<LiteralStep> steps_;
};

// An object is past the limits. The engine adds the node to the reason.
class TooLarge : public LimitReached {
 public:
  explicit TooLarge(const std::string& reason) : LimitReached(Status::memory_limit, reason) {}
};

struct MarkedIdeal {
  Generators generators;
  std::int64_t marking = 1;
};

// The lengths of the lists that the definitions give when nothing is dropped, on a variety of that
// dimension. A power lists each product of generators once, in whatever order they are taken.
mpz_class count_derivative(const mpz_class& count, int dimension, std::int64_t times);
mpz_class count_power(const mpz_class& count, std::int64_t exponent);
mpz_class count_companion(const mpz_class& count, std::int64_t order, std::int64_t marking);
mpz_class count_homogenized(const mpz_class& count, int dimension, std::int64_t marking);
mpz_class count_coefficient(const mpz_class& count, int dimension, std::int64_t marking);

// D, O, H, C and J as the paper prints them, on one level of one neighbourhood. Each logs its
// sizes, and throws TooLarge before it would pass a limit.
class Operations {
 public:
  // Only tests of the counts keep zero and repeated generators.
  enum class Repeats { drop, keep };
  Operations(const Neighbourhood& neighbourhood, const Level& level, const LiteralLimits& limits,
             StepLog& log, Repeats repeats = Repeats::drop);

  // I, D I, …, D^times I.
  std::vector<Generators> derivatives(const Generators& ideal, std::int64_t times);
  // These three need the level factored; `order` is the largest of N(I) on the whole support.
  MarkedIdeal companion(std::int64_t order);
  MarkedIdeal coefficient_of_companion(std::int64_t order, bool homogenize);  // J
  Generators tangent_directions(std::int64_t order);
  MarkedIdeal homogenized(const MarkedIdeal& ideal);
  MarkedIdeal coefficient(const MarkedIdeal& ideal);

  // d of this neighbourhood, which includes N(I) once the level is factored.
  [[nodiscard]] std::int64_t degree() const;

 private:
  class Collector;
  void begin(const std::string& name, const mpz_class& count, std::int64_t marking);
  void charge(const mpz_class& products, const mpz_class& terms);
  [[nodiscard]] std::int64_t checked_factorial(std::int64_t marking) const;
  [[nodiscard]] std::int64_t companion_marking(std::int64_t order) const;
  void record(const std::string& operation, const mpz_class& count, const Generators& result,
              std::map<std::string, mpz_class> sizes);

  std::vector<Generators> derive(const Generators& ideal, std::int64_t times);
  Generators product(const Generators& left, const Generators& right);
  Generators power(const Generators& ideal, std::int64_t exponent);
  MarkedIdeal sum(const std::vector<MarkedIdeal>& summands);

  const Neighbourhood& neighbourhood_;
  const Level& level_;
  const LiteralLimits& limits_;
  StepLog& log_;
  Repeats repeats_;
  std::vector<int> directions_;
  int dimension_;
  std::string object_;  // what is being built, for the message
  mpz_class products_, words_;
};

}  // namespace hironaka::literal
