#include "mesh/wrappers/renamed_mesh.h"

#include "gmock/gmock.h"
#include "mesh/box.h"
#include "mesh/testing/samples.h"

namespace nsfr {

namespace {

// Ten unit squares along x.
std::unique_ptr<Mesh> Strip(bool periodic_y) {
  return std::make_unique<Box>(BoxShape{.dimension = 2,
                                        .upper = {10, 1},
                                        .elements = {10, 1, 1},
                                        .periodic = {true, periodic_y}});
}

Renaming Beyond(double x, const char* from, const char* to) {
  return {from, to, [x](const Point& at) { return at[0] > x; }};
}

TEST(RenamedMesh, RenamesInTurnAndDropsWhatIsLeftEmpty) {
  const auto mesh = RenamedMesh::Create(Strip(false),
                                        {Beyond(3, "y_lower", "slot"),
                                         Beyond(5.25, "slot", "y_lower"),
                                         Beyond(-1, "y_upper", "lid")},
                                        nullptr, {})
                        .value();
  EXPECT_EQ(FaceCounts(*mesh), (std::map<std::string, int>{
                                   {"y_lower", 8}, {"slot", 2}, {"lid", 10}}));
  EXPECT_THAT(mesh->boundary_names(),
              testing::ElementsAre("y_lower", "slot", "lid"));
  EXPECT_EQ(mesh->effects()[0].faces, 7);
  EXPECT_EQ(mesh->effects()[0].misplaced_area, 0);
  EXPECT_NEAR(mesh->effects()[1].misplaced_area, 0.25, 1e-13);
}

TEST(RenamedMesh, LeavesTheRestOfPeriodicSidesJoined) {
  const auto create = [](double upper_start) {
    return RenamedMesh::Create(Strip(false),
                               {Beyond(6, "y_lower", "blade"),
                                Beyond(upper_start, "y_upper", "blade")},
                               Strip(true), {});
  };
  EXPECT_EQ(FaceCounts(*create(6).value()),
            (std::map<std::string, int>{{"blade", 8}}));
  EXPECT_THAT(create(7).status().ToString(),
              testing::HasSubstr("partner at (6.5, 0) is renamed"));
}

}  // namespace

}  // namespace nsfr
