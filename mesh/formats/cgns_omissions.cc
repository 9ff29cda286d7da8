#include "mesh/formats/cgns_omissions.h"

#include <map>
#include <set>

#include "mesh/support/status.h"

namespace nsfr {

namespace {

// A missing link has no label, so its name and its parent must tell what it is.
bool MayBeMesh(const CgnsNode& link, const CgnsNode& parent) {
  static const std::set<std::string> in_mesh = {"CoordinateX",
                                                "CoordinateY",
                                                "CoordinateZ",
                                                "ElementConnectivity",
                                                "ElementList",
                                                "ElementRange",
                                                "FamilyName",
                                                "GridConnectivityProperty",
                                                "GridCoordinates",
                                                "GridLocation",
                                                "PointList",
                                                "PointListDonor",
                                                "PointRange",
                                                "PointRangeDonor",
                                                "Rind",
                                                "ZoneBC",
                                                "ZoneGridConnectivity",
                                                "ZoneType"};
  static const std::set<std::string> beside_zones = {"BaseIterativeData",
                                                     "DataClass",
                                                     "DimensionalUnits",
                                                     "FlowEquationSet",
                                                     "GlobalConvergenceHistory",
                                                     "Gravity",
                                                     "ReferenceState",
                                                     "SimulationType",
                                                     "TimeIterValues"};
  if (parent.label == "CGNSBase_t") return !beside_zones.contains(link.name);
  return in_mesh.contains(link.name) || parent.label == "ZoneBC_t" ||
         parent.label == "ZoneGridConnectivity_t";
}

std::string DescribeLink(const CgnsNode& link) {
  return absl::StrCat("\"", link.name, "\" is a link to ", link.text,
                      ", which is missing or cannot be read. Put the linked "
                      "file in its place, or export the mesh as one file");
}

absl::Status CheckLinksUnder(const CgnsNode& parent) {
  for (const CgnsNode& child : parent.children) {
    if (child.label == kMissingLink && MayBeMesh(child, parent))
      return BadInput(DescribeLink(child));
    NSFR_RETURN_IF_ERROR(CheckLinksUnder(child));
  }
  return absl::OkStatus();
}

// By kind, so that many zones give one warning.
using Warnings = std::map<std::string, std::string>;

void WarnOfZone(const CgnsNode& zone, Warnings& warnings) {
  const auto warn = [&](const char* kind, const auto&... parts) {
    warnings.try_emplace(kind,
                         absl::StrCat("zone \"", zone.name, "\" ", parts...));
  };
  for (const CgnsNode& axis : zone["GridCoordinates"].children) {
    const std::vector<double>& numbers = axis["DataConversion_t"].reals;
    if (numbers.size() == 2 && numbers != std::vector{1.0, 0.0})
      warn("conversion", "converts ", axis.name, " by the factor ", numbers[0],
           " and the offset ", numbers[1],
           ", but the coordinates are taken as they are stored. Export them in "
           "the units of the case, with no DataConversion");
  }
  if (const CgnsNode& motion = zone["RigidGridMotion_t"]; !motion.name.empty())
    warn("motion", "has the rigid motion \"", motion.name,
         "\", but is taken to rest at its GridCoordinates. Export the mesh in "
         "the position that you want, with no motion");
  for (const CgnsNode& connection : zone["ZoneGridConnectivity_t"].children) {
    if (connection["GridConnectivityType_t"].text == "Overset")
      warn("overset", "has the overset connection \"", connection.name,
           "\", but no flow passes between overset zones. Make one conforming "
           "mesh");
  }
}

}  // namespace

absl::Status CheckLinks(const CgnsNode& root) {
  for (const CgnsNode& child : root.children) {
    if (child.label == kMissingLink) return BadInput(DescribeLink(child));
    if (child.label == "CGNSBase_t") return CheckLinksUnder(child);
  }
  return absl::OkStatus();
}

std::string DescribeMissingLink(const CgnsNode& node) {
  if (node.label == kMissingLink) return DescribeLink(node);
  for (const CgnsNode& child : node.children) {
    if (std::string found = DescribeMissingLink(child); !found.empty())
      return found;
  }
  return "";
}

bool IsAxisymmetricAboutX(const CgnsNode& base) {
  const auto has_no_y = [&](const char* vector) {
    const std::vector<double>& parts = base["Axisymmetry_t"][vector].reals;
    return parts.size() > 1 && parts[1] == 0;
  };
  return has_no_y("AxisymmetryAxisVector") &&
         has_no_y("AxisymmetryReferencePoint");
}

std::vector<std::string> WarningsOfOmissions(const CgnsNode& root) {
  Warnings by_kind;
  const CgnsNode& base = root["CGNSBase_t"];
  for (const CgnsNode* zone : base.All("Zone_t")) WarnOfZone(*zone, by_kind);
  if (!base["Axisymmetry_t"].name.empty() && !IsAxisymmetricAboutX(base))
    by_kind["axisymmetry"] = absl::StrCat(
        "base \"", base.name,
        "\" is axisymmetric about a line that is not the x axis. Move the mesh "
        "so that y is the radius, and set mesh.axisymmetric");
  for (const CgnsNode* other : root.All("CGNSBase_t")) {
    // A base's first number is the dimension of its cells.
    const bool is_surface = !other->integers.empty() &&
                            !base.integers.empty() &&
                            other->integers[0] < base.integers[0];
    const size_t zones = other->All("Zone_t").size();
    if (other != &base && !is_surface && zones > 0)
      by_kind.try_emplace(
          "base", absl::StrCat("only the first base, \"", base.name,
                               "\", is read, but \"", other->name, "\" has ",
                               zones, zones == 1 ? " zone" : " zones",
                               " too. Export all that you want in one base"));
  }
  std::vector<std::string> warnings;
  warnings.reserve(by_kind.size());
  for (const auto& [kind, warning] : by_kind) warnings.push_back(warning);
  return warnings;
}

}  // namespace nsfr
