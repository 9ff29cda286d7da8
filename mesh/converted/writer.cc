#include "mesh/converted/writer.h"

#include <fstream>

#include "mesh/converted/header.h"
#include "mesh/converted/saved_cells.h"
#include "mesh/structured/block_cells.h"

namespace nsfr {

bool WriteConverted(const Cells& cells, const MeshPlan& plan,
                    const UnstructuredMesh& mesh, const std::string& path) {
  ConvertedHeader header = {
      {mesh.dimension(), mesh.order(), mesh.size()},
      mesh.CurvedFraction(),
      mesh.boundary_names(),
      cells.split,
      plan,
      {mesh.overruled_names().begin(), mesh.overruled_names().end()},
      {mesh.rotations().begin(), mesh.rotations().end()},
      DescribeBlocks(cells)};
  {
    Hdf5Writer out(path);
    SaveCells(cells, out);
    header.Write(out);
    if (!out.Flush()) return false;
  }
  std::fstream file(path, std::ios::in | std::ios::out | std::ios::binary);
  const auto write = [&](int64_t offset, const auto& values) {
    file.seekp(offset);
    const auto bytes = static_cast<int64_t>(values.size() * sizeof values[0]);
    file.write(reinterpret_cast<const char*>(values.data()), bytes);
    return offset + bytes;
  };
  PageLayout& next = header.layout;
  std::vector<uint64_t> checksums(next.pages());
  for (int64_t index = 0; index < next.pages() && file; ++index) {
    const Page page = Page::Of(mesh, index);
    next.integers_offset = write(next.integers_offset, page.integers);
    next.reals_offset = write(next.reals_offset, page.reals);
    checksums[index] = page.Checksum(index);
  }
  write(next.checksums_offset, checksums);
  file.close();
  return !file.fail();
}

}  // namespace nsfr
