#include "drivers/case/probe_file.h"

#include "absl/strings/str_join.h"
#include "gtest/gtest.h"

namespace nsfr {

namespace {

// Each probe as "name: x y", or else the error.
std::string ProbesOf(const std::string& table, int dimension = 2) {
  pb::Case spec;
  spec.mutable_mesh()->mutable_box()->mutable_lower()->Resize(dimension, 0);
  if (const absl::Status status = AppendProbes(table, spec); !status.ok())
    return std::string(status.message());
  return absl::StrJoin(spec.output().probe(), "; ",
                       [](std::string* out, const auto& probe) {
                         absl::StrAppend(out, probe.name(), ": ",
                                         absl::StrJoin(probe.at(), " "));
                       });
}

TEST(AppendProbes, ReadsTablesWithAndWithoutNamesAndHeadings) {
  EXPECT_EQ(ProbesOf("0.5 1\n2 3\n"), "p1: 0.5 1; p2: 2 3");
  EXPECT_EQ(ProbesOf("name,x,y,note\na,1,2,hot wire\n"), "a: 1 2");
  EXPECT_EQ(ProbesOf("wake,0.5,1\r\n"), "wake: 0.5 1");
  EXPECT_EQ(ProbesOf("Y (m);Name;cp;X (m)\n0,5;7;3;2\n"), "7: 2 0.5");
  EXPECT_EQ(ProbesOf("# x\n0.25\n0.5\n", 1), "p1: 0.25; p2: 0.5");
  EXPECT_EQ(ProbesOf("name,x\na,0.25\nb,1\n", 1), "a: 0.25; b: 1");
}

TEST(AppendProbes, NamesTheFaultOfABadTable) {
  EXPECT_NE(ProbesOf("x,y\n").find("at least one row"), std::string::npos);
  EXPECT_NE(ProbesOf("1 2\n3 four\n").find("line 2"), std::string::npos);
  EXPECT_NE(ProbesOf("name,x,y\na,n/a,1\nb,2,3\n").find("line 2"),
            std::string::npos);
  EXPECT_NE(ProbesOf("1 ?\n2 3\n").find("line 1"), std::string::npos);
  EXPECT_NE(ProbesOf("1 2 3 4\n").find("4 columns"), std::string::npos);
}

}  // namespace

}  // namespace nsfr
