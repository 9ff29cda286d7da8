#include "operators/pass/field_store.h"

#include "basis/defect.h"
#include "operators/pass/fields.h"
#include "operators/space/rows.h"

namespace nsfr {

namespace {

Field Allocate(const Space& space, const FieldSpec& spec) {
  const int points = PointCount(space.element(), spec.place);
  const int components = spec.components(space.element());
  if (spec.place == Place::kBoundary)
    return {static_cast<int>(space.batches().patches().size()), points,
            components, space.format()};
  if (spec.place == Place::kHanging)
    return space.NewHangingField(points, components);
  if (spec.lifetime == Lifetime::kVisit)
    return space.NewScratch(points, components);
  if (spec.lifetime == Lifetime::kRecentVisits)
    return {space.threads() * kRecalledBatches, points, components,
            space.format()};
  return space.NewField(points, components);
}

}  // namespace

FieldStore::FieldStore(const Space& space, const StagePlan& plan) {
  const ReferenceElement& element = space.element();
  fields_.emplace_back(&kState);
  for (const FieldSpec* spec : plan.Fields()) {
    fields_.emplace_back(spec).own = Allocate(space, *spec);
    if (spec->place == Place::kBoundary && spec->lifetime == Lifetime::kRun)
      boundary_rows_ = BoundaryRows(space);
  }

  FieldList exchanged;
  for (const PlannedPass& pass : plan.passes())
    Include(pass.declaration.exchanges, exchanged);
  int tag = 0;
  for (StoredField& stored : fields_) {
    const FieldSpec& spec = *stored.spec;
    if (spec.place == Place::kNodes) stored.numbering = &element.in_volume;
    if (spec.place == Place::kFaces) stored.numbering = &element.in_faces;
    if (!Holds(exchanged, &spec)) continue;
    if (stored.numbering == nullptr)
      Defect(std::string(spec.name) +
             " is exchanged, but has no values on faces");
    stored.halo.emplace(space.batches(), *stored.numbering,
                        spec.components(element), tag++);
  }
}

StoredField& FieldStore::operator[](const FieldSpec* spec) {
  for (StoredField& stored : fields_) {
    if (stored.spec == spec) return stored;
  }
  Defect(std::string("no pass writes ") + spec->name);
}

std::vector<SavedField> FieldStore::Saved() {
  std::vector<SavedField> saved;
  for (StoredField& stored : fields_) {
    const FieldSpec& spec = *stored.spec;
    if (&spec == &kState || spec.lifetime != Lifetime::kRun) continue;
    saved.push_back({spec.name, stored.field,
                     spec.place == Place::kBoundary ? &boundary_rows_ : nullptr,
                     spec.transfer});
  }
  return saved;
}

size_t FieldStore::HaloBytes() const {
  size_t bytes = 0;
  for (const StoredField& stored : fields_)
    bytes += stored.halo ? stored.halo->bytes() : 0;
  return bytes;
}

}  // namespace nsfr
