#include "input/limits.hpp"

#include "input/reading.hpp"

namespace hironaka::input {

TEST(Limits, HugeExpansionsAreRefused) {
  expect_all_refused("limit",
                     {"(x+y+z+w)^100000", "x^(10^30)", "x^99999999999999999999999", "(x^1000)^1001",
                      "x^1000000*y", "(x+y)^100000", "10^90000*(x+y+z+w)^60",
                      "ring r=0,x,dp;" + repeated("setring r;", 2000), "((10^1000)^1000)^1000*x",
                      "1e999999999*x", repeated("9", 100001), "(a+b+c+d+e+f)^12*(u+v+w+x+y+z)^12",
                      "(x,y,z,w)^1000", "ring r=0,x,dp; poly f=x99999999999999999999;"});
  expect_refused({.ideal = "(x+y+z+w)^100000", .characteristic = "7"}, {"limit"});
}

TEST(Limits, DeepNestingIsRefused) {
  const auto nested = [](std::size_t depth) {
    return repeated("(", depth) + "x" + repeated(")", depth);
  };
  EXPECT_EQ(summary({nested(limits::nesting)}), "x: x");
  std::string chain = "f0 = x\n";
  for (int i = 1; i < 2000; ++i)
    chain += "f" + std::to_string(i) + " = f" + std::to_string(i - 1) + "\n";
  expect_all_refused("nesting", {nested(limits::nesting + 1), nested(100000), repeated("[", 10000),
                                 repeated("x^(", 10000), repeated("\\frac{", 10000),
                                 repeated("ideal ", 10000), chain});
  EXPECT_EQ(summary({repeated("-", 10001) + "x"}).find("nesting"), std::string::npos);
}

TEST(Limits, LongTextsAndListsAreRefused) {
  std::string many = "x0";
  for (std::size_t i = 1; i < limits::variables; ++i) many += "+x" + std::to_string(i);
  EXPECT_EQ(read_problem({many}).problem.variables.size(), limits::variables);
  expect_all_refused(
      "limit",
      {many + "+y", repeated("x", 1000), std::string(limits::text_bytes + 1, ' '),
       "ring r=0,x(1..1000000000),dp; poly f=1;", "ring r=0,x(1..200)(1..200),dp; poly f=1;",
       "R = QQ[x_1..x_999999]\n1", "R = PolynomialRing(QQ, 1000000000000, 'x')\n1"});
}

TEST(Limits, TheTotalWorkIsBounded) {
  EXPECT_EQ(read_problem({"(x+y)^2000"}).problem.generators[0].term_count(), 2001U);
  expect_refused({repeated("(x+y)^2000,", 2000) + "x"}, {"limit", "steps"});
  std::string doubling = "L0 = [x, y]\n";
  for (int i = 1; i < 60; ++i) {
    const auto last = "L" + std::to_string(i - 1);
    doubling += "L" + std::to_string(i) + " = [";
    doubling.append(last).append(",").append(last).append("]\n");
  }
  expect_refused({doubling}, {"limit"});
}

TEST(Limits, RealInputsAreFarBelowThem) {
  EXPECT_EQ(read_problem({"(x+y+z+w)^40"}).problem.generators[0].term_count(), 43U * 42 * 41 / 6);
  EXPECT_EQ(summary({"x^1000000"}), "x: x^1000000");
  EXPECT_EQ(summary({"x" + repeated("+x", 19999)}), "x: 20000*x");
}

}  // namespace hironaka::input
