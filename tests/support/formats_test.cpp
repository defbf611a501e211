#include <gtest/gtest.h>

#include <nlohmann/json.hpp>
#include <random>

#include "hironaka/errors.hpp"
#include "support/csv.hpp"
#include "support/json.hpp"
#include "support/numbers.hpp"
#include "support/table.hpp"

namespace hironaka {
namespace {

template <typename Action>
std::string complaint_of(Action action) {
  try {
    action();
  } catch (const BadInput& error) {
    return error.what();
  }
  return "no complaint";
}

TEST(Csv, FormulasAreDisarmedAndNumbersAreNot) {
  EXPECT_EQ(write_csv({{"=1+1", "-x^2", "@a", "+y", "-3", "-1.5e-3", "-1-1", "a,b", "a\"b"}}),
            "'=1+1,'-x^2,'@a,'+y,-3,-1.5e-3,'-1-1,\"a,b\",\"a\"\"b\"\n");
}

TEST(Csv, ReadingUndoesWriting) {
  const std::string alphabet = "ab1,;\"'=-+@ \t\r\n";
  std::mt19937 random(1);
  for (int trial = 0; trial < 2000; ++trial) {
    Rows rows(1 + random() % 3, Row(1 + random() % 3));
    for (Row& row : rows) {
      for (std::string& cell : row) {
        while (random() % 4 != 0) cell += alphabet[random() % alphabet.size()];
      }
    }
    ASSERT_EQ(parse_csv(write_csv(rows), "table"), rows);
  }
}

TEST(Csv, WindowsHabitsChangeNothing) {
  EXPECT_EQ(parse_csv("\xEF\xBB\xBFk,r\r\n\r\n1,2", "table"), (Rows{{"k", "r"}, {"1", "2"}}));
}

TEST(Csv, FaultsAreLocated) {
  EXPECT_EQ(complaint_of([] { parse_csv("a,b\n1\n", "t.csv"); }),
            "t.csv, line 2: expected 2 cells, found 1");
  EXPECT_EQ(complaint_of([] { parse_csv("a\n\"b\n\n", "t.csv"); }),
            "t.csv, line 2: a quote is never closed");
}

TEST(Table, NumbersGoRightAndCharactersCountOnce) {
  EXPECT_EQ(aligned_table({{"name", "r", "μ"}, {"νν", "120", "a"}, {"x", "3", "b"}}),
            "name    r  μ\n"
            "νν    120  a\n"
            "x       3  b\n");
}

TEST(JsonText, IntegersBecomeStringsAtTwoToThe53) {
  const mpz_class edge = mpz_class(1) << 53;
  EXPECT_EQ(integer_to_json(edge - 1).dump(), "9007199254740991");
  EXPECT_EQ(integer_to_json(edge).dump(), "\"9007199254740992\"");
  for (const mpz_class& value : {mpz_class(0), mpz_class(-edge), mpz_class(edge * edge)}) {
    EXPECT_EQ(integer_from_json(integer_to_json(value)), value);
  }
  for (const char* text : {"1.5", "\"\"", "\"1 2\"", "null", "[1]"}) {
    EXPECT_THROW(integer_from_json(Json::parse(text)), BadInput) << text;
  }
}

TEST(JsonText, ReadingUndoesWriting) {
  const Json document = Json::parse(R"({"b": [{"x": 1}, {"y": ["[\""]}], "a": [], "c": {}})");
  EXPECT_EQ(parse_json(json_text(document), "text"), document);
}

TEST(JsonText, FaultsNameTheFile) {
  EXPECT_NE(complaint_of([] { parse_json("{\n\"a\":", "r.json"); }).find("r.json is not valid"),
            std::string::npos);
  EXPECT_EQ(complaint_of([] { parse_json(std::string(100'000, '['), "r.json"); }),
            "r.json, byte 101: nested more than 100 deep");
  EXPECT_NE(complaint_of([] {
              require_format({{"format", 7}}, 1, "record", "r");
            }).find("format 7"),
            std::string::npos);
  EXPECT_THROW(require_format(Json::array(), 1, "record", "r"), BadInput);
}

TEST(Numbers, OnlyAWholeValueInRangeIsTaken) {
  EXPECT_EQ(parse_integer("--mu", "12", 1), 12);
  EXPECT_EQ(parse_positive_number("--time-limit", "1e-2"), 0.01);
  for (const char* text : {"", "0", "-1", "1x", "1,5", "inf", "nan", "1e999"}) {
    EXPECT_THROW(parse_integer("--mu", text, 1), BadInput) << text;
    EXPECT_THROW(parse_positive_number("--time-limit", text), BadInput) << text;
  }
}

}  // namespace
}  // namespace hironaka
