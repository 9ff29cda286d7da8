#include "drivers/text/csv.h"

#include <sstream>

#include "gmock/gmock.h"
#include "gtest/gtest.h"

namespace nsfr {

namespace {

TEST(CsvText, QuotesAndKeepsASpreadsheetFromSeeingAFormula) {
  EXPECT_EQ(CsvText("a, \"b\""), "\"a, \"\"b\"\"\"");
  EXPECT_EQ(CsvText("=a"), "'=a");
  EXPECT_EQ(CsvText("-1"), "-1");
}

TEST(ReadCsvHeader, UndoesQuotesAndStopsAtTheEndOfTheRow) {
  std::istringstream file("\uFEFFstep,\"a, \"\"b\"\"\n\",,c\r\n1,2");
  EXPECT_THAT(ReadCsvHeader(file),
              testing::ElementsAre("step", "a, \"b\"\n", "", "c"));
  EXPECT_EQ(file.peek(), '1');
  EXPECT_TRUE(ReadCsvHeader(file).empty());
}

}  // namespace

}  // namespace nsfr
