// What the constructor of a pass is given. It gets a handle only on what the
// pass has declared, so a declaration cannot fall behind the code.
#ifndef NSFR_OPERATORS_PASS_BINDING_H_
#define NSFR_OPERATORS_PASS_BINDING_H_

#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "basis/defect.h"
#include "operators/element/forcing.h"
#include "operators/pass/field_store.h"
#include "operators/pass/fields.h"
#include "operators/space/fault_log.h"

namespace nsfr {

// What the passes of one case have in common.
class Workspace {
 public:
  Workspace(const Space& own_space, Forcing own_forcing, const StagePlan& plan)
      : space(own_space),
        forcing(std::move(own_forcing)),
        fields(space, plan),
        faults(space) {}

  // The one object of this type, made from the space and the forcing.
  template <class Type>
  Type& Shared() {
    for (const auto& [type, object] : shared_) {
      if (type == &kTypeTag<Type>) return *static_cast<Type*>(object.get());
    }
    const auto object = std::make_shared<Type>(space, forcing);
    shared_.emplace_back(&kTypeTag<Type>, object);
    return *object;
  }

  const Space& space;
  const Forcing forcing;
  FieldStore fields;
  FaultLog faults;  // Of the stages of the present step.

 private:
  std::vector<std::pair<const void*, std::shared_ptr<void>>> shared_;
};

class Binding {
 public:
  Binding(Workspace& workspace, const Declaration& declaration)
      : workspace_(workspace), declaration_(declaration) {}

  Workspace& workspace() const { return workspace_; }
  const Space& space() const { return workspace_.space; }

  bool Declares(const FieldSpec& field) const {
    return Holds(declaration_.reads, &field) ||
           Holds(declaration_.writes, &field);
  }

  template <class ViewType>
  Handle<typename ViewType::Const> Read(const Declared<ViewType>& field) const {
    return Handle<typename ViewType::Const>(
        Find(field, declaration_.reads, "reads"));
  }

  template <class ViewType>
  Handle<ViewType> Write(const Declared<ViewType>& field) const {
    return Handle<ViewType>(Find(field, declaration_.writes, "writes"));
  }

  template <class ViewType>
  auto ReadFaces(const Declared<ViewType>& field) const {
    return FaceHandle<typename ViewType::Content>(
        space(), Find(field, declaration_.reads, "reads"));
  }

  template <class ViewType>
  auto Exchange(const Declared<ViewType>& field) const {
    return FaceHandle<typename ViewType::Content>(
        space(), Find(field, declaration_.exchanges, "exchanges"));
  }

 private:
  const StoredField& Find(const FieldSpec& field, const FieldList& list,
                          const char* verb) const {
    if (!Holds(list, &field)) {
      Defect(std::string("the pass \"") + declaration_.name + "\" " + verb +
             " " + field.name + ", but does not declare it");
    }
    return workspace_.fields[&field];
  }

  Workspace& workspace_;
  const Declaration& declaration_;
};

// The numerical fluxes through the lower faces of a batch, then the upper.
template <class ViewType>
struct FaceFluxHandle {
  std::array<ViewType, 2> operator[](const Visit& visit) const {
    return {lower[visit],
            visit.kept_fluxes.empty() ? upper[visit] : visit.kept_fluxes};
  }

  Handle<ViewType> lower;
  Handle<ViewType> upper;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_PASS_BINDING_H_
