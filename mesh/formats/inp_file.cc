#include "mesh/formats/inp_file.h"

#include <algorithm>
#include <map>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "absl/strings/strip.h"
#include "mesh/formats/abaqus_system.h"
#include "mesh/formats/abaqus_types.h"

namespace nsfr {

namespace {

using Sets = std::vector<InpFile::Set>;
using Options = std::map<std::string, std::string>;

std::string Upper(absl::string_view word) {
  return absl::AsciiStrToUpper(absl::StripAsciiWhitespace(word));
}

std::string Unquoted(absl::string_view word) {
  return std::string(absl::StripSuffix(
      absl::StripPrefix(absl::StripAsciiWhitespace(word), "\""), "\""));
}

// Skipping one of these would give another mesh than the file describes.
bool ChangesMesh(const std::string& keyword) {
  static const std::set<std::string> keywords = {"*ADJUST",
                                                 "*ELCOPY",
                                                 "*ELGEN",
                                                 "*IMPERFECTION",
                                                 "*IMPORT",
                                                 "*NCOPY",
                                                 "*NFILL",
                                                 "*NGEN",
                                                 "*NMAP",
                                                 "*PARAMETER SHAPE VARIATION",
                                                 "*SYMMETRIC MODEL GENERATION"};
  return keywords.contains(keyword);
}

// A keyword that repeats a set's name adds to that set.
void AddTo(Sets& sets, InpFile::Set more) {
  auto set = std::ranges::find(sets, more.name, &InpFile::Set::name);
  if (set == sets.end()) set = sets.insert(set, {more.name});
  std::vector<int64_t>& members = set->members;
  members.insert(members.end(), more.members.begin(), more.members.end());
  std::ranges::sort(members);
  members.erase(std::unique(members.begin(), members.end()), members.end());
  set->parts.merge(more.parts);
  set->from_nset |= more.from_nset;
}

class InpParser {
 public:
  explicit InpParser(LineReader& in) : in_(in) {}

  InpFile Parse() && {
    for (NextLine(); !AtEnd();) ReadSection();
    for (const auto& [tag, line, dimension] : undefined_) {
      if (dimension == file_.dimension || file_.node_of_tag.contains(tag))
        in_.FailAt(line,
                   absl::StrCat("node ", tag, " is used but not defined"));
    }
    if (!axisymmetric_type_.empty())
      file_.warnings.push_back(
          absl::StrCat("its elements of type ", axisymmetric_type_,
                       " are axisymmetric about y, but mesh.axisymmetric has y "
                       "for the radius. Swap the two coordinates, set that "
                       "field, and use the types CPS, as for a planar flow"));
    return std::move(file_);
  }

 private:
  enum class Of : uint8_t { kNodes, kElements };
  struct UndefinedNode {
    int64_t tag;
    int64_t line;
    int dimension;  // Of the element that uses it.
  };

  bool AtEnd() const {
    return in_.line().empty() ||
           absl::StrContains(in_.line(), "HOHQMesh boundary information");
  }

  // Says whether the line is one of data.
  bool NextLine() {
    while (in_.Next() && !AtEnd() && absl::StartsWith(in_.line(), "**"))
      file_.from_gmsh |= absl::StrContains(in_.line(), "* E L E M E N T S *");
    return !AtEnd() && in_.line()[0] != '*';
  }

  void ReadSection() {
    const Words parts = absl::StrSplit(in_.line(), ',');
    Options options;
    for (size_t i = 1; i < parts.size(); ++i) {
      const std::pair<absl::string_view, absl::string_view> sides =
          absl::StrSplit(parts[i], absl::MaxSplits('=', 1));
      options[Upper(sides.first)] = Unquoted(sides.second);
    }
    const std::string keyword = Upper(parts[0]);
    file_.ends_with_elements = keyword == "*ELEMENT";
    if (keyword == "*INCLUDE" || options.contains("INPUT")) {
      in_.Fail(
          "this line includes another file. Put that file's text in its place");
    } else if (ChangesMesh(keyword)) {
      in_.Fail(absl::StrCat(keyword,
                            " makes or moves nodes or elements, and is not "
                            "read. Export a mesh that lists them all"));
    } else if (keyword == "*SYSTEM") {
      ReadSystem();
    } else if (keyword == "*NODE") {
      ReadNodes(Upper(options["SYSTEM"]), options["NSET"]);
    } else if (keyword == "*ELEMENT") {
      ReadElements(Upper(options["TYPE"]), options["ELSET"]);
    } else if (keyword == "*ELSET") {
      AddTo(file_.element_sets, ReadSet(Of::kElements, options["ELSET"],
                                        options.contains("GENERATE")));
    } else if (keyword == "*NSET") {
      AddTo(file_.node_sets,
            ReadSet(Of::kNodes, options["NSET"], options.contains("GENERATE")));
    } else if (keyword == "*SURFACE" && !options.contains("COMBINE") &&
               !options.contains("CROP")) {
      ReadSurface(Upper(options["TYPE"]), options["NAME"]);
    } else {
      SkipSection(keyword);
    }
  }

