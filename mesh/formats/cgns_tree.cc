#include "mesh/formats/cgns_tree.h"

#include <cgns_io.h>
#include <cgnslib.h>
#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <mutex>
#include <optional>
#include <set>

#include "absl/cleanup/cleanup.h"
#include "absl/strings/ascii.h"
#include "mesh/formats/hdf5_file.h"
#include "mesh/support/status.h"

namespace nsfr {

namespace {

// Links could otherwise lead round in a circle.
constexpr int kMaxDepth = 8;

bool DescribesMesh(const std::string& label) {
  static const std::set<std::string> labels = {"AdditionalFamilyName_t",
                                               "Axisymmetry_t",
                                               "BC_t",
                                               "CGNSBase_t",
                                               "CGNSLibraryVersion_t",
                                               "DataArray_t",
                                               "DataConversion_t",
                                               "Elements_t",
                                               "FamilyBC_t",
                                               "FamilyName_t",
                                               "Family_t",
                                               "GridConnectivity1to1_t",
                                               "GridConnectivityType_t",
                                               "GridConnectivityProperty_t",
                                               "GridConnectivity_t",
                                               "GridCoordinates_t",
                                               "GridLocation_t",
                                               "IndexArray_t",
                                               "IndexRange_t",
                                               "Periodic_t",
                                               "RigidGridMotion_t",
                                               "Rind_t",
                                               "ZoneBC_t",
                                               "ZoneGridConnectivity_t",
                                               "ZoneType_t",
                                               "Zone_t"};
  return labels.contains(label);
}

absl::Status Checked(int code) {
  if (code == CGIO_ERR_NONE) return absl::OkStatus();
  std::array<char, 4 * CGIO_MAX_ERROR_LENGTH> message = {};
  cgio_error_message(message.data());
  return BadInput("this CGNS file is cut short or damaged (",
                  absl::StripAsciiWhitespace(message.data()),
                  "). Copy it or export it again");
}

// Null if a node's attribute cannot be read or does not fit in `capacity`.
std::optional<std::string> Attribute(hid_t node, const char* name,
                                     size_t capacity) {
  if (H5Aexists(node, name) <= 0) return "";
  const auto attribute = ReadHdf5Attribute(node, name, capacity);
  const auto* text =
      attribute ? std::get_if<std::string>(&*attribute) : nullptr;
  return text != nullptr ? std::optional(*text) : std::nullopt;
}

bool HasStandardSizes(hid_t file, const char* path) {
  const Hdf5Id node(H5Oopen(file, path, H5P_DEFAULT));
  if (H5Iget_type(node) != H5I_GROUP) return true;
  const auto kind = Attribute(node, "type", CGIO_MAX_DATATYPE_LENGTH + 1);
  if (!kind || !Attribute(node, "name", CGIO_MAX_NAME_LENGTH + 1) ||
      !Attribute(node, "label", CGIO_MAX_LABEL_LENGTH + 1))
    return false;
  if (H5Lexists(node, " data", H5P_DEFAULT) <= 0) return true;
  const Hdf5Id data(H5Dopen2(node, " data", H5P_DEFAULT));
  const auto bytes = static_cast<int>(H5Tget_size(Hdf5Id(H5Dget_type(data))));
  // In a kind such as I4 or R8, the digit counts the bytes. X is complex.
  return kind->size() > 1 && ((*kind)[0] == 'X' || (*kind)[1] - '0' == bytes) &&
         H5Sget_simple_extent_ndims(Hdf5Id(H5Dget_space(data))) <=
             CGIO_MAX_DIMENSIONS;
}

// In an HDF5 file, libcgns copies what it finds into buffers of the sizes that
// the standard promises.
absl::Status CheckSizes(const std::string& path) {
  const Hdf5Id file(OpenHdf5(path));
  if (file < 0) return absl::OkStatus();
  std::string node = "/";
  const auto visit = [](hid_t root, const char* name, const H5L_info_t* link,
                        void* last) -> herr_t {
    *static_cast<std::string*>(last) = name;
    return link->type != H5L_TYPE_HARD || HasStandardSizes(root, name) ? 0 : 1;
  };
  if (HasStandardSizes(file, "/") &&
      H5Lvisit(file, H5_INDEX_NAME, H5_ITER_NATIVE, visit, &node) <= 0)
    return absl::OkStatus();
  return BadInput(
      "this CGNS file is damaged: the name, label, type or data of ", node,
      " has the wrong size. Export it again");
}

// libcgns has HDF5 lock the file, and reports a failure as it does any other.
absl::Status CheckLock(const std::string& path) {
  const int file = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (file < 0) return absl::OkStatus();
  const int error = flock(file, LOCK_SH | LOCK_NB) == 0 ? 0 : errno;
  close(file);
  if (error == 0 || Hdf5Id(OpenHdf5(path)) < 0) return absl::OkStatus();
  return BadInput(
      error == EWOULDBLOCK
          ? "another program has locked this CGNS file, and may be writing it. "
            "Close that program, or"
          : "this CGNS file is on a file system that cannot lock it. Copy it "
            "elsewhere, or",
      " set HDF5_USE_FILE_LOCKING=FALSE");
}

class Loader {
 public:
  Loader(int file, int64_t max_bytes) : file_(file), max_bytes_(max_bytes) {}

