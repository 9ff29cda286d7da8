// The XML of a binary VTU file, and the places of its arrays in the appended
// data.
#ifndef NSFR_DRIVERS_OUTPUT_VTU_LAYOUT_H_
#define NSFR_DRIVERS_OUTPUT_VTU_LAYOUT_H_

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

namespace nsfr {

// The name of an array of a VTU file, and its number of components.
struct VtuArray {
  std::string name;
  int components;
};

// A file is Head() and then the appended data, from whose start the offsets
// count. Its arrays are those of the points, and then the connectivity, the
// cells' offsets and their types. The first of `arrays` must be the position.
class VtuLayout {
 public:
  // Each cell lists `corners` of the points.
  VtuLayout(int64_t points, int64_t cells, int corners,
            const std::vector<VtuArray>& arrays);

  std::string Head(double time) const;
  // The offset and the bytes of all that follows Head() and is no value. The
  // last part ends the file.
  std::vector<std::pair<int64_t, std::string>> FixedParts() const;
  // Where an array's values start or, if no cells share points, a cell's.
  int64_t Offset(size_t array, int64_t cell = 0) const;

 private:
  struct Array {
    std::string tag;
    int64_t start;
    int64_t bytes;
  };

  void Add(const std::string& name, const char* type, int components,
           int64_t bytes);
  std::string Tags(size_t begin, size_t end) const;

  int64_t points_;
  int64_t cells_;
  int64_t end_ = 0;
  std::vector<Array> arrays_;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OUTPUT_VTU_LAYOUT_H_
