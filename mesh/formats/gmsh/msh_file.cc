#include "mesh/formats/gmsh/msh_file.h"

#include <cstdlib>
#include <limits>

#include "absl/container/flat_hash_map.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/strip.h"
#include "mesh/formats/gmsh/scanner.h"

namespace nsfr {

namespace {

// Every element of an entity repeats its groups, so these must stay few.
constexpr int kMaxGroupsPerEntity = 64;

int GroupNumber(int tag) {  // The sign gives an orientation.
  return tag == std::numeric_limits<int>::min() ? 0 : std::abs(tag);
}

class Parser {
 public:
  explicit Parser(absl::string_view bytes) : in_(bytes) {}

  absl::StatusOr<MshFile> Parse() && {
    ReadFormat();
    for (absl::string_view word = in_.Word(); !word.empty();
         word = in_.Word()) {
      if (absl::ConsumePrefix(&word, "$")) ReadSection(word);
    }
    if (!in_.ok()) return in_.status();
    return std::move(file_);
  }

 private:
  void ReadFormat() {
    while (in_.Accept("$Comments")) in_.SkipPast("$EndComments");
    if (!in_.Accept("$MeshFormat")) {
      in_.Fail(
          "this is not a Gmsh mesh: it does not start with $MeshFormat. "
          "Make one from a .geo file with gmsh -2 or gmsh -3");
    }
    const double version = in_.Double();
    file_.modern = version == 4.1;
    if (!file_.modern && (version < 2 || version >= 3)) {
      in_.Fail(absl::StrFormat(
          "this is Gmsh's format %.1f, which is not read. Convert it with gmsh "
          "IN.msh -save -format msh41 -o OUT.msh",
          version));
    }
    const bool binary = in_.Int() != 0;
    const int data_size = in_.Int();
    if (binary) {
      if (data_size != 8 && !(file_.modern && data_size == 4)) {
        in_.Fail(
            absl::StrCat("a data size of ", data_size, " is not supported"));
      }
      size_bytes_ = file_.modern ? data_size : 4;
      BeginData();
      if (in_.Int() != 1) {
        in_.Fail(
            "the file has another byte order, or was copied as text. Save "
            "it as ASCII with Mesh.Binary = 0");
      }
      in_.EndBinary();
    }
    in_.Expect("$EndMeshFormat");
  }

  void BeginData() {
    if (size_bytes_ > 0) in_.BeginBinary(size_bytes_);
  }

  void ReadSection(absl::string_view name) {
    const std::string end = absl::StrCat("$End", name);
    if (name == "PhysicalNames") {
      ReadNames();
    } else if (name == "Entities" && file_.modern) {
      ReadEntities();
    } else if (name == "Nodes") {
      file_.modern ? ReadNodes41() : ReadNodes22();
    } else if (name == "Elements") {
      file_.modern ? ReadElements41() : ReadElements22();
    } else if (name == "Periodic") {
      ReadPeriodic();
    } else if (name == "PartitionedEntities") {
      in_.Fail("the mesh is partitioned. Save it whole, without -part");
    } else if (name == "ParametricNodes") {
      in_.Fail("the nodes are parametric. Save with Mesh.SaveParametric = 0");
    } else {
      in_.SkipPast(end);
      return;
    }
    in_.EndBinary();
    in_.Expect(end);
  }

  void ReadNames() {
    for (int64_t i = in_.Count(3); i > 0 && in_.ok(); --i) {
      const int dimension = in_.Int();
      const int tag = GroupNumber(in_.Int());
      const absl::string_view name =
          absl::StripSuffix(absl::StripPrefix(in_.RestOfLine(), "\""), "\"");
      if (!name.empty())
        file_.group_names[{dimension, tag}] = std::string(name);
    }
  }

  void ReadEntities() {
    BeginData();
    std::array<int64_t, 4> counts = {};
    for (int64_t& count : counts) count = in_.Count(5);
    for (int dimension = 0; dimension < 4; ++dimension) {
      for (int64_t i = counts[dimension]; i > 0 && in_.ok(); --i) {
        MshFile::Entity& entity = file_.entities[{dimension, in_.Int()}];
        std::vector<int>& groups = entity.groups;
        in_.SkipDoubles(dimension == 0 ? 3 : 6);
        for (int64_t j = in_.Count(1); j > 0 && in_.ok(); --j) {
          groups.push_back(GroupNumber(in_.Int()));
        }
        if (std::ssize(groups) > kMaxGroupsPerEntity) {
          in_.Fail(absl::StrCat("an entity is in more than ",
                                kMaxGroupsPerEntity, " physical groups"));
        }
        for (int64_t j = dimension > 0 ? in_.Count(1) : 0; j > 0 && in_.ok();
             --j)
          entity.bounds.push_back(GroupNumber(in_.Int()));
      }
    }
  }

  void AddNodeTag(int64_t tag) {
    if (!node_of_tag_.try_emplace(tag, node_of_tag_.size()).second) {
      in_.Fail(absl::StrCat("node ", tag, " is defined twice"));
    }
  }

  void ReadPoint() {
    for (double& coordinate : file_.nodes.emplace_back())
      coordinate = in_.Double();
  }

