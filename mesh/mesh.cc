#include "mesh/mesh.h"

#include <algorithm>
#include <cmath>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"

namespace nsfr {

// A box may be far too large to look at every element. The samples are not
// evenly spaced, so that they cannot fall in step with the mesh.
double Mesh::CurvedFraction() const {
  const int64_t samples = std::min<int64_t>(size(), 1 << 14);
  int curved = 0;
  for (int64_t i = 0; i < samples; ++i) {
    const double place =
        std::fmod(static_cast<double>(i) * std::sqrt(2.0), 1.0);
    const int64_t element =
        samples == size()
            ? i
            : static_cast<int64_t>(place * static_cast<double>(size()));
    if (!CartesianWidths(element)) ++curved;
  }
  return curved / static_cast<double>(samples);
}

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
