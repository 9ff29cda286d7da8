#include "mesh/formats/inp_file.h"

#include <algorithm>
#include <map>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "absl/strings/strip.h"

namespace nsfr {

namespace {

using enum CellShape;

// Its name ends with its number of nodes, and then perhaps with letters for a
// solver's options.
std::optional<ElementType> FindType(absl::string_view name) {
  using Types = std::vector<ElementType>;
  static const Types lines = {{kLine, 1, 2}, {kLine, 2, 3}};
  static const Types plates = {{kTriangle, 1, 3},
                               {kQuadrilateral, 1, 4},
                               {kTriangle, 2, 6},
                               {kQuadrilateral, 2, 8},
                               {kQuadrilateral, 2, 9}};
  static const Types solids = {{kTetrahedron, 1, 4},  {kPyramid, 1, 5},
                               {kPrism, 1, 6},        {kHexahedron, 1, 8},
                               {kTetrahedron, 2, 10}, {kPrism, 2, 15},
                               {kHexahedron, 2, 20},  {kHexahedron, 2, 27}};
  static const std::map<std::string, const Types*> families = {
      {"T2D", &lines},  {"T3D", &lines},  {"CPS", &plates},
      {"CPE", &plates}, {"CAX", &plates}, {"R3D", &plates},
      {"M3D", &plates}, {"S", &plates},   {"C3D", &solids}};
  // meshio writes lines as these beams.
  if (name == "B31H") return lines[0];
  if (name == "B33H") return lines[1];
  for (const auto& [family, types] : families) {
    for (const ElementType& type : *types) {
      absl::string_view rest = name;
      if (absl::ConsumePrefix(&rest, absl::StrCat(family, type.nodes)) &&
          (rest.empty() || absl::ascii_isalpha(rest[0])))
        return type;
    }
  }
  return std::nullopt;
}

class InpParser {
 public:
  explicit InpParser(LineReader& in) : in_(in) {}

  InpFile Parse() && {
    for (NextLine(); !AtEnd();) ReadSection();
    return std::move(file_);
  }

 private:
  bool AtEnd() const {
    return in_.line().empty() ||
           absl::StrContains(in_.line(), "HOHQMesh boundary information");
  }

  // Says whether the line is one of data.
  bool NextLine() {
    while (in_.Next() && !AtEnd() && absl::StartsWith(in_.line(), "**")) {
    }
    return !AtEnd() && in_.line()[0] != '*';
  }

  void ReadSection() {
    const Words parts = absl::StrSplit(in_.line(), ',');
    const auto upper = [](absl::string_view word) {
      return absl::AsciiStrToUpper(absl::StripAsciiWhitespace(word));
    };
    std::map<std::string, std::string> options;
    for (size_t i = 1; i < parts.size(); ++i) {
      const std::pair<absl::string_view, absl::string_view> sides =
          absl::StrSplit(parts[i], absl::MaxSplits('=', 1));
      options[upper(sides.first)] = std::string(absl::StripSuffix(
          absl::StripPrefix(absl::StripAsciiWhitespace(sides.second), "\""),
          "\""));
    }
    const std::string keyword = upper(parts[0]);
    if (keyword == "*INCLUDE" || options.contains("INPUT")) {
      in_.Fail(
          "this line includes another file. Put that file's text in its place");
    } else if (keyword == "*NODE") {
      while (NextLine()) ReadNode();
    } else if (keyword == "*ELEMENT") {
      ReadElements(upper(options["TYPE"]), options["ELSET"]);
    } else if (keyword == "*ELSET") {
      file_.element_sets.push_back(
          {options["ELSET"],
           ReadSet(element_of_tag_, options.contains("GENERATE"))});
    } else if (keyword == "*NSET") {
      file_.node_sets.push_back(
          {options["NSET"],
           ReadSet(file_.node_of_tag, options.contains("GENERATE"))});
    } else {
      while (NextLine()) {
        file_.from_hohqmesh |=
            keyword == "*HEADING" &&
            absl::StrContains(in_.line(), "created by HOHQMesh");
        if (keyword == "*INSTANCE")
          in_.Fail(
              "this moves an instance of a part. Export the mesh without parts "
              "and assemblies");
      }
    }
  }

  void ReadNode() {
    const Words words = in_.Split(in_.line(), 3);
    if (!file_.node_of_tag.try_emplace(in_.Whole(words[0]), file_.nodes.size())
             .second)
      in_.Fail(
          absl::StrCat("node ", words[0],
                       " is defined twice. A file may have only one part"));
    Point& point = file_.nodes.emplace_back();
    for (size_t axis = 0; axis < 3 && axis + 1 < words.size(); ++axis)
      point[axis] = in_.Real(words[axis + 1]);
  }

