#include "mesh/converted/header.h"

#include <cmath>

#include "absl/algorithm/container.h"
#include "mesh/formats/format.h"
#include "mesh/rotation.h"
#include "mesh/support/status.h"

namespace nsfr {

namespace {

constexpr int kMaxOrder = 16;

// The axis, the centre and the angle.
constexpr int kRotationColumns = 7;

}  // namespace

absl::StatusOr<ConvertedHeader> ConvertedHeader::Read(Hdf5Reader& in) {
  const int64_t version = in.IntegerAttribute(kConvertedMark);
  NSFR_RETURN_IF_ERROR(in.status());
  if (version < 1 || version > kVersion) {
    return BadInput("this converted mesh has format version ", version,
                    ", and this nsfr reads versions 1 to ", kVersion,
                    ". Upgrade nsfr, or convert the mesh again");
  }
  const int64_t dimension = in.IntegerAttribute("dimension");
  const int64_t order = in.IntegerAttribute("order");
  const int64_t elements = in.IntegerAttribute("elements");
  const std::vector<double> numbers =
      in.Table<double>("scale_tolerance_and_curved_fraction");
  const std::vector<std::string> pairs = in.Texts("periodic_pairs");
  const std::vector<std::string> split = in.Texts("split");
  NSFR_RETURN_IF_ERROR(in.status());
  if (dimension < 2 || dimension > 3 || order < 1 || order > kMaxOrder ||
      elements < 1 || elements > int64_t{1} << 40 || numbers.size() != 3 ||
      !(numbers[2] >= 0 && numbers[2] <= 1) || pairs.size() % 2 != 0 ||
      split.size() != 1)
    return BadInput("its header is damaged. Convert the mesh again");
  ConvertedHeader header = {
      {static_cast<int>(dimension), static_cast<int>(order), elements},
      numbers[2],
      in.Texts("boundary_names"),
      split[0],
      {{}, in.Texts("named"), numbers[0]},
      in.Texts("overruled_names")};
  if (numbers[1] >= 0) header.plan.periodic_tolerance = numbers[1];
  for (size_t i = 0; i < pairs.size(); i += 2)
    header.plan.periodic.push_back({pairs[i], pairs[i + 1]});
  if (in.Has("blocks")) {
    const std::vector<std::string> blocks = in.Texts("blocks");
    NSFR_RETURN_IF_ERROR(in.status());
    if (blocks.size() != 1 || blocks[0].empty())
      return BadInput("its header is damaged. Convert the mesh again");
    header.blocks = blocks[0];
    header.plan.renamed_cuts = in.Texts("renamed_cuts");
    header.plan.agglomerate = header.layout.order;
  }
  header.version = static_cast<int>(version);
  const std::vector<double> turns =
      version > 1 ? in.Table<double>("rotations", kRotationColumns)
                  : std::vector<double>();
  for (size_t at = 0; at < turns.size(); at += kRotationColumns) {
    const double* row = &turns[at];
    const Rotation rotation = {
        {row[0], row[1], row[2]}, {row[3], row[4], row[5]}, row[6]};
    if (!(std::abs(Distance(rotation.axis) - 1) < 1e-12) ||
        !std::isfinite(Distance(rotation.centre) + rotation.angle) ||
        std::ssize(header.rotations) == kMostRotations)
      return BadInput("its rotations are damaged. Convert the mesh again");
    header.rotations.push_back(rotation);
  }
  PageLayout& layout = header.layout;
  layout.integers_offset =
      in.Offset<int64_t>("links", elements, layout.integer_columns());
  layout.reals_offset =
      in.Offset<double>("geometry", elements, layout.real_columns());
  layout.checksums_offset = in.Offset<int64_t>("checksums", layout.pages(), 1);
  NSFR_RETURN_IF_ERROR(in.status());
  return header;
}

void ConvertedHeader::Write(Hdf5Writer& out) {
  out.IntegerAttribute(kConvertedMark, kVersion);
  out.IntegerAttribute("dimension", layout.dimension);
  out.IntegerAttribute("order", layout.order);
  out.IntegerAttribute("elements", layout.elements);
  out.Table("scale_tolerance_and_curved_fraction",
            std::vector{plan.scale, plan.periodic_tolerance.value_or(-1),
                        curved_fraction});
  std::vector<std::string> pairs;
  for (const auto& [from, to] : plan.periodic)
    pairs.insert(pairs.end(), {from, to});
  out.Texts("periodic_pairs", pairs);
  out.Texts("split", {split});
  if (!blocks.empty()) {
    out.Texts("blocks", {blocks});
    out.Texts("renamed_cuts", plan.renamed_cuts);
  }
  out.Texts("boundary_names", boundary_names);
  out.Texts("named", plan.named);
  out.Texts("overruled_names", overruled_names);
  std::vector<double> turns;
  for (const auto& [axis, centre, angle] : rotations)
    turns.insert(turns.end(), {axis[0], axis[1], axis[2], centre[0], centre[1],
                               centre[2], angle});
  out.Table("rotations", turns, kRotationColumns);
  layout.integers_offset =
      out.Reserve<int64_t>("links", layout.elements, layout.integer_columns());
  layout.reals_offset =
      out.Reserve<double>("geometry", layout.elements, layout.real_columns());
  layout.checksums_offset =
      out.Reserve<int64_t>("checksums", layout.pages(), 1);
}

bool ConvertedHeader::Serves(const MeshPlan& other) const {
  return !other.renamed && other.renamed_cuts.empty() &&
         plan.renamed_cuts.empty() && other.agglomerate == plan.agglomerate &&
         other.periodic == plan.periodic && other.scale == plan.scale &&
         other.periodic_tolerance == plan.periodic_tolerance &&
         absl::c_all_of(plan.named,
                        [&](const std::string& name) {
                          return absl::c_linear_search(other.named, name);
                        }) &&
         absl::c_all_of(other.named, [&](const std::string& name) {
           return absl::c_linear_search(plan.named, name) ||
                  !absl::c_linear_search(overruled_names, name);
         });
}

}  // namespace nsfr
