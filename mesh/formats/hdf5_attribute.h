// Reads and writes the attributes of an HDF5 group or dataset.
#ifndef NSFR_MESH_FORMATS_HDF5_ATTRIBUTE_H_
#define NSFR_MESH_FORMATS_HDF5_ATTRIBUTE_H_

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include <hdf5.h>

namespace nsfr {

// Owns an HDF5 identifier, and releases it on destruction. A negative
// identifier means that the call that returned it failed.
class Hdf5Id {
 public:
  explicit Hdf5Id(hid_t id) : id_(id) {}
  Hdf5Id(const Hdf5Id&) = delete;
  Hdf5Id& operator=(const Hdf5Id&) = delete;
  ~Hdf5Id() {
    if (id_ >= 0) H5Idec_ref(id_);
  }

  operator hid_t() const { return id_; }  // NOLINT(google-explicit-constructor)

 private:
  hid_t id_;
};

// An attribute's value: an integer, a real, a string, or a list of reals.
using Hdf5Attribute =
    std::variant<int64_t, double, std::string, std::vector<double>>;

// Reads an attribute of `object`. Empty if it is absent, damaged, of another
// type or larger than `max_bytes`. A string must have a fixed length, and ends
// at its first null. An array of one integer counts as that integer.
std::optional<Hdf5Attribute> ReadHdf5Attribute(hid_t object,
                                               const std::string& name,
                                               size_t max_bytes);

// Writes an attribute, and returns true on success. A list must not be empty.
bool WriteHdf5Attribute(hid_t object, const std::string& name,
                        const Hdf5Attribute& value);

}  // namespace nsfr

#endif  // NSFR_MESH_FORMATS_HDF5_ATTRIBUTE_H_