  absl::Status LoadChildren(double parent, int depth, CgnsNode& into) {
    if (depth == kMaxDepth) return absl::OkStatus();
    std::vector<double> ids;
    NSFR_RETURN_IF_ERROR(FindChildren(parent, ids));
    for (const double id : ids) {
      const absl::Cleanup release = [&] { cgio_release_id(file_, id); };
      std::array<char, CGIO_MAX_NAME_LENGTH + 1> name = {};
      std::array<char, CGIO_MAX_LABEL_LENGTH + 1> label = {};
      NSFR_RETURN_IF_ERROR(Checked(cgio_get_name(file_, id, name.data())));
      if (cgio_get_label(file_, id, label.data()) != CGIO_ERR_NONE &&
          IsLink(id)) {
        into.children.push_back({name.data(), kMissingLink, TargetOf(id)});
        continue;
      }
      if (label[0] == '\0')
        return Checked(cgio_get_label(file_, id, label.data()));
      if (!DescribesMesh(label.data())) continue;
      CgnsNode& child =
          into.children.emplace_back(CgnsNode{name.data(), label.data()});
      NSFR_RETURN_IF_ERROR(LoadData(id, child));
      NSFR_RETURN_IF_ERROR(LoadChildren(id, depth + 1, child));
    }
    return absl::OkStatus();
  }

 private:
  // Version 4 of libcgns counts no children in an HDF5 group that has not
  // recorded the order of their creation, as those of old files and of h5py
  // have not. It does list them, so there the list grows until they all fit.
  absl::Status FindChildren(double parent, std::vector<double>& ids) {
    int counted = 0;
    int type = 0;
    NSFR_RETURN_IF_ERROR(
        Checked(cgio_number_children(file_, parent, &counted)));
    NSFR_RETURN_IF_ERROR(Checked(cgio_get_file_type(file_, &type)));
    if (counted <= 0 && type != CGIO_FILE_HDF5) return absl::OkStatus();
    for (int room = std::max(counted, 1);; room *= 2) {
      NSFR_RETURN_IF_ERROR(Spend(static_cast<double>(room) * sizeof(CgnsNode)));
      ids.resize(room);
      int found = 0;
      NSFR_RETURN_IF_ERROR(Checked(
          cgio_children_ids(file_, parent, 1, room, &found, ids.data())));
      ids.resize(found);
      if (counted > 0 || found < room) return absl::OkStatus();
      for (const double id : ids) cgio_release_id(file_, id);
    }
  }

  bool IsLink(double id) const {
    int length = 0;
    return cgio_is_link(file_, id, &length) == CGIO_ERR_NONE && length > 0;
  }

