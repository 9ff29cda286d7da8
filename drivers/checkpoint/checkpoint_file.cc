#include "drivers/checkpoint/checkpoint_file.h"

#include <hdf5.h>
#include <unistd.h>

#include <array>
#include <bit>
#include <cerrno>
#include <cstring>
#include <deque>

#include "absl/strings/str_join.h"
#include "absl/strings/str_split.h"
#include "basis/line_basis.h"
#include "drivers/checkpoint/fingerprint.h"
#include "drivers/checkpoint/older_formats.h"
#include "google/protobuf/reflection.h"
#include "mesh/formats/hdf5_file.h"
#include "mesh/support/status.h"

namespace nsfr {

namespace {

constexpr hsize_t kMaxAttributeBytes = 16 << 20;

// Far more than any field has, but few enough that no size overflows.
constexpr int kMaxComponents = 1 << 10;
constexpr hsize_t kMaxPoints = 1 << 12;

std::array<hsize_t, 3> ShapeOf(const Dataset& dataset, int64_t elements) {
  return {static_cast<hsize_t>(elements), static_cast<hsize_t>(dataset.points),
          static_cast<hsize_t>(dataset.components)};
}

// The attribute of the root that lists the keys of all values.
constexpr char kKeysName[] = "value_keys";

// Of a line "key=value" for each value, with a real number as its bits.
std::string Checksum(const SavedValues& values) {
  std::string text;
  for (const auto& [key, value] : values.all()) {
    if (key == "checksum") continue;
    absl::StrAppend(&text, key, "=", values.Text(key));
    if (std::holds_alternative<int64_t>(value))
      absl::StrAppend(&text, values.Integer(key));
    for (const double real : std::holds_alternative<double>(value)
                                 ? std::vector{values.Real(key)}
                                 : values.List(key))
      text += HashText(std::bit_cast<uint64_t>(real));
    text += "\n";
  }
  return TextHash(text);
}

// The group and the attribute that a key names.
std::pair<std::string, std::string> SplitKey(const std::string& key) {
  const size_t slash = key.find('/');
  if (slash == std::string::npos) return {"/", key};
  return {key.substr(0, slash), key.substr(slash + 1)};
}

bool WriteValues(hid_t file, const SavedValues& values) {
  const Hdf5Id creation(H5Pcreate(H5P_GROUP_CREATE));
  H5Pset_obj_track_times(creation, false);
  return std::ranges::all_of(values.all(), [&](const auto& entry) {
    const auto [component, name] = SplitKey(entry.first);
    const bool exists =
        component == "/" || H5Lexists(file, component.c_str(), H5P_DEFAULT) > 0;
    const Hdf5Id group(exists ? H5Gopen2(file, component.c_str(), H5P_DEFAULT)
                              : H5Gcreate2(file, component.c_str(), H5P_DEFAULT,
                                           creation, H5P_DEFAULT));
    return WriteHdf5Attribute(group, name, entry.second);
  });
}

void AddHeader(const StateShape& shape, const std::vector<Dataset>& datasets,
               SavedValues& values) {
  values.Set("format_version", kCheckpointFormatVersion);
  values.Set("elements", shape.elements);
  values.Set("dimension", shape.dimension);
  values.Set("degree", shape.degree);
  values.Set("variables", shape.variables);
  values.Set("nodes", shape.on_gauss_nodes ? "GAUSS" : "LOBATTO");
  values.Set("mesh_fingerprint", shape.mesh_fingerprint[0]);
  values.Set("mesh_scale", shape.mesh_fingerprint[1]);
  values.Set("state_hash", datasets[0].hash);
  std::string hashes;
  for (size_t i = 1; i < datasets.size(); ++i)
    absl::StrAppend(&hashes, datasets[i].name, "=", datasets[i].hash, " ");
  values.Set("field_hashes", hashes);
  values.Set("checksum", Checksum(values));
  values.Set(kKeysName, absl::StrJoin(values.all(), " ",
                                      [](std::string* out, const auto& entry) {
                                        *out += entry.first;
                                      }));
}

}  // namespace

absl::StatusOr<std::vector<int64_t>> StartCheckpointFile(
    const Path& path, const StateShape& shape, SavedValues values,
    const std::vector<Dataset>& datasets) {
  AddHeader(shape, datasets, values);
  const Hdf5Id access(Hdf5FileAccess());
  const Hdf5Id creation(H5Pcreate(H5P_FILE_CREATE));
  H5Pset_obj_track_times(creation, false);  // Equal runs give equal files.
  errno = EIO;
  const Hdf5Id file(H5Fcreate(path.c_str(), H5F_ACC_TRUNC, creation, access));
  if (file < 0 || !WriteValues(file, values) ||
      !WriteValues(file, Format2Copies(values)))
    return CannotWrite(path);

  const Hdf5Id layout(H5Pcreate(H5P_DATASET_CREATE));
  H5Pset_alloc_time(layout, H5D_ALLOC_TIME_EARLY);
  H5Pset_fill_time(layout, H5D_FILL_TIME_NEVER);
  H5Pset_obj_track_times(layout, false);
  std::vector<int64_t> offsets;
  for (const Dataset& dataset : datasets) {
    const Hdf5Id extent(
        H5Screate_simple(3, ShapeOf(dataset, dataset.rows).data(), nullptr));
    const Hdf5Id made(H5Dcreate2(file, dataset.name.c_str(), H5T_NATIVE_DOUBLE,
                                 extent, H5P_DEFAULT, layout, H5P_DEFAULT));
    if (made < 0 || H5Fflush(file, H5F_SCOPE_LOCAL) < 0)
      return CannotWrite(path);
    offsets.push_back(static_cast<int64_t>(H5Dget_offset(made)));
  }
  return offsets;
}

struct CheckpointFile::Handles {
  struct Array {
    Array(hid_t in, const std::string& name)
        : values(H5Dopen2(in, name.c_str(), H5P_DEFAULT)),
          shape(H5Dget_space(values)) {}

