#include "drivers/case/mesh_formulas.h"

#include <list>
#include <memory>
#include <mutex>

#include "drivers/case/definitions.h"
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

absl::StatusOr<std::function<Point(const Point&)>> CompileOfPlace(
    const CaseFile& file, const FieldFormulas& fields) {
  absl::StatusOr<Formulas> formulas = ReadDefinitions(file);
  NSFR_RETURN_IF_ERROR(formulas.status());
  for (const auto& [field, formula] : fields) {
    absl::Status status = AddStatelessOutput(*formulas, formula);
    if (!formulas->steady() || formulas->noisy())
      status.Update(BadInput("a mesh cannot depend on t or on random()"));
    if (!status.ok())
      return file.origin.Refuse(field, "\"" + formula + "\"", status.message());
  }
  return [pool = std::make_shared<FormulaPool>(*formulas)](const Point& x) {
    return pool->Evaluate(x);
  };
}

}  // namespace nsfr
