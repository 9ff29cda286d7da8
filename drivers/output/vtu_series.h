// The VTU files of one output at several times, and their index for ParaView.
#ifndef NSFR_DRIVERS_OUTPUT_VTU_SERIES_H_
#define NSFR_DRIVERS_OUTPUT_VTU_SERIES_H_

#include <cstdint>
#include <optional>
#include <string>
#include <utility>

#include "absl/status/status.h"
#include "absl/types/span.h"
#include "drivers/text/file.h"

namespace nsfr {

// Names the files STEM_00000.vtu, STEM_00001.vtu and so on, and lists them in
// STEM.pvd. Only one rank may write the list.
class VtuSeries {
 public:
  explicit VtuSeries(Path stem) : stem_(std::move(stem)) {}

  // The stem of the series that a file of this name would belong to, or
  // nothing.
  static std::optional<absl::string_view> StemOf(absl::string_view name);

  Path PathOf(size_t index) const;

  // Makes the list hold these `times`, which start with those of the last call.
  // The first call replaces the file, and later ones only add to it, so that an
  // entry costs the same however many there are. A failure leaves the list as
  // it was.
  absl::Status Extend(absl::Span<const double> times);

  absl::Status Sync() const { return file_ ? file_->Sync() : absl::OkStatus(); }

 private:
  Path stem_;
  std::optional<File> file_;
  int listed_ = 0;
  int64_t end_ = 0;  // Where the closing tags start.
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OUTPUT_VTU_SERIES_H_