  void SkipSection(const std::string& keyword) {
    // A system lasts only to the end of its part.
    if (keyword == "*END PART" || keyword == "*END INSTANCE") system_.reset();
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

  // The words of a line of numbers, in which a blank between commas is zero.
  Words Numbers(size_t least) {
    Words words;
    for (const absl::string_view field :
         absl::StrSplit(absl::StripSuffix(in_.line(), ","), ',')) {
      const Words more = in_.Split(field, 0);
      words.insert(words.end(), more.begin(), more.end());
      if (more.empty()) words.emplace_back("0");
    }
    return words.size() < least ? in_.Split(in_.line(), least) : words;
  }

  Point PointFrom(const Words& words, size_t first) {
    Point point = {};
    for (size_t axis = 0; axis < 3 && first + axis < words.size(); ++axis)
      point[axis] = in_.Real(words[first + axis]);
    return point;
  }

  void ReadSystem() {
    const int64_t line = in_.number();
    std::vector<Point> points;
    while (NextLine()) {
      const Words words = Numbers(1);
      for (size_t first = 0; first < words.size(); first += 3)
        points.push_back(PointFrom(words, first));
    }
    system_ = AbaqusSystem::Through(points);
    if (!system_)
      in_.FailAt(line,
                 "the points of *SYSTEM do not fix its axes. They must "
                 "not lie on one line");
  }

  void ReadNodes(const std::string& system, const std::string& set) {
    if (!system.empty() && system != "R" && system != "C")
      in_.Fail(absl::StrCat("nodes in SYSTEM=", system,
                            " are not read. Give them in Cartesian or "
                            "cylindrical coordinates"));
    InpFile::Set block = {set};
    while (NextLine()) {
      const Words words = Numbers(3);
      const int64_t index = std::ssize(file_.nodes);
      if (!file_.node_of_tag.try_emplace(in_.Integer(words[0]), index).second)
        in_.Fail(
            absl::StrCat("node ", words[0],
                         " is defined twice. A file may have only one part"));
      Point point = PointFrom(words, 1);
      if (system == "C") point = FromCylindrical(point);
      file_.nodes.push_back(system_ ? system_->ToGlobal(point) : point);
      block.members.push_back(index);
    }
    if (!set.empty()) AddTo(file_.node_sets, std::move(block));
  }

  void ReadElements(const std::string& name, const std::string& set) {
    const std::optional<ElementType> type = FindAbaqusType(name);
    if (!type) {
      in_.Fail(absl::StrCat("element type \"", name,
                            "\" is not read. Use elements of order 1 or 2, or "
                            "Gmsh's own format"));
      return;
    }
    if (absl::StrContains(name, "CAX")) axisymmetric_type_ = name;
    InpFile::Set block = {set};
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
      if (AddElement(*type, words))
        block.members.push_back(std::ssize(file_.elements) - 1);
    }
    if (!set.empty()) file_.blocks.push_back(std::move(block));
  }

  // False if it has a node that is not defined.
  bool AddElement(const ElementType& type, const Words& words) {
    file_.dimension = std::max(file_.dimension, type.dimension());
    InpFile::Element element = {in_.Integer(words[0]), type,
                                std::vector<int64_t>(type.nodes)};
    for (int i = 0; i < type.nodes; ++i) {
      const int64_t tag = in_.Integer(words[1 + i]);
      const auto found = file_.node_of_tag.find(tag);
      if (found == file_.node_of_tag.end()) {
        undefined_.push_back({tag, in_.number(), type.dimension()});
        return false;
      }
      element.nodes[i] = found->second;
    }
    // A line has its middle between its ends.
    if (type.shape == CellShape::kLine)
      std::swap(element.nodes[1], element.nodes.back());
    element_of_tag_[element.tag] = std::ssize(file_.elements);
    file_.elements.push_back(std::move(element));
    return true;
  }

