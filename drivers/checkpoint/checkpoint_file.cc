#include "drivers/checkpoint/checkpoint_file.h"

#include <hdf5.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstring>
#include <deque>

#include "absl/strings/str_split.h"
#include "basis/line_basis.h"
#include "drivers/checkpoint/fingerprint.h"
#include "google/protobuf/reflection.h"
#include "mesh/formats/hdf5_file.h"
#include "mesh/support/status.h"

namespace nsfr {

namespace {

using google::protobuf::FieldDescriptor;

constexpr hsize_t kMaxAttributeBytes = 16 << 20;

// Far more than any field has, but few enough that no size overflows.
constexpr int kMaxComponents = 1 << 10;
constexpr hsize_t kMaxPoints = 1 << 12;

Dataset StateOf(const pb::CheckpointHeader& header) {
  return {"state",
          Power(static_cast<int>(header.degree()) + 1,
                static_cast<int>(header.dimension())),
          header.variables(), header.state_hash(), header.elements()};
}

std::array<hsize_t, 3> ShapeOf(const Dataset& dataset, int64_t elements) {
  return {static_cast<hsize_t>(elements), static_cast<hsize_t>(dataset.points),
          static_cast<hsize_t>(dataset.components)};
}

std::string Checksum(pb::CheckpointHeader header) {
  header.clear_checksum();
  return TextHash(header.SerializeAsString());
}

// Newer versions of Protobuf give a view.
std::string NameOf(const FieldDescriptor& field) {
  return std::string(field.name());
}

bool WriteAttribute(hid_t file, const pb::CheckpointHeader& header,
                    const FieldDescriptor& field) {
  const auto write = [&](hid_t type, hid_t shape, const void* data) {
    const Hdf5Id space(shape);
    const Hdf5Id attribute(H5Acreate2(file, NameOf(field).c_str(), type, space,
                                      H5P_DEFAULT, H5P_DEFAULT));
    return attribute >= 0 && H5Awrite(attribute, type, data) >= 0;
  };
  const auto& reflection = *pb::CheckpointHeader::GetReflection();
  if (field.is_repeated()) {
    const auto list = reflection.GetRepeatedFieldRef<double>(header, &field);
    const std::vector<double> values(list.begin(), list.end());
    const hsize_t count = values.size();
    return write(H5T_NATIVE_DOUBLE, H5Screate_simple(1, &count, nullptr),
                 values.data());
  }
  if (field.type() == FieldDescriptor::TYPE_DOUBLE) {
    const double value = reflection.GetDouble(header, &field);
    return write(H5T_NATIVE_DOUBLE, H5Screate(H5S_SCALAR), &value);
  }
  if (field.type() == FieldDescriptor::TYPE_INT64) {
    const int64_t value = reflection.GetInt64(header, &field);
    return write(H5T_NATIVE_INT64, H5Screate(H5S_SCALAR), &value);
  }
  const std::string text = reflection.GetString(header, &field);
  const Hdf5Id type(H5Tcopy(H5T_C_S1));
  H5Tset_size(type, text.size() + 1);
  H5Tset_cset(type, H5T_CSET_UTF8);
  return write(type, H5Screate(H5S_SCALAR), text.c_str());
}

bool ReadAttribute(hid_t file, const FieldDescriptor& field,
                   pb::CheckpointHeader& header) {
  const Hdf5Id attribute(H5Aopen(file, NameOf(field).c_str(), H5P_DEFAULT));
  const Hdf5Id space(H5Aget_space(attribute));
  const Hdf5Id type(H5Aget_type(attribute));
  const hssize_t count = H5Sget_simple_extent_npoints(space);
  if (count < 1 || (count > 1 && !field.is_repeated()) ||
      count * H5Tget_size(type) > kMaxAttributeBytes) {
    return false;
  }
  const auto& reflection = *pb::CheckpointHeader::GetReflection();
  herr_t outcome = -1;
  if (field.is_repeated()) {
    std::vector<double> values(count);
    outcome = H5Aread(attribute, H5T_NATIVE_DOUBLE, values.data());
    for (const double value : values)
      reflection.AddDouble(&header, &field, value);
  } else if (double real = 0; field.type() == FieldDescriptor::TYPE_DOUBLE) {
    outcome = H5Aread(attribute, H5T_NATIVE_DOUBLE, &real);
    reflection.SetDouble(&header, &field, real);
  } else if (int64_t whole = 0; field.type() == FieldDescriptor::TYPE_INT64) {
    outcome = H5Aread(attribute, H5T_NATIVE_INT64, &whole);
    reflection.SetInt64(&header, &field, whole);
  } else if (H5Tget_class(type) == H5T_STRING &&
             H5Tis_variable_str(type) == 0) {
    std::vector<char> text(H5Tget_size(type) + 1);
    outcome = H5Aread(attribute, type, text.data());
    reflection.SetString(&header, &field, text.data());
  }
  return outcome >= 0;
}

}  // namespace

absl::StatusOr<std::vector<int64_t>> StartCheckpointFile(
    const Path& path, pb::CheckpointHeader header,
    const std::vector<Dataset>& fields) {
  std::vector<Dataset> datasets = {StateOf(header)};
  header.clear_field_hashes();
  for (const Dataset& field : fields) {
    absl::StrAppend(header.mutable_field_hashes(), field.name, "=", field.hash,
                    " ");
    datasets.push_back(field);
  }
  header.set_format_version(kCheckpointFormatVersion);
  header.set_checksum(Checksum(header));
  const Hdf5Id access(Hdf5FileAccess());
  const Hdf5Id creation(H5Pcreate(H5P_FILE_CREATE));
  H5Pset_obj_track_times(creation, false);  // Equal runs give equal files.
  errno = EIO;
  const Hdf5Id file(H5Fcreate(path.c_str(), H5F_ACC_TRUNC, creation, access));
  if (file < 0) return CannotWrite(path);
  std::vector<const FieldDescriptor*> attributes;
  pb::CheckpointHeader::GetReflection()->ListFields(header, &attributes);
  for (const FieldDescriptor* field : attributes) {
    if (!WriteAttribute(file, header, *field)) return CannotWrite(path);
  }

  const Hdf5Id layout(H5Pcreate(H5P_DATASET_CREATE));
  H5Pset_alloc_time(layout, H5D_ALLOC_TIME_EARLY);
  H5Pset_fill_time(layout, H5D_FILL_TIME_NEVER);
  H5Pset_obj_track_times(layout, false);
  std::vector<int64_t> offsets;
  for (const Dataset& dataset : datasets) {
    const Hdf5Id shape(
        H5Screate_simple(3, ShapeOf(dataset, dataset.rows).data(), nullptr));
    const Hdf5Id made(H5Dcreate2(file, dataset.name.c_str(), H5T_NATIVE_DOUBLE,
                                 shape, H5P_DEFAULT, layout, H5P_DEFAULT));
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

absl::Status CheckpointFile::ReadHeader() {
  if (handles_->file < 0)
    return Damaged("it is cut short, or is not an HDF5 file");
  const auto& type = *pb::CheckpointHeader::GetDescriptor();
  for (int i = 0; i < type.field_count(); ++i) {
    const FieldDescriptor& field = *type.field(i);
    if (H5Aexists(handles_->file, NameOf(field).c_str()) != 0 &&
        !ReadAttribute(handles_->file, field, header_)) {
      return Damaged("its " + NameOf(field) + " cannot be read");
    }
    if (header_.format_version() > kCheckpointFormatVersion) {
      return BadInput(path_.string(), ": the checkpoint has format version ",
                      header_.format_version(),
                      ", which is newer than this nsfr's ",
                      kCheckpointFormatVersion, ". Use a newer nsfr");
    }
  }
  if (header_.checksum() != Checksum(header_)) {
    return Damaged("its attributes do not match their checksum");
  }
  NSFR_RETURN_IF_ERROR(OpenDataset("state", header_.state_hash()));
  if (header_.degree() < 1 || header_.degree() > kMaxDegree ||
      header_.dimension() < 1 || header_.dimension() > 3 ||
      ShapeOf(datasets_[0], datasets_[0].rows) !=
          ShapeOf(StateOf(header_), header_.elements())) {
    return Damaged("its state is missing or has the wrong shape");
  }
  for (const absl::string_view entry :
       absl::StrSplit(header_.field_hashes(), ' ', absl::SkipEmpty())) {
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
      shape[0] / 6 > static_cast<hsize_t>(header_.elements()) || shape[1] < 1 ||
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
