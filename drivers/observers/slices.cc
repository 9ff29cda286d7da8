#include "drivers/observers/slices.h"

#include <algorithm>
#include <filesystem>

#include "absl/strings/match.h"

namespace nsfr {

namespace {

constexpr char kSlicePrefix[] = "slice_";
constexpr int kMostSubdivisions = 32;

std::vector<double> PlaceOfSlice(const pb::Slice& slice) {
  std::vector<double> place(slice.origin().begin(), slice.origin().end());
  place.resize(slice.normal_size());
  place.insert(place.end(), slice.normal().begin(), slice.normal().end());
  return place;
}

// Nothing is left of a file that cannot be written whole.
absl::Status WriteUnsynced(const Path& path, const std::string& head,
                           const std::string& body) {
  const absl::StatusOr<File> file = File::Open(path);
  NSFR_RETURN_IF_ERROR(file.status());
  absl::Status status = file->WriteAt(0, head);
  if (status.ok()) status = file->WriteAt(std::ssize(head), body);
  if (status.ok()) status = file->Truncate(std::ssize(head) + std::ssize(body));
  std::error_code ignored;
  if (!status.ok()) std::filesystem::remove(path, ignored);
  return status;
}

// Waits until the files from `first` to before `end` are on the disk. The user
// may have removed some.
absl::Status SyncFiles(const VtuSeries& series, size_t first, size_t end) {
  for (const bool wait : {false, true}) {
    for (size_t i = first; i < end; ++i) {
      std::error_code ignored;
      if (!std::filesystem::exists(series.PathOf(i), ignored)) continue;
      const absl::StatusOr<File> file = File::Open(series.PathOf(i));
      NSFR_RETURN_IF_ERROR(file.status());
      if (wait) {
        NSFR_RETURN_IF_ERROR(file->Sync());
      } else {
        file->StartSync();
      }
    }
  }
  return series.Sync();
}

}  // namespace

std::string SliceStem(const pb::Slice& slice) {
  return kSlicePrefix + slice.name();
}

PlaneCut CutOf(const Space& space, const pb::Slice& slice) {
  const int dimension = space.element().dimension;
  const std::vector<double> place = PlaceOfSlice(slice);
  return {
      space, PointAt(place, dimension, 0), PointAt(place, dimension, 1),
      slice.has_subdivisions() ? slice.subdivisions() : space.scheme().degree};
}

bool SliceSamples::Writes(absl::string_view name) {
  return absl::StartsWith(name, kSlicePrefix) &&
         (VtuSeries::StemOf(name) || absl::EndsWith(name, "_mean.vtu"));
}

absl::Status SliceSamples::Check(const Simulation& simulation) {
  const Space& space = simulation.space();
  const int dimension = space.element().dimension;
  Rules rules(simulation.problem().file.origin);
  std::vector<std::string> names;
  for (const pb::Slice& slice : simulation.spec().output().slice()) {
    const std::string field = absl::StrCat("output.slice[", names.size(), "]");
    const auto require = [&](bool holds, const auto&... rule) {
      rules.Require(holds, field + ".name", "\"" + slice.name() + "\"",
                    rule...);
    };
    CheckName(field, slice.name(), names, rules);
    require(dimension > 1, "a 1D mesh has no slices. Use a line, or a probe");
    require(dimension > 2 || slice.normal_size() != 3,
            "on a 2D mesh a slice is a line, whose normal has two entries. "
            "For the whole plane, use output.snapshot_interval");
    if (!slice.origin().empty())
      rules.Coordinates(field + ".origin", slice.origin(), dimension);
    rules.Coordinates(field + ".normal", slice.normal(), dimension);
    if (slice.has_subdivisions())
      rules.Between(field + ".subdivisions", slice.subdivisions(), 1,
                    kMostSubdivisions);
    NSFR_RETURN_IF_ERROR(rules.status());
    const Point normal = PointAt(slice.normal(), dimension, 0);
    rules.Require(Distance(normal) > 1 / kHuge, field + ".normal",
                  Describe(normal, dimension), "must not be zero");
    NSFR_RETURN_IF_ERROR(rules.status());
    require(!CutOf(space, slice).empty(), "the plane through ",
            Describe(PointAt(PlaceOfSlice(slice), dimension, 0), dimension),
            " misses the mesh");
  }
  return rules.status();
}

void SliceSamples::Cut() {
  if (!slices_.empty()) return;
  const int dimension = space().element().dimension;
  for (const pb::Slice& slice : output().slice()) {
    const PlaneCut cut = CutOf(space(), slice);
    slices_.push_back({{space(), cut.elements(), kInSlices}, {}});
    auto& [sampler, file] = slices_.back();
    if (space().ranks().is_root())
      file.emplace(cut, dimension,
                   ArraysOfColumns(sampler.quantities(), dimension));
  }
}

absl::Status SliceSamples::Open() {
  std::error_code ignored;
  absl::Status status;
  for (const pb::Slice& slice : output().slice()) {
    const std::string stem = SliceStem(slice);
    VtuSeries series(run_.folder / stem);
    // A series whose files were moved away starts anew.
    std::vector<double> times = run_.resumed.List(stem + "/times");
    size_t first = 0;
    while (first < times.size() &&
           !std::filesystem::exists(series.PathOf(first), ignored))
      ++first;
    if (space().ranks().Max(first < times.size()) == 0) times.clear();
    status.Update(
        CheckHasNotMoved(stem, PlaceOfSlice(slice), series.PathOf(first)));
    files_.push_back({std::move(series), times, times.size(), times.size()});
  }
  if (!status.ok() || !space().ranks().is_root()) return status;
  for (Files& files : files_) {
    NSFR_RETURN_IF_ERROR(files.series.Extend(files.times));
    for (size_t i = files.kept;
         std::filesystem::remove(files.series.PathOf(i), ignored);)
      ++i;
  }
  return absl::OkStatus();
}

absl::Status SliceSamples::Sample(bool scheduled) {
  Cut();
  if (slices_.empty()) return absl::OkStatus();
  const IsTroubled troubled = TroubledElements(state());
  const double time = run_.simulation.marching().SnapshotTime();
  absl::Status status;
  for (size_t i = 0; i < slices_.size(); ++i) {
    auto& [sampler, file] = slices_[i];
    Files& files = files_[i];
    if (!files.times.empty() && files.times.back() == time) continue;
    const Path path = files.series.PathOf(files.times.size());
    files.times.push_back(time);
    if (scheduled) files.kept = files.times.size();
    const std::vector<double> values =
        space().ranks().Gather(sampler.Sample(state(), troubled));
    if (!file || !status.ok()) continue;
    status = WriteUnsynced(path, file->Head(time), file->Body(values));
    if (status.ok()) status = files.series.Extend(files.times);
  }
  return status;
}

absl::Status SliceSamples::Save(SavedValues& saved) {
  for (int i = 0; i < output().slice_size(); ++i) {
    auto& [series, times, kept, synced] = files_[i];
    if (space().ranks().is_root())
      NSFR_RETURN_IF_ERROR(SyncFiles(series, synced, times.size()));
    synced = times.size();
    const std::string stem = SliceStem(output().slice(i));
    saved.Erase(stem);
    if (kept == 0) continue;
    saved.Set(stem + "/place", PlaceOfSlice(output().slice(i)));
    saved.Set(
        stem + "/times",
        std::vector(times.begin(), times.begin() + static_cast<int64_t>(kept)));
  }
  return absl::OkStatus();
}

}  // namespace nsfr
