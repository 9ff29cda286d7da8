#include "drivers/case/box_map.h"

#include <list>
#include <mutex>
#include <string>

#include "drivers/case/definitions.h"
#include "mesh/mapped_box.h"
#include "mesh/support/status.h"

namespace nsfr {

namespace {

// Lends each caller a copy of the formulas, so any thread may evaluate them.
class FormulaPool {
 public:
  explicit FormulaPool(const Formulas& formulas) : original_(formulas) {}

  Point Evaluate(const Point& x) {
    std::list<Formulas> own;
    {
      const std::lock_guard lock(mutex_);
      if (idle_.empty()) idle_.push_back(original_);
      own.splice(own.end(), idle_, idle_.begin());
    }
    Point image = {};
    own.front().Evaluate(x, 0, image.data());
    const std::lock_guard lock(mutex_);
    idle_.splice(idle_.begin(), own);
    return image;
  }

 private:
  const Formulas original_;
  std::mutex mutex_;
  std::list<Formulas> idle_;
};

}  // namespace

absl::StatusOr<std::unique_ptr<Mesh>> MakeMappedBox(const CaseFile& file,
                                                    const BoxShape& shape,
                                                    double scale) {
  absl::StatusOr<Formulas> formulas = ReadDefinitions(file);
  NSFR_RETURN_IF_ERROR(formulas.status());
  for (int axis = 0; axis < shape.dimension; ++axis) {
    const std::string& formula = file.spec.mesh().box().map(axis);
    absl::Status status = AddStatelessOutput(*formulas, formula);
    if (!formulas->steady() || formulas->noisy())
      status.Update(BadInput("a mesh cannot depend on t or on random()"));
    if (!status.ok()) {
      return file.origin.Refuse(absl::StrCat("mesh.box.map[", axis, "]"),
                                "\"" + formula + "\"", status.message());
    }
  }
  auto mesh = std::make_unique<MappedBox>(
      shape,
      [pool = std::make_shared<FormulaPool>(*formulas), scale](const Point& x) {
        return Moved({}, pool->Evaluate(x), scale);
      });
  if (const absl::Status status = mesh->Check(); !status.ok())
    return file.origin.RefuseField("mesh.box.map", status.message());
  return mesh;
}

}  // namespace nsfr
