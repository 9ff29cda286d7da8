// The bytes of a slice as a VTU file.
#ifndef NSFR_DRIVERS_OUTPUT_SLICE_FILE_H_
#define NSFR_DRIVERS_OUTPUT_SLICE_FILE_H_

#include <string>
#include <vector>

#include "absl/types/span.h"
#include "drivers/output/vtu_layout.h"
#include "flux/quantity.h"
#include "operators/diagnostics/plane_cut.h"

namespace nsfr {

// An array of a VTU file whose components are columns of a table.
struct ColumnArray {
  std::string name;
  std::vector<int> columns;  // Of each component, or -1 for one that is zero.
};

// The position, and then these arrays.
std::vector<VtuArray> WithPosition(const std::vector<ColumnArray>& arrays);

// The arrays of the columns of `quantities`. A vector has three components.
std::vector<ColumnArray> ArraysOfColumns(const Quantities& quantities,
                                         int dimension);

// Lays the file out once, so that each later time only changes the values. Only
// the root, which has the whole cut, may construct it.
class SliceFile {
 public:
  SliceFile(const PlaneCut& cut, int dimension,
            std::vector<ColumnArray> arrays);

  // The file is Head() and then Body(). `values` are [point][column].
  std::string Head(double time) const { return layout_.Head(time); }
  const std::string& Body(absl::Span<const double> values);

 private:
  size_t points_;
  std::vector<ColumnArray> arrays_;
  VtuLayout layout_;
  std::string body_;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OUTPUT_SLICE_FILE_H_