  const absl::flat_hash_map<int64_t, int64_t>& IndexOfTag(Of kind) const {
    return kind == Of::kNodes ? file_.node_of_tag : element_of_tag_;
  }

  // Gmsh also lists members that it has not saved.
  void AddTag(Of kind, int64_t tag, InpFile::Set& to) const {
    if (const auto found = IndexOfTag(kind).find(tag);
        found != IndexOfTag(kind).end())
      to.members.push_back(found->second);
  }

  // Abaqus ignores the case of a name, but Gmsh's groups may differ only in it.
  bool AddSet(Of kind, absl::string_view name, InpFile::Set& to) const {
    bool found = false;
    for (const bool exact : {true, false}) {
      for (const Sets* sets :
           kind == Of::kNodes
               ? std::vector{&file_.node_sets}
               : std::vector{&file_.element_sets, &file_.blocks}) {
        for (const InpFile::Set& set : *sets) {
          if (exact ? set.name != name
                    : !absl::EqualsIgnoreCase(set.name, name))
            continue;
          found = true;
          std::ranges::copy(set.members, std::back_inserter(to.members));
          to.parts.insert(set.parts.begin(), set.parts.end());
          to.parts.insert(set.name);
        }
      }
      if (found) break;
    }
    return found;
  }

  // A field holds numbers or a set's name, perhaps after the name of an
  // instance and a dot. False if there is no such set.
  bool AddField(Of kind, absl::string_view field, InpFile::Set& to) {
    const std::string whole = Unquoted(field);
    for (const std::string& text :
         {whole, Unquoted(whole.substr(whole.rfind('.') + 1))}) {
      if (text.find_first_not_of("+0123456789 \t") == std::string::npos) {
        for (const absl::string_view word : in_.Split(text, 0))
          AddTag(kind, in_.Integer(word), to);
        return true;
      }
      if (AddSet(kind, text, to)) return true;
      if (whole.ends_with('.')) break;
    }
    return false;
  }

  void AddRange(Of kind, InpFile::Set& to) {
    const Words words = in_.Split(in_.line(), 2);
    const int64_t first = in_.Integer(words[0]);
    const int64_t step = words.size() > 2 ? in_.Integer(words[2]) : 1;
    const int64_t steps =
        step == 0 ? -1 : (in_.Integer(words[1]) - first) / step;
    if (steps < 0 ||
        steps >= std::ssize(IndexOfTag(kind)) + std::ssize(undefined_))
      in_.Fail("the range is empty, or has more members than the mesh");
    for (int64_t i = 0; i <= steps && in_.ok(); ++i)
      AddTag(kind, first + i * step, to);
  }

  InpFile::Set ReadSet(Of kind, const std::string& name, bool ranges) {
    InpFile::Set set = {.name = name, .from_nset = kind == Of::kNodes};
    while (NextLine()) {
      if (ranges) {
        AddRange(kind, set);
        continue;
      }
      for (const absl::string_view field : absl::StrSplit(in_.line(), ',')) {
        if (!AddField(kind, field, set))
          in_.Fail(absl::StrCat("\"", Unquoted(field),
                                "\" is neither a number nor a set that an "
                                "earlier line defines"));
      }
    }
    return set;
  }

  // One of another type is a rigid body, and no part of the mesh.
  void ReadSurface(const std::string& type, const std::string& name) {
    const Of kind = type == "NODE" ? Of::kNodes : Of::kElements;
    InpFile::Set set = {name};
    while (NextLine()) {
      if (!type.empty() && type != "ELEMENT" && type != "NODE") continue;
      const Words fields = absl::StrSplit(in_.line(), ',');
      if (!AddField(kind, fields[0], set))
        file_.warnings.push_back(
            absl::StrCat("line ", in_.number(), ": the surface \"", name,
                         "\" lacks the faces of \"", Unquoted(fields[0]),
                         "\". Define that set before the surface"));
      if (kind == Of::kElements)
        file_.surfaces.push_back({name, std::exchange(set.members, {}),
                                  fields.size() > 1 ? Upper(fields[1]) : ""});
    }
    if (kind == Of::kNodes) AddTo(file_.node_sets, std::move(set));
  }

  LineReader& in_;
  InpFile file_;
  absl::flat_hash_map<int64_t, int64_t> element_of_tag_;
  std::optional<AbaqusSystem> system_;
  std::vector<UndefinedNode> undefined_;
  std::string axisymmetric_type_;
};

}  // namespace

InpFile ParseInp(LineReader& in) { return InpParser(in).Parse(); }

}  // namespace nsfr