  void ReadElements(const std::string& name, const std::string& set) {
    const std::optional<ElementType> type = FindType(name);
    if (!type) {
      in_.Fail(absl::StrCat("element type \"", name,
                            "\" is not read. Use elements of order 1 or 2, or "
                            "Gmsh's own format"));
      return;
    }
    InpFile::Set block = {set, {}};
    while (NextLine()) {
      Words words = in_.Split(in_.line(), 1);
      while (std::ssize(words) <= type->nodes &&
             absl::EndsWith(in_.line(), ",") && NextLine())
        std::ranges::copy(in_.Split(in_.line(), 1), std::back_inserter(words));
      if (std::ssize(words) != 1 + type->nodes) {
        in_.Fail(absl::StrCat(
            "an element of type ", name, " has ", type->nodes,
            " nodes, but this has ",
            std::ssize(words) > type->nodes
                ? "more. Abaqus has no element of order over 2, and no prism "
                  "of 18 nodes: save the mesh in Gmsh's own format"
                : "fewer. The file is cut short"));
        return;
      }
      InpFile::Element element = {in_.Whole(words[0]), *type,
                                  std::vector<int64_t>(type->nodes)};
      for (int i = 0; i < type->nodes; ++i) {
        const auto found = file_.node_of_tag.find(in_.Whole(words[1 + i]));
        if (found == file_.node_of_tag.end()) {
          in_.Fail(
              absl::StrCat("node ", words[1 + i], " is used but not defined"));
          return;
        }
        element.nodes[i] = found->second;
      }
      // A line has its middle between its ends.
      if (type->shape == kLine)
        std::swap(element.nodes[1], element.nodes.back());
      element_of_tag_[element.tag] = std::ssize(file_.elements);
      block.members.push_back(std::ssize(file_.elements));
      file_.elements.push_back(std::move(element));
    }
    if (!set.empty()) file_.blocks.push_back(std::move(block));
  }

  // Gmsh also lists members that it has not saved.
  std::vector<int64_t> ReadSet(
      const absl::flat_hash_map<int64_t, int64_t>& index_of_tag, bool ranges) {
    std::vector<int64_t> members;
    const auto add = [&](int64_t tag) {
      if (const auto found = index_of_tag.find(tag);
          found != index_of_tag.end())
        members.push_back(found->second);
    };
    while (NextLine()) {
      const Words words = in_.Split(in_.line(), ranges ? 2 : 0);
      if (!ranges) {
        for (const absl::string_view word : words) add(in_.Whole(word));
        continue;
      }
      const int64_t first = in_.Whole(words[0]);
      const int64_t step = words.size() > 2 ? in_.Whole(words[2]) : 1;
      const int64_t steps =
          step == 0 ? -1 : (in_.Whole(words[1]) - first) / step;
      if (steps < 0 || steps >= std::ssize(index_of_tag))
        in_.Fail("the range is empty, or has more members than the mesh");
      for (int64_t i = 0; i <= steps && in_.ok(); ++i) add(first + i * step);
    }
    return members;
  }

  LineReader& in_;
  InpFile file_;
  absl::flat_hash_map<int64_t, int64_t> element_of_tag_;
};

}  // namespace

InpFile ParseInp(LineReader& in) { return InpParser(in).Parse(); }

Places AbaqusNumbering(CellShape shape, int order) {
  NodeList list(shape, order);
  if (order == 1) return list;
  const Places middle = {Place{}};
  switch (shape) {
    case kTetrahedron:
      return list.Edges({{0, 1}, {1, 2}, {2, 0}, {0, 3}, {1, 3}, {2, 3}});
    case kPrism:
      return list.Edges({{0, 1}, {1, 2}, {2, 0}, {3, 4}, {4, 5}, {5, 3}})
          .Edges({{0, 3}, {1, 4}, {2, 5}});
    case kHexahedron:
      return list.Edges({{0, 1}, {1, 2}, {2, 3}, {3, 0}, {4, 5}, {5, 6}})
          .Edges({{6, 7}, {7, 4}, {0, 4}, {1, 5}, {2, 6}, {3, 7}})
          .Inside(middle)
          .Faces({{0, 1, 3},
                  {4, 5, 7},
                  {0, 1, 4},
                  {1, 2, 5},
                  {2, 3, 6},
                  {3, 0, 7}},
                 middle);
    case kQuadrilateral:
      return list.Rim().Inside(middle);
    case kLine:
    case kTriangle:
      return list.Rim();
    case kPoint:
    case kPyramid:
      break;
  }
  return list;
}

}  // namespace nsfr
