#include "drivers/observers/lines.h"

#include <algorithm>
#include <cmath>
#include <filesystem>

#include "absl/strings/match.h"

namespace nsfr {

namespace {

constexpr char kLinePrefix[] = "line_";
constexpr int kMostLinePoints = 1'000'000;

std::vector<Point> PointsAlong(const pb::Line& line, int dimension) {
  std::vector<Point> points(line.points());
  for (int i = 0; i < line.points(); ++i) {
    for (int axis = 0; axis < dimension; ++axis)
      points[i][axis] = std::lerp(line.from(axis), line.to(axis),
                                  static_cast<double>(i) / (line.points() - 1));
  }
  return points;
}

std::vector<double> PlaceOfLine(const pb::Line& line) {
  std::vector<double> place(line.from().begin(), line.from().end());
  place.insert(place.end(), line.to().begin(), line.to().end());
  place.push_back(line.points());
  return place;
}

}  // namespace

LinePoints::LinePoints(const Space& space, const pb::Line& line)
    : stem_(kLinePrefix + line.name()),
      dimension_(space.element().dimension),
      points_(PointsAlong(line, dimension_)),
      located_(space, points_) {}

std::vector<std::string> LinePoints::Columns(
    const std::vector<std::string>& names) const {
  std::vector<std::string> columns = {"distance", "x", "y", "z"};
  columns.resize(1 + dimension_);
  columns.insert(columns.end(), names.begin(), names.end());
  return columns;
}

std::vector<double> LinePoints::Rows(const std::vector<double>& before,
                                     int width,
                                     absl::Span<const double> own) const {
  const std::vector<double> values = located_.Collect(width, own);
  std::vector<double> rows;
  auto next = values.begin();
  for (const Point& point : points_) {
    rows.insert(rows.end(), before.begin(), before.end());
    rows.push_back(Distance(points_[0], point));
    rows.insert(rows.end(), point.begin(), point.begin() + dimension_);
    rows.insert(rows.end(), next, next + width);
    next += width;
  }
  return rows;
}

bool LineSamples::Writes(absl::string_view name) {
  return absl::StartsWith(name, kLinePrefix) && absl::EndsWith(name, ".csv");
}

absl::Status LineSamples::Check(const Simulation& simulation) {
  const Space& space = simulation.space();
  const int dimension = space.element().dimension;
  Rules rules(simulation.problem().file.origin);
  std::vector<std::string> names;
  for (const pb::Line& line : simulation.spec().output().line()) {
    const std::string field = absl::StrCat("output.line[", names.size(), "]");
    CheckName(field, line.name(), names, rules);
    rules.Coordinates(field + ".from", line.from(), dimension);
    rules.Coordinates(field + ".to", line.to(), dimension);
    rules.Between(field + ".points", line.points(), 2, kMostLinePoints);
    NSFR_RETURN_IF_ERROR(rules.status());
    rules.Require(!std::ranges::equal(line.from(), line.to()), field + ".to",
                  Describe(PointAt(line.to(), dimension, 0), dimension),
                  "the line starts there too");
    const LinePoints points(space, line);
    double nearest = points.located().DistanceOf(0);
    for (size_t i = 1; i < points.size(); ++i)
      nearest = std::min(nearest, points.located().DistanceOf(i));
    rules.Require(nearest == 0, field + ".name", "\"" + line.name() + "\"",
                  "the line has no point in the mesh. The nearest is at a "
                  "distance of ",
                  nearest);
  }
  return rules.status();
}

void LineSamples::Locate() {
  if (!lines_.empty()) return;
  for (const pb::Line& line : output().line())
    lines_.emplace_back(space(), line);
}

absl::Status LineSamples::Open() {
  Locate();
  const auto path_of = [&](int i) {
    return run_.folder / (lines_[i].points.stem() + ".csv");
  };
  absl::Status status;
  for (int i = 0; i < output().line_size() && status.ok(); ++i)
    status = CheckHasNotMoved(lines_[i].points.stem(),
                              PlaceOfLine(output().line(i)), path_of(i));
  NSFR_RETURN_IF_ERROR(space().ranks().Agree(status));
  for (int i = 0; i < output().line_size(); ++i) {
    const auto& [points, sampler] = lines_[i];
    Log& log = logs_[i];
    const int64_t bytes = run_.resumed.Integer(points.stem() + "/bytes");
    if (space().ranks().is_root() && status.ok()) {
      std::vector<std::string> columns =
          points.Columns(sampler.quantities().ColumnNames());
      columns.insert(columns.begin(), "time");
      status = log.csv.Open(path_of(i), columns, bytes);
    }
    log.kept_bytes = log.csv.bytes();
    // A file that was moved away starts anew.
    if (space().ranks().Max(log.kept_bytes == bytes ? 1 : 0) > 0)
      log.last_step = log.kept_step =
          run_.resumed.Integer(points.stem() + "/last_step", -1);
  }
  return status;
}

absl::Status LineSamples::Sample(bool scheduled) {
  Locate();
  if (lines_.empty()) return absl::OkStatus();
  const IsTroubled troubled = TroubledElements(state());
  absl::Status status;
  for (size_t i = 0; i < lines_.size(); ++i) {
    auto& [points, sampler] = lines_[i];
    Log& log = logs_[i];
    if (log.last_step == progress().steps) continue;
    log.last_step = progress().steps;
    status.Update(
        log.csv.AppendRows(log.last_step, points.size(),
                           points.Rows({progress().time}, sampler.width(),
                                       sampler.Sample(state(), troubled))));
    if (!scheduled) continue;
    log.kept_step = log.last_step;
    log.kept_bytes = log.csv.bytes();
  }
  return status;
}

absl::Status LineSamples::Save(SavedValues& saved) {
  for (int i = 0; i < output().line_size(); ++i) {
    const std::string stem = kLinePrefix + output().line(i).name();
    NSFR_RETURN_IF_ERROR(logs_[i].csv.Sync());
    saved.Erase(stem);
    if (logs_[i].kept_step < 0) continue;
    saved.Set(stem + "/place", PlaceOfLine(output().line(i)));
    saved.Set(stem + "/bytes", logs_[i].kept_bytes);
    saved.Set(stem + "/last_step", logs_[i].kept_step);
  }
  return absl::OkStatus();
}

}  // namespace nsfr
