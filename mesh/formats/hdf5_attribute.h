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

// Owns an identifier of HDF5's, and releases it. A negative one is a failure.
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

// A whole number, a real number, a text, or a list of real numbers.
using Hdf5Attribute =
    std::variant<int64_t, double, std::string, std::vector<double>>;

// Empty if the attribute is absent, damaged, of another kind or larger than
// `max_bytes`. A text must have a fixed length, and ends at its first null. An
// array of one whole number counts as that number.
std::optional<Hdf5Attribute> ReadHdf5Attribute(hid_t object,
                                               const std::string& name,
                                               size_t max_bytes);

// Returns whether it has been written. A list must not be empty.
bool WriteHdf5Attribute(hid_t object, const std::string& name,
                        const Hdf5Attribute& value);

}  // namespace nsfr

#endif  // NSFR_MESH_FORMATS_HDF5_ATTRIBUTE_H_
