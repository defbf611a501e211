#include "bounds/classes.hpp"

#include <gtest/gtest.h>

#include "bounds/catalogue.hpp"

namespace hironaka::bounds {
namespace {

Classification class_of(const std::string& name, const Arguments& arguments = {},
                        Variant variant = Variant::wlodarczyk) {
  return classify(definition_of(name, variant), arguments);
}

TEST(Classes, AreThoseOfThePaper) {
  for (const char* name : {"G", "M", "A", "B", "C", "L_O", "L_H", "L_C", "F", "Bl", "Delta1"}) {
    EXPECT_EQ(class_of(name).index, 3) << name;
  }
  EXPECT_EQ(class_of("BlBar").index, 4);
  for (const char* name : {"Gamma1a", "Gamma1b", "Gamma1"}) EXPECT_EQ(class_of(name).text, "m+2");
  for (const char* name : {"Gamma2a", "Gamma2b", "Gamma", "R", "Q", "BitComplexity"}) {
    EXPECT_EQ(class_of(name).text, "m+3") << name;
  }
  EXPECT_EQ(class_of("Characteristic").text, "n+3");
  for (const int dimension : {0, 1, 2, 7, max_dimension}) {
    EXPECT_EQ(class_of("Gamma", {{"m", dimension}}).index, dimension + 3);
    EXPECT_EQ(class_of("Gamma", {{"m", dimension}}, Variant::bierstone_milman).index,
              dimension + 3);
  }
}

TEST(Classes, AreInferredForFunctionsOutsideTheCatalogue) {
  using enum Letter;
  const auto index_of = [](const Expression& body) {
    return classify({.name = "f", .body = body}, {}).index;
  };
  EXPECT_EQ(index_of(d + 5), 0);
  EXPECT_EQ(index_of(d * 5 + n), 1);
  EXPECT_EQ(index_of(apply(Operation::power, {d * n, 7})), 2);
  EXPECT_EQ(index_of(apply(Operation::power, {7, d})), 3);
  const Definition square{.name = "square", .body = d * d};
  EXPECT_EQ(index_of(repeat(square, d, 9)), 2);
  const Definition squarings{.name = "squarings", .body = repeat(square, d, n)};
  EXPECT_EQ(classify(squarings, {}).index, 3);
  EXPECT_EQ(index_of(repeat(squarings, d, n) + 1), 4);
}

}  // namespace
}  // namespace hironaka::bounds
