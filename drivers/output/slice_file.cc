#include "drivers/output/slice_file.h"

#include <cstring>
#include <utility>

namespace nsfr {

std::vector<VtuArray> WithPosition(const std::vector<ColumnArray>& arrays) {
  std::vector<VtuArray> all = {{"Points", 3}};
  for (const ColumnArray& array : arrays)
    all.push_back({array.name, static_cast<int>(array.columns.size())});
  return all;
}

std::vector<ColumnArray> ArraysOfColumns(const Quantities& quantities,
                                         int dimension) {
  std::vector<ColumnArray> arrays;
  int column = 0;
  for (const Quantity& row : quantities.rows()) {
    arrays.push_back({row.name, std::vector(row.size(), -1)});
    for (int i = 0; i < row.Axes(dimension); ++i)
      arrays.back().columns[row.FirstAxis(dimension) + i] = column++;
  }
  return arrays;
}

SliceFile::SliceFile(const PlaneCut& cut, int dimension,
                     std::vector<ColumnArray> arrays)
    : points_(cut.points().size()),
      arrays_(std::move(arrays)),
      layout_(std::ssize(cut.points()), std::ssize(cut.corners()) / dimension,
              dimension, WithPosition(arrays_)) {
  for (const auto& [offset, bytes] : layout_.FixedParts()) {
    body_.resize(std::max(body_.size(), offset + bytes.size()));
    bytes.copy(&body_[offset], bytes.size());
  }
  const auto put = [&](size_t array, const auto& values) {
    std::memcpy(&body_[layout_.Offset(array)], values.data(),
                values.size() * sizeof values[0]);
  };
  put(0, cut.points());
  put(arrays_.size() + 1, cut.corners());
  std::vector<int64_t> ends(cut.corners().size() / dimension);
  for (int64_t i = 0; i < std::ssize(ends); ++i) ends[i] = (i + 1) * dimension;
  put(arrays_.size() + 2, ends);
  constexpr uint8_t kVtkLine = 3;
  constexpr uint8_t kVtkTriangle = 5;
  put(arrays_.size() + 3,
      std::vector(ends.size(), dimension == 2 ? kVtkLine : kVtkTriangle));
}

const std::string& SliceFile::Body(absl::Span<const double> values) {
  const size_t width = values.size() / points_;
  for (size_t array = 0; array < arrays_.size(); ++array) {
    const std::vector<int>& columns = arrays_[array].columns;
    char* const start = &body_[layout_.Offset(1 + array)];
    const size_t components = columns.size();
    for (size_t i = 0; i < components; ++i) {
      if (columns[i] < 0) continue;
      const double* from = &values[columns[i]];
      for (size_t point = 0, count = points_; point < count; ++point)
        std::memcpy(start + (point * components + i) * sizeof(double),
                    from + point * width, sizeof(double));
    }
  }
  return body_;
}

}  // namespace nsfr
