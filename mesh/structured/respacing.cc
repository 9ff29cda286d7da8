#include "mesh/structured/respacing.h"

#include <algorithm>
#include <cmath>

#include "basis/matrix.h"
#include "basis/quadrature.h"

namespace nsfr {

namespace {

// The least slope of the arc length in an element, over its mean.
constexpr double kLeastSlope = 0.3;

// The offset from `origin` to the point at arc length `at` on a line whose
// points have the arc lengths `lengths`. It blends the two nearest parabolas,
// since one polynomial through strongly stretched points would oscillate.
Point OffsetAlong(absl::Span<const Point> line,
                  absl::Span<const double> lengths, double at,
                  const Point& origin) {
  const int last = static_cast<int>(line.size()) - 1;
  int cell = 0;
  while (cell + 1 < last && lengths[cell + 1] < at) ++cell;
  const double share =
      (at - lengths[cell]) / (lengths[cell + 1] - lengths[cell]);
  Point offset = {};
  for (const auto& [first, weight] :
       {std::pair{std::max(cell - 1, 0), 1 - share},
        {std::min(cell, last - 2), share}}) {
    const Matrix parabola =
        InterpolationMatrix(lengths.subspan(first, 3), {at});
    for (int i = 0; i < 3; ++i)
      offset = Moved(offset, Offset(origin, line[first + i]),
                     weight * parabola(0, i));
  }
  return offset;
}

}  // namespace

void Respace(const GridIndex& orders, Block& block) {
  const Block original = block;
  for (int axis = 0; axis < block.dimension(); ++axis) {
    const auto order = static_cast<int>(orders[axis]);
    if (order == 1) continue;
    const std::vector<double> even = EvenPoints(order + 1);
    const Matrix derivative = DerivativeMatrix(even);
    const Matrix to_probes =
        InterpolationMatrix(even, LobattoRule(2 * order + 3).points);
    std::vector<Point> line(order + 1);
    std::vector<double> lengths(order + 1);
    const auto respace_line = [&](const GridIndex& start) {
      for (int i = 0; i <= order; ++i) {
        line[i] = original[Stepped(start, axis, i)];
        lengths[i] =
            i == 0 ? 0 : lengths[i - 1] + Distance(line[i - 1], line[i]);
      }
      const double half = lengths[order] / 2;
      for (double& length : lengths) length = length / half - 1;
      const double slope = std::ranges::min(
          ApplyAlong(to_probes, 1, ApplyAlong(derivative, 1, lengths)));
      if (!(slope < kLeastSlope)) return;
      const double share = (kLeastSlope - slope) / (1 - slope);
      for (int i = 1; i < order; ++i) {
        Point& point = block[Stepped(start, axis, i)];
        point = Moved(
            point, OffsetAlong(line, lengths,
                               std::lerp(lengths[i], even[i], share), line[i]));
      }
    };
    IndexBox::Of(Stepped(block.size, axis, -1))
        .ForEach(respace_line, Stepped({1, 1, 1}, axis, order - 1));
  }
}

}  // namespace nsfr
