#include "mesh/mesh.h"

#include <algorithm>
#include <cmath>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"

namespace nsfr {

double Distance(const Point& a, const Point& b) {
  const Point offset = Offset(a, b);
  return std::sqrt(Inner(offset, offset));
}

Point PointAt(absl::Span<const double> coordinates, int dimension, int index) {
  Point point = {};
  std::copy_n(&coordinates[static_cast<size_t>(index) * dimension], dimension,
              point.begin());
  return point;
}

std::string Describe(const Point& point, int dimension) {
  return absl::StrCat(
      "(", absl::StrJoin(point.begin(), point.begin() + dimension, ", "), ")");
}

}  // namespace nsfr
