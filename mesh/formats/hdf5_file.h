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

// Creates the access property list with which every file is opened. The caller
// must release it. Also turns off HDF5's printing of errors.
hid_t Hdf5FileAccess();

// Opens a file of any HDF5 version for reading. Returns a negative identifier
// on failure.
hid_t OpenHdf5(const std::string& path);

// Reads an HDF5 file's root group. The first error is kept in status(), and a
// read that fails returns an empty value, so a caller can check once after
// several reads. `Number` is int64_t or double.
class Hdf5Reader {
 public:
  // Reading a table of more than `max_bytes` is an error.
  Hdf5Reader(const std::string& path, int64_t max_bytes);

  const absl::Status& status() const { return status_; }

  // Whether the root has a dataset, a group or an attribute of this name.
  bool Has(const std::string& name) const;

  int64_t IntegerAttribute(const std::string& name);
  std::string TextAttribute(const std::string& name);

  // Reads a dataset with this many columns, in row-major order.
  template <class Number>
  std::vector<Number> Table(const std::string& name, size_t columns = 1);
  // Reads a dataset of fixed-length strings, and strips their padding.
  std::vector<std::string> Texts(const std::string& name);

  // The byte offset of a table in the file. Fails unless the table has this
  // shape, is contiguous, and is in this machine's byte order.
  template <class Number>
  int64_t Offset(const std::string& name, int64_t rows, size_t columns);

 private:
  template <class Value>
  Value AttributeOf(const std::string& name);
  void Require(bool holds, const std::string& name);
  // The number of rows of a dataset, or zero after an error.
  size_t RowCount(const std::string& name, hid_t dataset, size_t columns,
                  size_t value_bytes);

  Hdf5Id file_;
  int64_t max_bytes_;
  absl::Status status_;
};

// Creates or overwrites an HDF5 file, and writes to its root group. Call
// Flush() last, which reports any error. `Number` is int64_t or double.
class Hdf5Writer {
 public:
  explicit Hdf5Writer(const std::string& path);

  void IntegerAttribute(const std::string& name, int64_t value);
  // Writes a dataset, with a checksum, from `values` in row-major order.
  template <class Number>
  void Table(const std::string& name, const std::vector<Number>& values,
             size_t columns = 1);
  void Texts(const std::string& name, absl::Span<const std::string> texts);
  // Allocates a contiguous table without writing it, and returns its byte
  // offset in the file.
  template <class Number>
  int64_t Reserve(const std::string& name, int64_t rows, size_t columns);

  // Flushes the file, and returns whether every write has succeeded.
  bool Flush();

 private:
  void Write(const std::string& name, hid_t type, const void* data, size_t rows,
             size_t columns);

  Hdf5Id file_;
  bool ok_ = true;
};

// Whether several threads may call the library at once.
bool Hdf5IsThreadSafe();

}  // namespace nsfr

#endif  // NSFR_MESH_FORMATS_HDF5_FILE_H_
