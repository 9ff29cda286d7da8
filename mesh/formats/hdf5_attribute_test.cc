#include "mesh/formats/hdf5_attribute.h"

#include "gtest/gtest.h"
#include "mesh/formats/hdf5_file.h"

namespace nsfr {
namespace {

TEST(Hdf5Attribute, OfEachKindReadsBackUnlessItIsTooLarge) {
  const Hdf5Id file(H5Fcreate((testing::TempDir() + "/attributes.h5").c_str(),
                              H5F_ACC_TRUNC, H5P_DEFAULT,
                              Hdf5Id(Hdf5FileAccess())));
  const std::vector<Hdf5Attribute> values = {
      int64_t{1} << 60,     0.1, "two words", "", std::vector{0.5},
      std::vector{1.0, 2.0}};
  for (size_t i = 0; i < values.size(); ++i) {
    ASSERT_TRUE(WriteHdf5Attribute(file, std::to_string(i), values[i]));
    EXPECT_EQ(ReadHdf5Attribute(file, std::to_string(i), 16), values[i]);
  }
  EXPECT_EQ(ReadHdf5Attribute(file, "5", 15), std::nullopt);
  EXPECT_EQ(ReadHdf5Attribute(file, "absent", 16), std::nullopt);
}

}  // namespace
}  // namespace nsfr
