#include "mesh/formats/hdf5_file.h"

#include <algorithm>
#include <array>

#include "absl/strings/ascii.h"
#include "mesh/support/status.h"

namespace nsfr {

namespace {

template <class Number>
hid_t TypeOf() {
  return std::is_same_v<Number, double> ? H5T_NATIVE_DOUBLE : H5T_NATIVE_INT64;
}

bool IsFixedText(hid_t type) {
  return H5Tget_class(type) == H5T_STRING && H5Tis_variable_str(type) == 0;
}

std::string Unpadded(absl::string_view text) {
  return std::string(
      absl::StripAsciiWhitespace(text.substr(0, text.find('\0'))));
}

// With no time stamps, the same content gives the same bytes.
hid_t Timeless(hid_t kind) {
  const hid_t properties = H5Pcreate(kind);
  H5Pset_obj_track_times(properties, false);
  return properties;
}

hid_t NewSpace(hsize_t rows, hsize_t columns) {
  const std::array<hsize_t, 2> shape = {rows, columns};
  return H5Screate_simple(columns == 1 ? 1 : 2, shape.data(), nullptr);
}

}  // namespace

bool Hdf5IsThreadSafe() {
  hbool_t safe = false;
  return H5is_library_threadsafe(&safe) >= 0 && safe;
}

hid_t Hdf5FileAccess() {
  // After a failed write, HDF5's own clean-up at exit can crash.
  H5dont_atexit();
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
  const hid_t access = H5Pcreate(H5P_FILE_ACCESS);
  // From 1.8 on, the format has checksums on its own structure.
  H5Pset_libver_bounds(access, H5F_LIBVER_V18, H5F_LIBVER_V18);
  H5Pset_file_locking(access, false, true);
  return access;
}

hid_t OpenHdf5(const std::string& path) {
  const Hdf5Id access(Hdf5FileAccess());
  H5Pset_libver_bounds(access, H5F_LIBVER_EARLIEST, H5F_LIBVER_LATEST);
  return H5Fopen(path.c_str(), H5F_ACC_RDONLY, access);
}

Hdf5Reader::Hdf5Reader(const std::string& path, int64_t max_bytes)
    : file_(OpenHdf5(path)), max_bytes_(max_bytes) {
  if (file_ < 0)
    status_ = BadInput(
        "this HDF5 file is cut short or damaged. Copy it or export it again");
}

void Hdf5Reader::Require(bool holds, const std::string& name) {
  if (!holds)
    status_.Update(BadInput("its ", name,
                            " is missing, damaged or of the wrong shape. Copy "
                            "the file or export it again"));
}

bool Hdf5Reader::Has(const std::string& name) const {
  return H5Lexists(file_, name.c_str(), H5P_DEFAULT) > 0 ||
         H5Aexists(file_, name.c_str()) > 0;
}

template <class Value>
Value Hdf5Reader::AttributeOf(const std::string& name) {
  const std::optional<Hdf5Attribute> attribute =
      ReadHdf5Attribute(file_, name, 1 << 16);
  const Value* value = attribute ? std::get_if<Value>(&*attribute) : nullptr;
  Require(value != nullptr, name);
  return value != nullptr ? *value : Value();
}

int64_t Hdf5Reader::IntegerAttribute(const std::string& name) {
  return AttributeOf<int64_t>(name);
}

std::string Hdf5Reader::TextAttribute(const std::string& name) {
  return Unpadded(AttributeOf<std::string>(name));
}

size_t Hdf5Reader::RowCount(const std::string& name, hid_t dataset,
                            size_t columns, size_t value_bytes) {
  const Hdf5Id space(H5Dget_space(dataset));
  const int rank = H5Sget_simple_extent_ndims(space);
  std::array<hsize_t, 2> shape = {0, 1};
  Require((rank == 1 || rank == 2) &&
              H5Sget_simple_extent_dims(space, shape.data(), nullptr) >= 0 &&
              shape[1] == columns,
          name);
  if (static_cast<double>(shape[0]) *
          static_cast<double>(columns * value_bytes) >
      static_cast<double>(max_bytes_))
    status_.Update(BadInput("its ", name, " is larger than the limit of ",
                            max_bytes_, " bytes"));
  return status_.ok() ? shape[0] : 0;
}

template <class Number>
std::vector<Number> Hdf5Reader::Table(const std::string& name, size_t columns) {
  const Hdf5Id dataset(H5Dopen2(file_, name.c_str(), H5P_DEFAULT));
  std::vector<Number> values(columns *
                             RowCount(name, dataset, columns, sizeof(Number)));
  Require(values.empty() || H5Dread(dataset, TypeOf<Number>(), H5S_ALL, H5S_ALL,
                                    H5P_DEFAULT, values.data()) >= 0,
          name);
  if (!status_.ok()) values.clear();
  return values;
}

std::vector<std::string> Hdf5Reader::Texts(const std::string& name) {
  const Hdf5Id dataset(H5Dopen2(file_, name.c_str(), H5P_DEFAULT));
  const Hdf5Id type(H5Dget_type(dataset));
  Require(IsFixedText(type), name);
  const size_t length = H5Tget_size(type);
  std::vector<std::string> texts(
      RowCount(name, dataset, 1, length + sizeof(std::string)));
  std::string all(texts.size() * length, '\0');
  Require(all.empty() || H5Dread(dataset, type, H5S_ALL, H5S_ALL, H5P_DEFAULT,
                                 all.data()) >= 0,
          name);
  for (size_t i = 0; i < texts.size(); ++i)
    texts[i] = Unpadded(all.substr(i * length, length));
  return texts;
}

template <class Number>
int64_t Hdf5Reader::Offset(const std::string& name, int64_t rows,
                           size_t columns) {
  const Hdf5Id dataset(H5Dopen2(file_, name.c_str(), H5P_DEFAULT));
  const haddr_t offset = H5Dget_offset(dataset);
  hsize_t file_bytes = 0;
  H5Fget_filesize(file_, &file_bytes);
  Require(std::cmp_equal(RowCount(name, dataset, columns, 0), rows) &&
              offset <= file_bytes &&
              std::cmp_less_equal(
                  rows, (file_bytes - offset) / columns / sizeof(Number)) &&
              H5Tequal(Hdf5Id(H5Dget_type(dataset)), TypeOf<Number>()) > 0,
          name);
  return static_cast<int64_t>(offset);
}

Hdf5Writer::Hdf5Writer(const std::string& path)
    : file_([&] {
        const Hdf5Id access(Hdf5FileAccess());
        return H5Fcreate(path.c_str(), H5F_ACC_TRUNC,
                         Hdf5Id(Timeless(H5P_FILE_CREATE)), access);
      }()) {}

void Hdf5Writer::IntegerAttribute(const std::string& name, int64_t value) {
  ok_ &= WriteHdf5Attribute(file_, name, value);
}

void Hdf5Writer::Write(const std::string& name, hid_t type, const void* data,
                       size_t rows, size_t columns) {
  if (!ok_) return;
  const Hdf5Id layout(Timeless(H5P_DATASET_CREATE));
  if (rows > 0) {
    const std::array<hsize_t, 2> chunk = {
        std::clamp<hsize_t>((1 << 16) / columns, 1, rows), columns};
    H5Pset_chunk(layout, columns == 1 ? 1 : 2, chunk.data());
    H5Pset_fletcher32(layout);
  }
  const Hdf5Id dataset(H5Dcreate2(file_, name.c_str(), type,
                                  Hdf5Id(NewSpace(rows, columns)), H5P_DEFAULT,
                                  layout, H5P_DEFAULT));
  ok_ &= dataset >= 0 &&
         (rows == 0 ||
          H5Dwrite(dataset, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, data) >= 0) &&
         H5Dflush(dataset) >= 0;
  // HDF5 1.12 half frees a dataset that it fails to close, and crashes on it
  // later. So this one stays open, and the file with it.
  if (!ok_ && dataset >= 0) H5Iinc_ref(dataset);
}

template <class Number>
void Hdf5Writer::Table(const std::string& name,
                       const std::vector<Number>& values, size_t columns) {
  Write(name, TypeOf<Number>(), values.data(), values.size() / columns,
        columns);
}

void Hdf5Writer::Texts(const std::string& name,
                       absl::Span<const std::string> texts) {
  size_t length = 1;
  for (const std::string& text : texts)
    length = std::max(length, text.size() + 1);
  std::string all(texts.size() * length, '\0');
  for (size_t i = 0; i < texts.size(); ++i)
    texts[i].copy(&all[i * length], length);
  const Hdf5Id type(H5Tcopy(H5T_C_S1));
  H5Tset_size(type, length);
  H5Tset_cset(type, H5T_CSET_UTF8);
  Write(name, type, all.data(), texts.size(), 1);
}

template <class Number>
int64_t Hdf5Writer::Reserve(const std::string& name, int64_t rows,
                            size_t columns) {
  const Hdf5Id layout(Timeless(H5P_DATASET_CREATE));
  H5Pset_alloc_time(layout, H5D_ALLOC_TIME_EARLY);
  H5Pset_fill_time(layout, H5D_FILL_TIME_NEVER);
  const Hdf5Id dataset(H5Dcreate2(file_, name.c_str(), TypeOf<Number>(),
                                  Hdf5Id(NewSpace(rows, columns)), H5P_DEFAULT,
                                  layout, H5P_DEFAULT));
  const haddr_t offset = H5Dget_offset(dataset);
  ok_ &= offset != HADDR_UNDEF;
  return static_cast<int64_t>(offset);
}

bool Hdf5Writer::Flush() {
  return ok_ && H5Fflush(file_, H5F_SCOPE_LOCAL) >= 0;
}

template std::vector<int64_t> Hdf5Reader::Table(const std::string&, size_t);
template std::vector<double> Hdf5Reader::Table(const std::string&, size_t);
template int64_t Hdf5Reader::Offset<int64_t>(const std::string&, int64_t,
                                             size_t);
template int64_t Hdf5Reader::Offset<double>(const std::string&, int64_t,
                                            size_t);
template void Hdf5Writer::Table(const std::string&, const std::vector<int64_t>&,
                                size_t);
template void Hdf5Writer::Table(const std::string&, const std::vector<double>&,
                                size_t);
template int64_t Hdf5Writer::Reserve<int64_t>(const std::string&, int64_t,
                                              size_t);
template int64_t Hdf5Writer::Reserve<double>(const std::string&, int64_t,
                                             size_t);

}  // namespace nsfr
