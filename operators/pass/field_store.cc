#include "operators/pass/field_store.h"

#include "basis/defect.h"
#include "operators/pass/fields.h"

namespace nsfr {

FieldStore::FieldStore(const Space& space, const StagePlan& plan) {
  const ReferenceElement& element = space.element();
  fields_.emplace_back(&kState);
  for (const FieldSpec* spec : plan.Fields()) {
    const int points = PointCount(element, spec->place);
    fields_.emplace_back(spec).own =
        spec->lifetime == Lifetime::kVisit
            ? space.NewScratch(points, spec->components(element))
            : space.NewField(points, spec->components(element));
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
    if (stored.spec != &kState && stored.spec->lifetime == Lifetime::kRun)
      saved.push_back({stored.spec->name, stored.field});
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
