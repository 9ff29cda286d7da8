#include "drivers/text/text_table.h"

#include "gmock/gmock.h"

namespace nsfr {

namespace {

absl::StatusOr<std::vector<double>> ColumnIn(const char* text,
                                             const char* name) {
  const absl::StatusOr<TextTable> table = TextTable::Parse(text);
  if (!table.ok()) return table.status();
  const absl::StatusOr<int> column = table->Find(name);
  if (!column.ok()) return column.status();
  return table->Numbers(*column);
}

TEST(TextTable, IsReadAsPeopleSaveIt) {
  for (const char* text : {
           "y,u\n0,1.5\n1,-2e3\n",
           "y, u,\n0, 1.5,\n\n1, -2000,",
           "\"y\",\"u\"\n\"0\",\"1.5\"\n\"1\",\"-2000\"",
           "sep=;\ny;u\n0;1,5\n1;-2000\n;\n",
           "y\tU [m/s]\n0\t1,5\n1\t\u22122000",
           "Run 7 of 12\n  y  u\n (m) (m/s)\n  0  1.5D0\n  1 -2.0D+03\nThe end",
           "# y (mm)  u (m/s)\n0 1.5 # at the wall\n% skipped\n1 -2000",
           "VARIABLES = \"y\", \"u\"\nZONE I=2\n0 +1.5\n1 -2000.",
           "| y | u |\n|---|---|\n| 0 | 1.5 |\n| 1 | -2000 |",
           ",y,u\n0,0,1.5\n1,1,-2000",
           "y,u,note\n0,1.5,\n1,-2000,",
           "station,y,u\nA,0,1.5\nB,1,-2000",
       }) {
    const auto found = ColumnIn(text, "u");
    ASSERT_EQ(found.status(), absl::OkStatus()) << text;
    EXPECT_THAT(*found, testing::ElementsAre(1.5, -2000)) << text;
  }
  EXPECT_THAT(ColumnIn("0,5 1,5\n1,5 2,5", "2").value(),
              testing::ElementsAre(1.5, 2.5));
}

TEST(TextTable, NamesTheLineThatItCannotRead) {
  for (const auto& [text, part] :
       std::vector<std::pair<const char*, const char*>>{
           {"y,u\n0,1\n1,\n2,3", "line 3: column 2 has \"\""},
           {"u,y,v\n0,0,1\n#N/A,1,2\n3,2,3", "line 3: column 1 has \"#N/A\""},
           {"y,u\n0,1\n1,nan\n2,3", "line 3: column 2 has \"nan\""},
           {"y u v\n0 1 2\n1 2\n2 3 4", "line 3: it has 2 cells"},
           {"y,u\n0,1\n1,2,5\n2,3", "line 3: it has 3 cells"},
           {"y u\n0 1\n1 2\nZONE two\n0 3\n1 4",
            "line 4: \"ZONE two\" stands between"},
           {"y;u\n0.5;1,200\n1;2", "line 2: the comma in 1,200"},
           {"y,v\n0,1\n1,2", "Its columns are \"y\", \"v\""},
           {"u,u\n0,1\n1,2", "several columns"},
           {"y,u\n0,1", "at least two rows"},
       })
    EXPECT_THAT(ColumnIn(text, "u").status().ToString(),
                testing::HasSubstr(part));
}

}  // namespace

}  // namespace nsfr
