#include "operators/space/levels.h"

#include "gtest/gtest.h"
#include "mesh/parallel/communicator.h"
#include "operators/testing/samples.h"

namespace nsfr {

namespace {

// A line of elements with these widths, and no ends.
class Line final : public Mesh {
 public:
  explicit Line(std::vector<double> widths) : widths_(std::move(widths)) {}

  int dimension() const override { return 1; }
  int64_t size() const override { return std::ssize(widths_); }
  const std::vector<std::string>& boundary_names() const override {
    return names_;
  }
  FaceLink Link(int64_t element, int face) const override {
    return {(element + size() + 2 * face - 1) % size(), 1 - face};
  }
  int64_t FileIndex(int64_t element) const override { return element; }
  // Every other one passes for curved.
  std::optional<Point> CartesianWidths(int64_t element) const override {
    return element % 2 == 0 ? std::optional(Point{widths_[element]})
                            : std::nullopt;
  }
  std::vector<double> Coordinates(
      int64_t element, absl::Span<const double> points) const override {
    std::vector<double> x(points.begin(), points.end());
    for (double& value : x) value *= widths_[element] / 2;
    return x;
  }

 private:
  std::vector<double> widths_;
  std::vector<std::string> names_;
};

TEST(ChooseLevels, FollowsTheWidthsWithALayerToSpare) {
  Scheme scheme = SampleScheme("euler", 1, 3);
  scheme.levels = {{12, 1}, {6, 0.4}, {3, 0.15}};
  Team team(2);
  const Levels levels = ChooseLevels(Line({1, 2, 3, 6, 7, 9, 9, 9}),
                                     ReferenceElement(scheme), {}, team);
  EXPECT_EQ(levels.of_elements, (std::vector<uint8_t>{0, 0, 0, 1, 1, 2, 2, 0}));
  EXPECT_EQ(WorkShare(levels), (4 * 12 + 2 * 6 + 2 * 3) / 96.0);
}

}  // namespace

}  // namespace nsfr
