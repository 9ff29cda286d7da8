// Tables and attributes in the root group of an HDF5 file.
#ifndef NSFR_MESH_FORMATS_HDF5_FILE_H_
#define NSFR_MESH_FORMATS_HDF5_FILE_H_

#include <hdf5.h>

#include <cstdint>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "absl/types/span.h"
#include "mesh/formats/hdf5_attribute.h"

namespace nsfr {

// The property list with which every file is opened. It also silences HDF5.
hid_t Hdf5FileAccess();

// Opens a file of any version for reading. Negative on a failure.
hid_t OpenHdf5(const std::string& path);

// The first failure sticks, and what cannot be read is empty. A Number is an
// int64_t or a double.
class Hdf5Reader {
 public:
  // A table of more than `max_bytes` is a failure.
  Hdf5Reader(const std::string& path, int64_t max_bytes);

  const absl::Status& status() const { return status_; }

  // As a dataset, a group or an attribute.
  bool Has(const std::string& name) const;

  int64_t WholeAttribute(const std::string& name);
  std::string TextAttribute(const std::string& name);

  // Row after row.
  template <class Number>
  std::vector<Number> Table(const std::string& name, size_t columns = 1);
  // Without the spaces or nulls that pad them.
  std::vector<std::string> Texts(const std::string& name);

  // Where in the file a table of this shape lies in one piece, in this
  // machine's byte order.
  template <class Number>
  int64_t Offset(const std::string& name, int64_t rows, size_t columns);

 private:
  template <class Value>
  Value AttributeOf(const std::string& name);
  void Require(bool holds, const std::string& name);
  // Zero on a failure.
  size_t RowCount(const std::string& name, hid_t dataset, size_t columns,
                  size_t value_bytes);

  Hdf5Id file_;
  int64_t max_bytes_;
  absl::Status status_;
};

class Hdf5Writer {
 public:
  explicit Hdf5Writer(const std::string& path);

  void WholeAttribute(const std::string& name, int64_t value);
  // With a checksum.
  template <class Number>
  void Table(const std::string& name, const std::vector<Number>& values,
             size_t columns = 1);
  void Texts(const std::string& name, absl::Span<const std::string> texts);
  // Makes room for a table in one piece, and returns its offset in the file.
  template <class Number>
  int64_t Reserve(const std::string& name, int64_t rows, size_t columns);

  // Whether all has been written.
  bool Flush();

 private:
  void Write(const std::string& name, hid_t type, const void* data, size_t rows,
             size_t columns);

  Hdf5Id file_;
  bool ok_ = true;
};

}  // namespace nsfr

#endif  // NSFR_MESH_FORMATS_HDF5_FILE_H_
