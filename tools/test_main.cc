// The main function of a test whose package is compiled as one unit. The
// program then holds all the package's tests, and runs those of the source that
// has its name.
#include <cstdio>
#include <filesystem>
#include <string>

#include "gtest/gtest.h"

int main(int count, char** words) {
  const std::string source =
      std::filesystem::path(words[0]).filename().string() + ".cc";
  testing::InitGoogleTest(&count, words);
  const testing::UnitTest& all = *testing::UnitTest::GetInstance();
  std::string filter = GTEST_FLAG_GET(filter);
  if (filter.find('-') == std::string::npos) filter += '-';
  int own = 0;
  for (int i = 0; i < all.total_test_suite_count(); ++i) {
    const testing::TestSuite& suite = *all.GetTestSuite(i);
    for (int j = 0; j < suite.total_test_count(); ++j) {
      const testing::TestInfo& test = *suite.GetTestInfo(j);
      if (std::filesystem::path(test.file()).filename() == source) {
        ++own;
      } else {
        filter += std::string(":") + suite.name() + "." + test.name();
      }
    }
  }
  if (own == 0) {
    std::fprintf(stderr, "No test is defined in %s.\n", source.c_str());
    return 1;
  }
  GTEST_FLAG_SET(filter, filter);
  return RUN_ALL_TESTS();
}