    Hdf5Id values;
    Hdf5Id shape;
  };

  explicit Handles(const Path& path)
      : access(Hdf5FileAccess()),
        file(H5Fopen(path.c_str(), H5F_ACC_RDONLY, access)) {}

  Hdf5Id access;
  Hdf5Id file;
  std::deque<Array> arrays;
};

CheckpointFile::CheckpointFile(Path path)
    : path_(std::move(path)), handles_(std::make_unique<Handles>(path_)) {}

CheckpointFile::~CheckpointFile() = default;

absl::Status CheckpointFile::Damaged(absl::string_view how) const {
  return BadInput(path_.string(), ": the checkpoint is damaged: ", how);
}

absl::StatusOr<std::unique_ptr<CheckpointFile>> CheckpointFile::Open(
    const Path& path) {
  if (access(path.c_str(), R_OK) != 0) {
    return BadInput(path.string(),
                    ": cannot read the checkpoint: ", std::strerror(errno));
  }
  std::unique_ptr<CheckpointFile> file(new CheckpointFile(path));
  NSFR_RETURN_IF_ERROR(file->ReadHeader());
  return file;
}

absl::Status CheckpointFile::ReadValues(const std::vector<std::string>& keys,
                                        bool required) {
  for (const std::string& key : keys) {
    const auto [component, name] = SplitKey(key);
    const Hdf5Id group(
        H5Gopen2(handles_->file, component.c_str(), H5P_DEFAULT));
    if (!required && H5Aexists(group, name.c_str()) == 0) continue;
    std::optional<Hdf5Attribute> value =
        ReadHdf5Attribute(group, name, kMaxAttributeBytes);
    if (!value) return Damaged("its " + key + " cannot be read");
    values_.Set(key, *std::move(value));
  }
  return absl::OkStatus();
}

absl::Status CheckpointFile::ReadHeader() {
  if (handles_->file < 0)
    return Damaged("it is cut short, or is not an HDF5 file");
  NSFR_RETURN_IF_ERROR(ReadValues({"format_version"}, /*required=*/false));
  const int64_t version = values_.Integer("format_version");
  if (version > kCheckpointFormatVersion) {
    return BadInput(path_.string(), ": the checkpoint has format version ",
                    version, ", which is newer than this nsfr's ",
                    kCheckpointFormatVersion, ". Use a newer nsfr");
  }
  const bool older = version < 3;
  std::vector<std::string> keys = Format2Names();
  if (!older) {
    NSFR_RETURN_IF_ERROR(ReadValues({kKeysName}, /*required=*/true));
    keys = absl::StrSplit(values_.Text(kKeysName), ' ');
    values_ = {};
  }
  NSFR_RETURN_IF_ERROR(ReadValues(keys, /*required=*/!older));
  if (values_.Text("checksum") !=
      (older ? Format2Checksum(values_) : Checksum(values_)))
    return Damaged("its attributes do not match their checksum");
  if (older) values_ = MigrateFormat2(values_);

  const auto small = [&](const char* key) {
    return static_cast<int>(
        std::clamp<int64_t>(values_.Integer(key), 0, kMaxComponents + 1));
  };
  shape_ = {values_.Integer("elements"),
            small("dimension"),
            small("degree"),
            small("variables"),
            values_.Text("nodes") == "GAUSS",
            {values_.Real("mesh_fingerprint"), values_.Real("mesh_scale")}};
  NSFR_RETURN_IF_ERROR(OpenDataset("state", values_.Text("state_hash")));
  const Dataset& state = datasets_[0];
  if (shape_.degree < 1 || shape_.degree > kMaxDegree || shape_.dimension < 1 ||
      shape_.dimension > 3 || state.rows != shape_.elements ||
      state.points != Power(shape_.degree + 1, shape_.dimension) ||
      state.components != shape_.variables) {
    return Damaged("its state is missing or has the wrong shape");
  }
  const std::string hashes = values_.Text("field_hashes");
  for (const absl::string_view entry :
       absl::StrSplit(hashes, ' ', absl::SkipEmpty())) {
    const std::pair<std::string, std::string> parts =
        absl::StrSplit(entry, '=');
    NSFR_RETURN_IF_ERROR(OpenDataset(parts.first, parts.second));
  }
  return absl::OkStatus();
}

absl::Status CheckpointFile::OpenDataset(const std::string& name,
                                         const std::string& hash) {
  const Handles::Array& array =
      handles_->arrays.emplace_back(handles_->file, name);
  std::array<hsize_t, H5S_MAX_RANK> shape = {};
  if (H5Sget_simple_extent_dims(array.shape, shape.data(), nullptr) != 3 ||
      shape[0] / 6 > static_cast<hsize_t>(shape_.elements) || shape[1] < 1 ||
      shape[1] > kMaxPoints || shape[2] < 1 || shape[2] > kMaxComponents) {
    return Damaged("its " + name + " is missing or has the wrong shape");
  }
  datasets_.push_back({name, static_cast<int64_t>(shape[1]),
                       static_cast<int64_t>(shape[2]), hash,
                       static_cast<int64_t>(shape[0])});
  return absl::OkStatus();
}

std::optional<size_t> CheckpointFile::Find(const std::string& name) const {
  for (size_t i = 0; i < datasets_.size(); ++i) {
    if (datasets_[i].name == name) return i;
  }
  return std::nullopt;
}

absl::StatusOr<std::vector<double>> CheckpointFile::ReadElements(
    int64_t first, int64_t elements, size_t dataset) const {
  const Handles::Array& array = handles_->arrays[dataset];
  const std::array<hsize_t, 3> start = {static_cast<hsize_t>(first), 0, 0};
  const std::array<hsize_t, 3> count = ShapeOf(datasets_[dataset], elements);
  std::vector<double> values(elements *
                             datasets_[dataset].values_per_element());
  const Hdf5Id memory(H5Screate_simple(3, count.data(), nullptr));
  if (H5Sselect_hyperslab(array.shape, H5S_SELECT_SET, start.data(), nullptr,
                          count.data(), nullptr) < 0 ||
      H5Dread(array.values, H5T_NATIVE_DOUBLE, memory, array.shape, H5P_DEFAULT,
              values.data()) < 0) {
    return Damaged("its " + datasets_[dataset].name + " cannot be read");
  }
  return values;
}

std::string Hdf5Version() {
  return absl::StrCat(H5_VERS_MAJOR, ".", H5_VERS_MINOR, ".", H5_VERS_RELEASE);
}

}  // namespace nsfr
