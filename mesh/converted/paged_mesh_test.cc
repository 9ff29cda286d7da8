// It also tests the writer, the header and the saved cells.
#include "mesh/converted/paged_mesh.h"

#include <fstream>

#include "gmock/gmock.h"
#include "mesh/converted/saved_cells.h"
#include "mesh/converted/writer.h"
#include "mesh/formats/cgns.h"
#include "mesh/testing/samples.h"
#include "mesh/unstructured/to_cells.h"

namespace nsfr {

namespace {

using testing::HasSubstr;

class Converted : public testing::Test {
 protected:
  void SetUp() override {
    ASSERT_TRUE(WriteConverted(cells_, {}, *mesh_, path_));
  }

  ConvertedHeader Header() const {
    Hdf5Reader in(path_, 1 << 20);
    return ConvertedHeader::Read(in).value();
  }

  void ExpectSame(const Mesh& other) const {
    ASSERT_EQ(other.size(), mesh_->size());
    EXPECT_EQ(other.boundary_names(), mesh_->boundary_names());
    for (int64_t element = 0; element < other.size(); ++element) {
      const auto facts = [&](const Mesh& mesh, int face) {
        const FaceLink link = mesh.Link(element, face);
        return std::tuple(mesh.FileIndex(element), mesh.Tag(element),
                          mesh.CartesianWidths(element),
                          mesh.Coordinates(element, {-1.0, 0.3}), link.element,
                          link.face, link.orientation, link.boundary);
      };
      for (int face = 0; face < 4; ++face)
        EXPECT_EQ(facts(other, face), facts(*mesh_, face));
    }
  }

  const std::string path_ = testing::TempDir() + "/converted.h5";
  const Cells cells_ = ToCells(ReadCgns(CgnsSample()), 1 << 20).value();
  const std::unique_ptr<UnstructuredMesh> mesh_ =
      UnstructuredMesh::Create(cells_).value();
};

TEST_F(Converted, GivesTheSameMeshFromItsPagesAndFromItsCells) {
  ExpectSame(*OpenPagedMesh(path_, Header(), {}).value());
  Hdf5Reader in(path_, 1 << 20);
  ExpectSame(*UnstructuredMesh::Create(RestoreCells(Header(), in)).value());
}

TEST_F(Converted, ServesOnlyPlansThatWouldChangeNothing) {
  EXPECT_TRUE(Header().Serves({{}, {"wall", "upper"}}));
  EXPECT_FALSE(Header().Serves({{}, {"lower", "upper"}}));
  EXPECT_FALSE(Header().Serves({{}, {}, 2}));
  EXPECT_FALSE(Header().Serves({{{"wall", "upper"}}, {}}));
}

TEST_F(Converted, NoticesAChangedBit) {
  std::fstream(path_, std::ios::in | std::ios::out)
      .seekp(Header().layout.reals_offset + 40)
      .put(1);
  EXPECT_THAT(
      std::string(OpenPagedMesh(path_, Header(), {}).status().message()),
      HasSubstr("damaged"));
}

}  // namespace

}  // namespace nsfr
