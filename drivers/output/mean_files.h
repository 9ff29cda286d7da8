// Writes the time-averaged flow: statistics.vtu, profile.csv, and the means on
// lines and slices.
#ifndef NSFR_DRIVERS_OUTPUT_MEAN_FILES_H_
#define NSFR_DRIVERS_OUTPUT_MEAN_FILES_H_

#include <string>

#include "drivers/output/slice_file.h"
#include "drivers/text/file.h"
#include "operators/diagnostics/bounded_sample.h"
#include "operators/diagnostics/statistics/time_means.h"

namespace nsfr {

// Writes the means, variances and stresses in `values` as a VTU file. Every
// rank must call it.
absl::Status WriteMeanFlow(const Path& path, const Space& space,
                           const MeanValues& values, double time,
                           const IsTroubled& troubled);

// The names of the columns of MeanValues, and the arrays that they form.
std::vector<std::string> MeanColumnNames(const ReferenceElement& element);
std::vector<ColumnArray> MeanArrays(const ReferenceElement& element);

// Interpolates the `values` to some of this rank's points, as [point][column].
std::vector<double> MeansAt(const Space& space,
                            const std::vector<ElementPoints>& elements,
                            const MeanValues& values,
                            const IsTroubled& troubled);

// The text of profile.csv: a row for each of the `groups`, with its coordinate
// along `axis` and its `means`.
std::string ProfileText(const ReferenceElement& element,
                        const NodeGroups& groups, int axis,
                        const MeanValues& means);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OUTPUT_MEAN_FILES_H_