  std::string TargetOf(double link) const {
    int file_length = 0;
    int path_length = 0;
    if (cgio_link_size(file_, link, &file_length, &path_length) !=
        CGIO_ERR_NONE)
      return "an unknown place";
    std::string file(std::max(file_length, CGIO_MAX_FILE_LENGTH) + 1, '\0');
    std::string path(std::max(path_length, CGIO_MAX_LINK_LENGTH) + 1, '\0');
    cgio_get_link(file_, link, file.data(), path.data());
    return absl::StrCat(path.c_str(), " in ",
                        file[0] == '\0' ? "this file" : file.c_str());
  }

  absl::Status Spend(double bytes) {
    spent_ += bytes;
    if (spent_ <= static_cast<double>(max_bytes_)) return absl::OkStatus();
    return BadInput("its mesh is larger than the limit of ", max_bytes_,
                    " bytes");
  }

  absl::Status LoadData(double id, CgnsNode& node) {
    std::array<char, CGIO_MAX_NAME_LENGTH + 1> type = {};
    int rank = 0;
    std::array<cgsize_t, CGIO_MAX_DIMENSIONS> shape = {};
    NSFR_RETURN_IF_ERROR(Checked(cgio_get_data_type(file_, id, type.data())));
    NSFR_RETURN_IF_ERROR(
        Checked(cgio_get_dimensions(file_, id, &rank, shape.data())));
    double count = rank > 0 ? 1 : 0;
    for (int i = 0; i < rank; ++i) count *= std::max<cgsize_t>(shape[i], 0);
    if (count == 0) return absl::OkStatus();
    NSFR_RETURN_IF_ERROR(Spend(count * sizeof(double)));
    const auto read = [&](auto stored, auto& values) {
      std::vector<decltype(stored)> data(static_cast<size_t>(count));
// Before version 4.1, the call that names the type cannot read ADF.
#if CGNS_VERSION < 4100
      const int code = cgio_read_all_data(file_, id, data.data());
#else
      const int code =
          cgio_read_all_data_type(file_, id, type.data(), data.data());
#endif
      values.assign(data.begin(), data.end());
      return Checked(code);
    };
    const absl::string_view kind = type.data();
    if (kind == "I4") return read(int32_t{}, node.integers);
    if (kind == "I8") return read(int64_t{}, node.integers);
    if (kind == "R4") return read(float{}, node.reals);
    if (kind == "R8") return read(double{}, node.reals);
    if (kind == "C1") NSFR_RETURN_IF_ERROR(read(char{}, node.text));
    node.text = std::string(absl::StripAsciiWhitespace(node.text.c_str()));
    return absl::OkStatus();
  }

  int file_;
  int64_t max_bytes_;
  double spent_ = 0;
};

}  // namespace

std::vector<const CgnsNode*> CgnsNode::All(
    absl::string_view child_label) const {
  std::vector<const CgnsNode*> found;
  for (const CgnsNode& child : children) {
    if (child.label == child_label) found.push_back(&child);
  }
  return found;
}

const CgnsNode& CgnsNode::operator[](absl::string_view key) const {
  static const CgnsNode nothing;
  for (const CgnsNode& child : children) {
    if (child.name == key || child.label == key) return child;
  }
  return nothing;
}

absl::StatusOr<CgnsNode> LoadCgns(const std::string& path, int64_t max_bytes) {
  // The library keeps its files and its last error for the whole process.
  static std::mutex one_at_a_time;
  const std::scoped_lock lock(one_at_a_time);
  NSFR_RETURN_IF_ERROR(CheckSizes(path));
  int file = 0;
  const absl::Status opened = Checked(
      cgio_open_file(path.c_str(), CGIO_MODE_READ, CGIO_FILE_NONE, &file));
  if (!opened.ok()) {
    NSFR_RETURN_IF_ERROR(CheckLock(path));
    return opened;
  }
  const absl::Cleanup close = [&] { cgio_close_file(file); };
  double root = 0;
  NSFR_RETURN_IF_ERROR(Checked(cgio_get_root_id(file, &root)));
  CgnsNode tree;
  NSFR_RETURN_IF_ERROR(Loader(file, max_bytes).LoadChildren(root, 0, tree));
  return tree;
}

}  // namespace nsfr