  int64_t ReadNodeReference() {
    const int64_t tag = in_.Size();
    const auto found = node_of_tag_.find(tag);
    if (found != node_of_tag_.end()) return found->second;
    in_.Fail(absl::StrCat("node ", tag,
                          " is used but not defined. The file is "
                          "damaged: export it from Gmsh again"));
    return 0;
  }

  void ReadNodes22() {
    const int64_t count = in_.Count(4);
    BeginData();
    for (int64_t i = 0; i < count && in_.ok(); ++i) {
      AddNodeTag(in_.Size());
      ReadPoint();
    }
  }

  // Returns the number of blocks, and skips the totals that follow it.
  int64_t ReadBlockCount() {
    BeginData();
    const int64_t blocks = in_.Count(4);
    in_.Count(1);
    in_.Size();
    in_.Size();
    return blocks;
  }

  void ReadNodes41() {
    for (int64_t block = ReadBlockCount(); block > 0 && in_.ok(); --block) {
      const int dimension = in_.Int();
      MshFile::Entity& entity = file_.entities[{dimension, in_.Int()}];
      const bool parametric = in_.Int() != 0;
      const int64_t count = in_.Count(4);
      for (int64_t i = 0; i < count && in_.ok(); ++i) AddNodeTag(in_.Size());
      for (int64_t i = 0; i < count && in_.ok(); ++i) {
        if (dimension < 3) entity.nodes.push_back(std::ssize(file_.nodes));
        ReadPoint();
        if (parametric) in_.SkipDoubles(dimension);
      }
    }
  }

  ElementType ReadType() {
    const int number = in_.Int();
    if (const std::optional<ElementType> type = FindGmshType(number))
      return *type;
    in_.Fail(absl::StrCat(
        "element type ", number,
        " is not supported. Use elements of order 9 at most, and no pyramids"));
    return {CellShape::kPoint, 1, 1};
  }

  void ReadElementNodes(int64_t tag) {
    MshFile::Block& block = file_.blocks.back();
    block.tags.push_back(tag);
    for (int i = 0; i < block.type.nodes && in_.ok(); ++i) {
      block.nodes.push_back(ReadNodeReference());
    }
  }

  void ReadElement22(int64_t tag, const ElementType& type, int64_t tag_count) {
    MshFile::Block header = {type, 0, {}, {}, {}};
    for (int64_t i = 0; i < tag_count && in_.ok(); ++i) {
      const int value = in_.Int();
      if (i == 0 && value != 0) header.groups.push_back(GroupNumber(value));
      if (i == 1) header.entity = value;
    }
    if (file_.blocks.empty() || file_.blocks.back().type != type ||
        file_.blocks.back().entity != header.entity ||
        file_.blocks.back().groups != header.groups) {
      file_.blocks.push_back(header);
    }
    ReadElementNodes(tag);
  }

  void ReadElements22() {
    int64_t left = in_.Count(4);
    BeginData();
    while (left > 0 && in_.ok()) {
      // Binary files give the type once for a run of elements.
      const int64_t first_tag = in_.binary() ? 0 : in_.Size();
      const ElementType type = ReadType();
      const int64_t run = in_.binary() ? in_.Count(2) : 1;
      const int64_t tag_count = in_.Count(1);
      for (int64_t i = 0; i < run && in_.ok(); ++i, --left) {
        ReadElement22(in_.binary() ? in_.Size() : first_tag, type, tag_count);
      }
    }
  }

  void ReadElements41() {
    for (int64_t block = ReadBlockCount(); block > 0 && in_.ok(); --block) {
      const int dimension = in_.Int();
      const int entity = in_.Int();
      const ElementType type = ReadType();
      const int64_t count = in_.Count(1 + type.nodes);
      if (count == 0) continue;
      file_.blocks.push_back(
          {type, entity, file_.entities[{dimension, entity}].groups, {}, {}});
      for (int64_t i = 0; i < count && in_.ok(); ++i)
        ReadElementNodes(in_.Size());
    }
  }

  void ReadPeriodic() {
    if (file_.modern) BeginData();  // Format 2.2 keeps this section as text.
    for (int64_t i = in_.Count(4); i > 0 && in_.ok(); --i) {
      MshFile::PeriodicLink& link = file_.periodic.emplace_back();
      link.dimension = in_.Int();
      link.entity = in_.Int();
      link.master = in_.Int();
      const int64_t entries = file_.modern           ? in_.Size()
                              : in_.Accept("Affine") ? 16
                                                     : 0;
      if (entries != 0 && entries != 16)
        in_.Fail("a transform needs 16 numbers");
      while (in_.ok() && std::ssize(link.affine) < entries) {
        link.affine.push_back(in_.Double());
      }
      for (int64_t j = in_.Count(2); j > 0 && in_.ok(); --j) {
        // Gmsh also lists the pairs of the regions that it has not saved.
        const auto node = node_of_tag_.find(in_.Size());
        const auto master = node_of_tag_.find(in_.Size());
        if (node == node_of_tag_.end() || master == node_of_tag_.end())
          continue;
        link.nodes.emplace_back(node->second, master->second);
      }
    }
  }

  Scanner in_;
  int size_bytes_ = 0;  // Zero in a text file.
  MshFile file_;
  absl::flat_hash_map<int64_t, int64_t> node_of_tag_;
};

}  // namespace

absl::StatusOr<MshFile> ParseMsh(absl::string_view bytes) {
  return Parser(bytes).Parse();
}

}  // namespace nsfr
