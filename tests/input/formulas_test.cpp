#include "input/reading.hpp"

namespace hironaka::input {

TEST(Formulas, FollowTheUsualPrecedence) {
  expect_read("x: -x^2", {"-x^2", "-(x)^2", "0-x**2", "+-x*x", "x*-x", "-x^(1+1)", "-x^(4/2)"});
  expect_read("x,y: x^2-2*x*y+y^2",
              {"(x-y)^2", "(x-y)(x-y)", "x(x-2y)+y^2", "[x-y]^2", "(y--(-x))^2"});
  expect_read("x: 1/6*x", {"x/2/3", "1/2x/3", "x/(2*3)", "1//6*x", "x/2-x/3"});
  expect_read("x: 8*x^6", {"(2x^2)^3", "2^3x^6", "2³x⁶"});
  expect_read("x: 1", {"x^0", "1", "0^0"});
  expect_read("x: 0", {"0", "x-x"});
}

TEST(Formulas, DecimalsAreExact) {
  expect_read("x: 1/10*x", {"0.1*x", ".1x", "0.100 x", "1e-1*x", "1.0E-1*x", "0.001e2*x"});
  expect_read("x: 10*x", {"010*x", "10.*x"});
  expect_read("x: 3333333333333333333333/10000000000000000000000*x", {"0.3333333333333333333333x"});
  EXPECT_EQ(summary({.ideal = "2e-3", .variables = "e"}), "e: 2*e-3");
  EXPECT_EQ(summary({.ideal = "2e-3*x", .variables = "x"}), "x: 1/500*x");
}

TEST(Formulas, GiveSeveralGenerators) {
  expect_read("x,y: x^2, y^3",
              {"x^2, y^3", "x^2\ny^3", "x^2;y^3;", "x^2,\n\n y^3,", "(x^2, y^3)", "[x^2,\ny^3]",
               "<x^2, y^3>", "⟨x², y³⟩", "x^2 = 0, y^3 = 0", "x^2 = y^3 = 0", "V(x^2, y^3)",
               "I = (x^2, y^3)", "f = x^2, g = y^3\nI = (f, g)", "'x^2, y^3'", "<x^2> + <y^3>"});
  expect_read("x,y: x^2, x*y, y^2", {"(x, y)^2"});
}

TEST(Formulas, ContinueOverLines) {
  expect_read("x,y: x^2-y",
              {"x^2 -\ny", "-y\n+ x^2", "(x^2\n-y)", "f = x^2\n  - y", "x^2 \\\n- y"});
}

TEST(Formulas, SkipComments) {
  expect_read("x,y: x^2-y",
              {"# it's x\nx^2-y # y", "// note\nx^2-y // the parabola", "% 1\nx^2-y",
               "x^2 /* 2 */ - y", "(* a *) x^2-y", "x^2-y -- a parabola", "#====\nx^2-y"});
}

TEST(Formulas, TellEquationsFromNames) {
  expect_read("x,y: -x^2+y",
              {"y = x^2", "f = y - x^2", "f(x,y) = y - x^2", "C: y = x^2", "z := y-x^2",
               "F = y - x^2 = 0", "a = x^2; y - a", "n = 2\nf = y - x^n"});
  EXPECT_EQ(summary({.ideal = "f = x^2", .variables = "f,x"}), "f,x: -x^2+f");
  EXPECT_EQ(summary({.ideal = "xy = z^2", .variables = "x,y,z"}), "x,y,z: x*y-z^2");
}

TEST(Formulas, VariablesAreSortedNaturally) {
  expect_read("x1,x2,x10: x1+x2+x10", {"x10+x2+x1"});
  expect_read("x_2,x_10: x_2*x_10", {"x_10x_2", "x_{10} x_{2}", "x₁₀x₂"});
  expect_read("x(1),x(2): x(1)*x(2)", {"x(2)*x(1)", "x(2)x(1)"});
  expect_read("alpha,beta: alpha*beta", {"beta*alpha", "βα", "\\beta\\alpha"});
}

TEST(Formulas, DeclaredVariablesSplitWords) {
  EXPECT_EQ(summary({.ideal = "x2y-3xy^2", .variables = "y,x"}), "y,x: -3*y^2*x+y*x^2");
  EXPECT_EQ(summary({.ideal = "xy+x", .variables = "x y xy"}), "x,y,xy: x+xy");
  EXPECT_EQ(summary({.ideal = "x1x2^2", .variables = "x1..x3"}), "x1,x2,x3: x1*x2^2");
  EXPECT_EQ(summary({.ideal = "ring^2, for\nif", .variables = "ring,for,if"}),
            "ring,for,if: ring^2, for, if");
  expect_refused({.ideal = "x12", .variables = "x1,x2"}, {"unknown variable 'x12'"});
  expect_refused({.ideal = "abc", .variables = "a,ab,bc,c"}, {"two readings"});
}

TEST(Formulas, TwoReadingsAreNamed) {
  expect_refused({"x2+y3"}, {"x2", "x^2", "--vars"});
  expect_refused({"xy+z^2"}, {"xy", "x*y", "--vars"});
  expect_refused({"f = x\ng = y"}, {"--ideal f", "--ideal g", "--ideal f,g"});
  expect_all_refused("two readings", {"x^2\n-y^3", "[x\ny]", "x^2^3", "t = x^2", "x -- y", "x // 2",
                                      "x^2+I*y", "2e3*x", "x-0,5*y", "f(x)+y", "x1x2", "xy = z^2"});
}

TEST(Formulas, WhatIsNotPolynomialIsNamed) {
  expect_all_refused(
      "sin", {"sin(x)", "x^2\nsin(y)", "$\\sin x$", "ring r=0,(s,i,n,x),dp; poly f=sin(x);"});
  expect_all_refused("function", {"sqrt(2)*x", "Exp[x]", "besselj(x)"});
  expect_all_refused("negative exponent", {"x^-1", "x^(-1)", "x^{-2}", "x⁻¹", "(x+1)^(1-2)"});
  expect_all_refused("fractional exponent", {"x^(1/2)", "x^0.5"});
  expect_all_refused("variable in an exponent", {"2^x", "x^y"});
  expect_all_refused("division by a non-constant", {"1/x", "y/(x+1)", "\\frac{1}{x}"});
  expect_all_refused("division by zero", {"x/0", "x/(1-1)"});
  expect_all_refused("rational", {"pi*x", "\\pi x"});
}

TEST(Formulas, ErrorsGiveTheirPlace) {
  expect_refused({"x^2 + * y"}, {"column 7", "'*'"});
  expect_refused({"x² + ?"}, {"column 6"});
  expect_refused({"x +"}, {"column 4", "the end"});
  expect_refused({"y*(x+1"}, {"column 3", "never closed"});
  expect_refused({"x+1)"}, {"column 4", "closes no bracket"});
  expect_refused({"x,\r\n y 2", "a.txt"}, {"a.txt, line 2, column 4"});
  expect_refused({.ideal = "x+w", .variables = "x,y"}, {"column 3", "unknown variable 'w'"});
  expect_refused({.ideal = "x", .ambient = "y^"}, {"--ambient, column 3"});
  expect_all_refused("no polynomial", {"", " \n", "# nothing", "ring r=0,x,dp;"});
}

TEST(Flags, AddTheirVariables) {
  const auto problem =
      read_problem({.ideal = "y^2", .ambient = "z-y", .boundary = "y,x", .marking = "2"}).problem;
  EXPECT_EQ(problem.variables, (std::vector<std::string>{"x", "y", "z"}));
  EXPECT_EQ(problem.boundary, (std::vector{1, 0}));
  EXPECT_EQ(problem.ambient, Polynomials{Polynomial::variable(problem.ring, 2) -
                                         Polynomial::variable(problem.ring, 1)});
  EXPECT_EQ(problem.marking, 2);
  EXPECT_EQ(problem.goal, Goal::principal);
  EXPECT_EQ(read_problem({"x"}).problem.goal, Goal::embedded);
  EXPECT_EQ(read_problem({.ideal = "x", .goal = "snc"}).problem.goal, Goal::snc);
}

TEST(Flags, CharacteristicReducesCoefficientsButNotExponents) {
  EXPECT_EQ(summary({.ideal = "x^(3+4)/2+5*y", .characteristic = "5"}), "x,y mod 5: 3*x^7");
  EXPECT_EQ(summary({.ideal = "(x+y)^7", .characteristic = "7"}), "x,y mod 7: x^7+y^7");
  for (const auto* text : {"x/10", "0.2*x", "x/(2+3)"}) {
    expect_refused({.ideal = text, .characteristic = "5"}, {"characteristic 5 divides"});
  }
}

TEST(Flags, BadValuesNameTheFlag) {
  for (const auto* value : {"6", "1", "-3", "9", "2.0", "p", "18446744073709551629"}) {
    expect_refused({.ideal = "x", .characteristic = value}, {"--char"});
  }
  for (const auto* value : {"0", "-1", "1.5", "two", "99999999999999999999"}) {
    expect_refused({.ideal = "x", .marking = value}, {"--mu"});
  }
  for (const auto* value : {"x,x", "2", "x+y", ","})
    expect_refused({.ideal = "x", .variables = value}, {"--vars"});
  for (const auto* value : {"x,x", "x+y", "w", "xy", "x2"}) {
    expect_refused({.ideal = "x", .variables = "x,y", .boundary = value}, {"--boundary"});
  }
  expect_refused({.ideal = "x", .goal = "all"}, {"--goal"});
  expect_refused({.ideal = "x", .marking = "2", .goal = "embedded"}, {"--goal", "--mu"});
  expect_refused({.ideal = "x", .choice = "J"}, {"--ideal", "'J'"});
}

}  // namespace hironaka::input
