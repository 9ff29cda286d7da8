#include "drivers/case/tables.h"

#include <fstream>

#include "drivers/testing/sample_case.h"
#include "gtest/gtest.h"

namespace nsfr {

namespace {

CaseFile CaseWithTable(const char* text, const std::string& fields = "") {
  const std::string path = testing::TempDir() + "/table.csv";
  std::ofstream(path) << text;
  return SampleCase(kGasCase,
                    {"table=[{name: 'f' path: '" + path + "' " + fields + "}]"})
      .value();
}

TEST(ReadTable, TakesItsRowsInAnyOrder) {
  const auto table =
      ReadTable(CaseWithTable("f,y,x\n7,1,2\n1,0,0\n5,1,0\n3,0,2\n3,0,2",
                              "over: ['x', 'y']"),
                0)
          .value();
  EXPECT_EQ(table->knots(0), (std::vector<double>{0, 2}));
  EXPECT_EQ(table->values(), (std::vector<double>{1, 3, 5, 7}));
}

TEST(ReadTable, RefusesWhatIsNoFunctionOnAGrid) {
  EXPECT_TRUE(Says(ReadTable(CaseWithTable("0 1\n1 2\n0 3"), 0),
                   "lines 1 and 3 give the values 1 and 3"));
  EXPECT_TRUE(
      Says(ReadTable(CaseWithTable("0 0 1\n1 0 2\n0 1 3", "over: [1, 2]"), 0),
           "every combination"));
  EXPECT_TRUE(Says(ReadTable(CaseWithTable("y u v\n0 1 2\n1 2 3"), 0),
                   "which one holds the values"));
}

TEST(ReadTable, ReadsItsFileOnce) {
  const CaseFile file = CaseWithTable("0 1\n1 2");
  const auto first = ReadTable(file, 0).value();
  EXPECT_EQ(ReadTable(file, 0).value(), first);
}

TEST(FingerprintOfTables, DependsOnTheNumbersAlone) {
  const auto of = [](const char* text) {
    return FingerprintOfTables(CaseWithTable(text)).value();
  };
  const std::string plain = of("0 1\n1 2");
  EXPECT_EQ(of("y;u\r\n1;2,0\r\n0;1\r\n"), plain);
  EXPECT_NE(of("0 1\n1 2.001"), plain);
}

}  // namespace

}  // namespace nsfr
