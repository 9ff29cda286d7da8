// The memory and the halos of a plan's fields, and the typed handles through
// which passes reach them.
#ifndef NSFR_OPERATORS_PASS_FIELD_STORE_H_
#define NSFR_OPERATORS_PASS_FIELD_STORE_H_

#include <deque>
#include <optional>
#include <vector>

#include "mesh/storage/halo.h"
#include "operators/pass/plan.h"
#include "operators/pass/visit.h"
#include "operators/space/hanging_values.h"
#include "operators/space/saved_field.h"
#include "operators/space/space.h"

namespace nsfr {

// The memory of one declared field.
struct StoredField {
  explicit StoredField(const FieldSpec* declared) : spec(declared) {}

  const FieldSpec* spec;
  Field own;
  Field* field = &own;  // For kState it points at the register that is read.
  // Where a face's nodes are within a batch. Null if the field has no values on
  // faces.
  const FaceNumbering* numbering = nullptr;
  std::optional<Halo> halo;  // Present if any pass exchanges the field.
};

// Allocates every field that a pass of the plan writes. Every rank must
// construct it at the same time.
class FieldStore {
 public:
  FieldStore(const Space& space, const StagePlan& plan);

  // The field must be kState, or one that the plan writes.
  StoredField& operator[](const FieldSpec* spec);
  // Makes kState stand for this array, until the next call.
  void SetState(Field& state) { fields_.front().field = &state; }
  // The fields of Lifetime::kRun, other than kState.
  std::vector<SavedField> Saved();
  // The bytes that this rank sends to others in each stage.
  size_t HaloBytes() const;

 private:
  std::deque<StoredField> fields_;
  Rows boundary_rows_;  // Empty unless a field on the boundary is saved.
};

// A pass's access to one field, which it gets from its Binding. `handle[visit]`
// is a view of the visited batch. A handle that is default-constructed has no
// field, and its views are empty.
template <class ViewType>
class Handle {
 public:
  Handle() = default;
  explicit Handle(const StoredField& stored)
      : field_(&stored.field), lifetime_(stored.spec->lifetime) {}

  bool empty() const { return field_ == nullptr; }
  Field& field() const { return **field_; }
  // The entry of field() in which `thread` finds the values of `batch`.
  int EntryOf(int batch, int thread) const {
    if (lifetime_ == Lifetime::kVisit) return thread;
    return lifetime_ == Lifetime::kRecentVisits
               ? thread * kRecalledBatches + batch % kRecalledBatches
               : batch;
  }
  ViewType operator[](const Visit& visit) const {
    if (empty()) return {};
    return ViewType(field().batch(EntryOf(visit.batch, visit.thread)));
  }

 private:
  Field* const* field_ = nullptr;
  Lifetime lifetime_ = Lifetime::kStage;
};

// A pass's access to a field on boundary faces. `handle[patch]` is a view of
// the faces of one of the space's own patches. Lanes that are not in the patch
// mean nothing.
template <class Held>
class Handle<OnBoundary<Held>> {
 public:
  Handle(const Batches& batches, const StoredField& stored)
      : batches_(batches), field_(*stored.field) {}

  OnBoundary<Held> operator[](const BoundaryPatch& patch) const {
    return OnBoundary<Held>(field_.batch(batches_.IndexOf(patch)));
  }

 private:
  const Batches& batches_;
  Field& field_;
};

// A pass's access to a field on hanging faces. `handle[batch]` is a view of one
// batch of them. A handle that is default-constructed has no field.
template <class Held>
class Handle<OnHanging<Held>> {
 public:
  using Content = std::remove_const_t<Held>;

  Handle() = default;
  Handle(const Space& space, const StoredField& stored)
      : space_(&space), field_(stored.field) {}

  bool empty() const { return field_ == nullptr; }
  OnHanging<Held> operator[](int hanging_batch) const {
    return OnHanging<Held>(field_->batch(hanging_batch));
  }
  // Overwrites the lanes that hang on one face of the visited batch.
  void CopyToFace(const Visit& visit, int face, Facial<Content> out,
                  SideFactors factors = {}) const {
    if (empty()) return;
    CopyFromHangingFaces(*space_, *field_, Content::kVector, visit.batch, face,
                         factors, out.data);
  }

 private:
  const Space* space_ = nullptr;
  Field* field_ = nullptr;
};

// A pass's access to the values that a field has on faces, whether it is stored
// on the faces or at Lobatto nodes.
template <class Content>
class FaceHandle {
 public:
  FaceHandle() = default;
  FaceHandle(const Space& space, const StoredField& stored)
      : space_(&space), stored_(&stored), values_(stored) {}

  bool empty() const { return values_.empty(); }
  // The visited batch's own values on one of its faces.
  FaceView<Content> Inner(const Visit& visit, int face) const {
    return {values_[visit], stored_->numbering->Nodes(face)};
  }
  // Copies the neighbours' values on that face to `out`, in the order of the
  // batch's own nodes, and with vectors turned across a rotation. The handle
  // must come from Binding::Exchange().
  void GatherOuter(const Visit& visit, int face, Facial<Content> out) const {
    space_->batch_kernels().gather(
        space_->element(), space_->batches().Sources(visit.batch, face),
        {*stored_->field, *stored_->numbering, stored_->halo->ghosts()},
        out.data);
    if (space_->has_rotations()) {
      space_->TurnGathered(visit.batch, face, Content::Size(space_->element()),
                           out.data + space_->Size(1, Content::kVector));
    }
  }
  // Copies the values on all sides of a batch of hanging faces to `out`. The
  // handle must come from Binding::Exchange().
  void GatherSides(int hanging_batch, OnHanging<Content> out) const {
    GatherHangingSides(
        *space_, hanging_batch,
        {*stored_->field, *stored_->numbering, stored_->halo->ghosts()},
        Content::kVector, out.data);
  }

 private:
  const Space* space_ = nullptr;
  const StoredField* stored_ = nullptr;
  Handle<Points<const Content>> values_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_PASS_FIELD_STORE_H_
