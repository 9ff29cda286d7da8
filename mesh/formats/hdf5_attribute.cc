#include "mesh/formats/hdf5_attribute.h"

namespace nsfr {

std::optional<Hdf5Attribute> ReadHdf5Attribute(hid_t object,
                                               const std::string& name,
                                               size_t max_bytes) {
  const Hdf5Id attribute(H5Aopen(object, name.c_str(), H5P_DEFAULT));
  const Hdf5Id space(H5Aget_space(attribute));
  const Hdf5Id type(H5Aget_type(attribute));
  const hssize_t count = H5Sget_simple_extent_npoints(space);
  const size_t size = H5Tget_size(type);
  if (count < 1 || size == 0 || static_cast<size_t>(count) > max_bytes / size)
    return std::nullopt;
  const H5T_class_t kind = H5Tget_class(type);
  if (int64_t whole = 0; kind == H5T_INTEGER && count == 1 &&
                         H5Aread(attribute, H5T_NATIVE_INT64, &whole) >= 0)
    return whole;
  if (kind == H5T_FLOAT) {
    std::vector<double> values(count);
    if (H5Aread(attribute, H5T_NATIVE_DOUBLE, values.data()) < 0)
      return std::nullopt;
    if (H5Sget_simple_extent_type(space) == H5S_SCALAR) return values[0];
    return values;
  }
  if (kind != H5T_STRING || count > 1 || H5Tis_variable_str(type) != 0)
    return std::nullopt;
  std::vector<char> text(size + 1);
  if (H5Aread(attribute, type, text.data()) < 0) return std::nullopt;
  return std::string(text.data());
}

bool WriteHdf5Attribute(hid_t object, const std::string& name,
                        const Hdf5Attribute& value) {
  const auto write = [&](hid_t type, hid_t shape, const void* data) {
    const Hdf5Id space(shape);
    const Hdf5Id attribute(H5Acreate2(object, name.c_str(), type, space,
                                      H5P_DEFAULT, H5P_DEFAULT));
    return attribute >= 0 && H5Awrite(attribute, type, data) >= 0;
  };
  if (const auto* whole = std::get_if<int64_t>(&value))
    return write(H5T_NATIVE_INT64, H5Screate(H5S_SCALAR), whole);
  if (const auto* real = std::get_if<double>(&value))
    return write(H5T_NATIVE_DOUBLE, H5Screate(H5S_SCALAR), real);
  if (const auto* list = std::get_if<std::vector<double>>(&value)) {
    const hsize_t count = list->size();
    return write(H5T_NATIVE_DOUBLE, H5Screate_simple(1, &count, nullptr),
                 list->data());
  }
  const std::string& text = std::get<std::string>(value);
  const Hdf5Id type(H5Tcopy(H5T_C_S1));
  H5Tset_size(type, text.size() + 1);
  H5Tset_cset(type, H5T_CSET_UTF8);
  return write(type, H5Screate(H5S_SCALAR), text.c_str());
}

}  // namespace nsfr
