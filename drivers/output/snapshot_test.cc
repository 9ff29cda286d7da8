#include "drivers/output/snapshot.h"

#include <cstring>

#include "gtest/gtest.h"
#include "operators/testing/samples.h"

namespace nsfr {

namespace {

// VTK lists a Lagrange quadrilateral's corners, then its edges, then its
// inside.
TEST(WriteSnapshot, PutsThePointsInVtksOrder) {
  const Box box({.dimension = 2, .upper = {2, 2, 1}});
  const Space space(box, SampleScheme("burgers", 2, 2));
  const Path path = Path(testing::TempDir()) / "snapshot.vtu";
  const Field state = Sampled(
      space, [](const Point& x) { return std::vector{x[0] + 10 * x[1]}; });
  ASSERT_TRUE(WriteSnapshot(path, space, state, 0.25).ok());
  const std::string bytes = ReadFile(path, 1 << 20).value();
  EXPECT_NE(bytes.find(">0.25</DataArray>"), std::string::npos);
  // Each array follows its size.
  const size_t offset = std::stoul(
      bytes.substr(bytes.find("offset=", bytes.find("Name=\"u\"")) + 8));
  std::array<double, 9> u = {};
  std::memcpy(u.data(), &bytes[bytes.find("\n_") + 2 + offset + 8], sizeof u);
  const std::array wanted = {0, 2, 22, 20, 1, 12, 21, 10, 11};
  for (int i = 0; i < 9; ++i) EXPECT_NEAR(u[i], wanted[i], 1e-13);
}

}  // namespace

}  // namespace nsfr
