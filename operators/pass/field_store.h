// The memory and the halos of a plan's fields, and typed handles on them.
#ifndef NSFR_OPERATORS_PASS_FIELD_STORE_H_
#define NSFR_OPERATORS_PASS_FIELD_STORE_H_

#include <deque>
#include <optional>
#include <vector>

#include "mesh/storage/halo.h"
#include "operators/pass/plan.h"
#include "operators/pass/visit.h"
#include "operators/space/space.h"

namespace nsfr {

struct StoredField {
  explicit StoredField(const FieldSpec* declared) : spec(declared) {}

  const FieldSpec* spec;
  Field own;
  Field* field = &own;  // The state points at a register instead.
  const FaceNumbering* numbering = nullptr;
  std::optional<Halo> halo;
};

// Where the entries of a field stand in a checkpoint.
struct Rows {
  int64_t count;                              // On all ranks.
  std::vector<std::pair<int64_t, Slot>> own;  // In rising order.
};

// A field that a checkpoint holds.
struct SavedField {
  const char* name;
  Field* field;
  const Rows* rows = nullptr;  // Null if it has a row for each element.
  bool optional = false;       // A checkpoint that lacks it leaves it as it is.
};

class FieldStore {
 public:
  FieldStore(const Space& space, const StagePlan& plan);

  // The field must be the state, or one that the plan writes.
  StoredField& operator[](const FieldSpec* spec);

  void SetState(Field& state) { fields_.front().field = &state; }

  // Those that last for the run, but for the state.
  std::vector<SavedField> Saved();

  // What this rank sends for each stage.
  size_t HaloBytes() const;

 private:
  std::deque<StoredField> fields_;
};

// A pass's access to a field. With no field, its views are empty.
template <class ViewType>
class Handle {
 public:
  Handle() = default;
  explicit Handle(const StoredField& stored)
      : field_(&stored.field),
        per_thread_(stored.spec->lifetime == Lifetime::kVisit) {}

  bool empty() const { return field_ == nullptr; }
  Field& field() const { return **field_; }

  ViewType operator[](const Visit& visit) const {
    if (empty()) return {};
    return ViewType(field().batch(per_thread_ ? visit.thread : visit.batch));
  }

 private:
  Field* const* field_ = nullptr;
  bool per_thread_ = false;
};

// Access to the values that a field has on faces, whether it is stored there or
// at the nodes.
template <class Content>
class FaceHandle {
 public:
  FaceHandle() = default;
  FaceHandle(const Space& space, const StoredField& stored)
      : space_(&space), stored_(&stored), values_(stored) {}

  bool empty() const { return values_.empty(); }

  FaceView<Content> Inner(const Visit& visit, int face) const {
    return {values_[visit], stored_->numbering->Nodes(face)};
  }

  // What the neighbours hold. The pass must exchange the field.
  void GatherOuter(const Visit& visit, int face, Facial<Content> out) const {
    space_->batch_kernels().gather(
        space_->element(), space_->batches().Sources(visit.batch, face),
        {*stored_->field, *stored_->numbering, stored_->halo->ghosts()},
        out.data);
  }

 private:
  const Space* space_ = nullptr;
  const StoredField* stored_ = nullptr;
  Handle<Points<const Content>> values_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_PASS_FIELD_STORE_H_
