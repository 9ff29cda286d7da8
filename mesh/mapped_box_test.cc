#include "mesh/mapped_box.h"

#include <cmath>
#include <numbers>

#include "gtest/gtest.h"
#include "mesh/rotation.h"

namespace nsfr {

namespace {

constexpr BoxShape kSquare = {
    .dimension = 2, .elements = {8, 4, 1}, .periodic = {true, false, true}};

double Graded(double y) { return std::sinh(2 * y) / std::sinh(2.0); }

double Bump(double x) {
  return x > 0.25 && x < 0.5 ? 4 * (x - 0.25) * (0.5 - x) : 0;
}

TEST(MappedBox, AGradedBoxIsCartesianWithEvenlySpacedPoints) {
  MappedBox box(kSquare, [](const Point& x) {
    return Point{3 * x[0], Graded(x[1])};
  });
  EXPECT_TRUE(box.Check().ok());
  for (int64_t element = 0; element < box.size(); ++element) {
    const int row = static_cast<int>(box.FileIndex(element) / 8);
    const double lower = Graded(row / 4.0);
    const double upper = Graded((row + 1) / 4.0);
    EXPECT_EQ(box.CartesianWidths(element), (Point{0.375, upper - lower}));
    EXPECT_NEAR(box.Coordinates(element, {0.0})[1], (lower + upper) / 2, 1e-15);
  }
}

TEST(MappedBox, OnlyTheElementsOverABumpAreCurvedAndAllFacesFit) {
  MappedBox box(kSquare, [](const Point& x) {
    return Point{x[0], std::lerp(Bump(x[0]), 1.0, Graded(x[1]))};
  });
  const std::vector<double> points = {-1, 0.3, 1};
  for (int64_t element = 0; element < box.size(); ++element) {
    const int64_t column = box.FileIndex(element) % 8;
    EXPECT_EQ(box.CartesianWidths(element).has_value(),
              column != 2 && column != 3);
    const std::vector<double> own = box.Coordinates(element, points);
    const std::vector<double> next =
        box.Coordinates(box.Link(element, 1).element, points);
    for (int i = 0; i < 3; ++i) {
      EXPECT_NEAR(PointAt(own, 2, 3 * i + 2)[1], PointAt(next, 2, 3 * i)[1],
                  1e-15);
      if (box.Link(element, 2).is_boundary()) {
        EXPECT_NEAR(PointAt(own, 2, i)[1], Bump(PointAt(own, 2, i)[0]), 1e-15);
      }
    }
  }
}

TEST(MappedBox, RefusesToPartPeriodicSidesOrToBeInfinite) {
  const auto message = [](const MappedBox::Map& map) {
    return std::string(MappedBox(kSquare, map).Check().message());
  };
  EXPECT_NE(message([](const Point& x) {
              return Point{x[0], x[1] * (1 + x[0])};
            }).find("x_lower and x_upper"),
            std::string::npos);
  EXPECT_NE(message([](const Point& x) {
              return Point{x[0], std::log(x[1])};
            }).find("not finite"),
            std::string::npos);
}

TEST(MappedBox, ClosesARingButNotASpiral) {
  const auto check = [](double pitch) {
    return MappedBox(kSquare,
                     [pitch](const Point& x) {
                       const double radius = 1 + 30 * x[1] + pitch * x[0];
                       const double angle = -2 * std::numbers::pi * x[0];
                       const double stretch = 1 + pitch * x[0] * x[1];
                       return Point{radius * std::cos(angle) * stretch,
                                    radius * std::sin(angle)};
                     })
        .Check();
  };
  EXPECT_TRUE(check(0).ok());
  EXPECT_FALSE(check(1e-4).ok());
}

TEST(MappedBox, FindsTheRotationOfASector) {
  MappedBox box(kSquare, [](const Point& x) {
    return Point{3 + (1 + x[1]) * std::sin(x[0] / 2),
                 (1 + x[1]) * std::cos(x[0] / 2)};
  });
  ASSERT_EQ(box.Check(), absl::OkStatus());
  int turned = 0;
  for (int64_t element = 0; element < box.size(); ++element) {
    for (int face = 0; face < 2; ++face) {
      const FaceLink link = box.Link(element, face);
      if (link.rotation == 0) continue;
      ++turned;
      const Point theirs =
          PointAt(box.Coordinates(link.element, {-1.0, 1.0}), 2, link.face);
      EXPECT_LT(
          Distance(ImageOf(box.rotations()[link.rotation - 1], theirs),
                   PointAt(box.Coordinates(element, {-1.0, 1.0}), 2, face)),
          1e-13);
    }
  }
  EXPECT_EQ(turned, 2 * kSquare.elements[1]);
}

TEST(MappedBox, TurnsAMirrorImageOverAndKeepsTheNamesOfItsSides) {
  MappedBox box(kSquare, [](const Point& x) {
    return Point{x[0], -Graded(x[1])};
  });
  int boundary_faces = 0;
  for (int64_t element = 0; element < box.size(); ++element) {
    EXPECT_GT(box.CartesianWidths(element).value()[1], 0);
    for (const int face : {2, 3}) {
      const FaceLink link = box.Link(element, face);
      const double end = face == 2 ? -1 : 1;
      const double y = box.Coordinates(element, {end})[1];
      if (link.is_boundary()) {
        ++boundary_faces;
        EXPECT_NEAR(y,
                    box.boundary_names()[link.boundary] == "y_lower" ? 0 : -1,
                    1e-15);
      } else {
        EXPECT_NEAR(y, box.Coordinates(link.element, {-end})[1], 1e-15);
      }
    }
  }
  EXPECT_EQ(boundary_faces, 16);
}

}  // namespace

}  // namespace nsfr
