#include "drivers/case/box_map.h"

#include "drivers/case/mesh_formulas.h"
#include "mesh/support/status.h"

namespace nsfr {

absl::StatusOr<std::unique_ptr<Mesh>> MakeMappedBox(
    const CaseFile& file, const BoxShape& shape, double scale,
    const MappedBox::IsJoined& is_joined) {
  FieldFormulas fields;
  for (int axis = 0; axis < shape.dimension; ++axis)
    fields.emplace_back(absl::StrCat("mesh.box.map[", axis, "]"),
                        file.spec.mesh().box().map(axis));
  const auto map = CompileOfPlace(file, fields);
  NSFR_RETURN_IF_ERROR(map.status());
  auto mesh =
      std::make_unique<MappedBox>(shape, [image = *map, scale](const Point& x) {
        return Moved({}, image(x), scale);
      });
  if (const absl::Status status = mesh->Check(is_joined); !status.ok())
    return file.origin.RefuseField("mesh.box.map", status.message());
  return mesh;
}

}  // namespace nsfr
