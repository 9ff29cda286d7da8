// line_NAME.csv: the flow along each output.line.
#ifndef NSFR_DRIVERS_OBSERVERS_LINES_H_
#define NSFR_DRIVERS_OBSERVERS_LINES_H_

#include <deque>
#include <string>
#include <vector>

#include "drivers/observers/sampling.h"
#include "drivers/output/csv_log.h"
#include "operators/diagnostics/located_points.h"
#include "operators/diagnostics/point_sampler.h"

namespace nsfr {

// The points of one line, and the first columns of its files. Every rank must
// make the same calls.
class LinePoints {
 public:
  LinePoints(const Space& space, const pb::Line& line);

  // The name of its files, without their ending.
  const std::string& stem() const { return stem_; }
  size_t size() const { return points_.size(); }
  const LocatedPoints& located() const { return located_; }

  // The distance along the line and the coordinates, and then these `names`.
  std::vector<std::string> Columns(const std::vector<std::string>& names) const;
  // The rows of those columns, each after the values `before`. `own` has
  // `width` values for each point of located().elements().
  std::vector<double> Rows(const std::vector<double>& before, int width,
                           absl::Span<const double> own) const;

 private:
  std::string stem_;
  int dimension_;
  std::vector<Point> points_;
  LocatedPoints located_;
};

class LineSamples final : public Sampling {
 public:
  using Sampling::Sampling;

  static bool Writes(absl::string_view name);
  static absl::Status Check(const Simulation& simulation);

  void Attach() override { lines_.clear(); }
  absl::Status Open() override;
  absl::Status Save(SavedValues& saved) override;

 private:
  // What a line needs of the discretization.
  struct Attached {
    Attached(const Space& space, const pb::Line& line)
        : points(space, line),
          sampler(space, points.located().elements(), kInLines) {}

    LinePoints points;
    PointSampler sampler;
  };
  struct Log {
    CsvLog csv;
    int64_t last_step = -1;
    // The same, and the size, after the last scheduled sample.
    int64_t kept_step = -1;
    int64_t kept_bytes = 0;
  };

  // Fills lines_, if it is empty. A mesh may change many times between samples.
  void Locate();
  absl::Status Sample(bool scheduled) override;

  std::deque<Attached> lines_;
  std::vector<Log> logs_ = std::vector<Log>(output().line_size());
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OBSERVERS_LINES_H_
