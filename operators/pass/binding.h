// What the constructor of a pass is given.
#ifndef NSFR_OPERATORS_PASS_BINDING_H_
#define NSFR_OPERATORS_PASS_BINDING_H_

#include <array>
#include <bitset>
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

// All that the passes of one schedule have in common: the space, the forcing,
// the fields and the passes themselves.
class Workspace {
 public:
  Workspace(const Space& own_space, Forcing own_forcing, const StagePlan& plan)
      : space(own_space),
        forcing(std::move(own_forcing)),
        fields(space, plan),
        faults(space) {}

  // The pass or the shared object of this type, or null if there is none yet.
  template <class Type>
  Type* Find() const {
    for (const auto& [type, object] : objects_) {
      if (type == &kTypeTag<Type>) return static_cast<Type*>(object.get());
    }
    return nullptr;
  }
  // The pass of this type. Ends the program if it has not been constructed,
  // which is a mistake in the plan.
  template <class Pass>
  Pass& Get() const {
    Pass* pass = Find<Pass>();
    if (pass == nullptr) Defect("a pass is wanted that the plan does not have");
    return *pass;
  }
  // The one object of a type that is no pass. The first call constructs it from
  // the space.
  template <class Type>
  Type& Shared() {
    if (Find<Type>() == nullptr)
      Keep(&kTypeTag<Type>, std::make_shared<Type>(space));
    return *Find<Type>();
  }
  // Takes ownership of an object whose type has this kTypeTag.
  void Keep(const void* type, std::shared_ptr<void> object) {
    objects_.emplace_back(type, std::move(object));
  }

  const Space& space;
  const Forcing forcing;
  FieldStore fields;
  // The first state that was not physical, in the stages of the present step.
  FaultLog faults;
  // While this is true, a pass keeps its last sums over a whole boundary. Du/dt
  // then couples only neighbours, as the probes of a preconditioner assume.
  bool freezes_sums = false;
  // The kinds of MeasuredRates for which a pass has a StepRate so far.
  std::bitset<MeasuredRates::kCount> reported_rates;

 private:
  std::vector<std::pair<const void*, std::shared_ptr<void>>> objects_;
};

// Gives one pass its handles, while it is constructed. Asking for a field that
// the pass has not declared ends the program, so a declaration cannot fall
// behind the code.
class Binding {
 public:
  // `written` lists the fields that the earlier passes of the plan write.
  Binding(Workspace& workspace, const Declaration& declaration,
          const FieldList& written)
      : workspace_(workspace), declaration_(declaration), written_(written) {}

  Workspace& workspace() const { return workspace_; }
  const Space& space() const { return workspace_.space; }

  // Whether the pass has declared a field that it lists only in some cases.
  bool Declares(const FieldSpec& field) const {
    return Holds(declaration_.reads, &field) ||
           Holds(declaration_.writes, &field);
  }
  // Whether an earlier pass writes the field. If none does, the field holds
  // nothing yet, and this pass must overwrite it and not add to it.
  bool IsWritten(const FieldSpec& field) const {
    return Holds(written_, &field);
  }

  // A handle on a field in the declaration's `reads`.
  template <class ViewType>
  Handle<typename ViewType::Const> Read(const Declared<ViewType>& field) const {
    return HandleOn<typename ViewType::Const>(
        Find(field, declaration_.reads, "reads"));
  }
  // A handle on a field in the declaration's `writes`.
  template <class ViewType>
  Handle<ViewType> Write(const Declared<ViewType>& field) const {
    return HandleOn<ViewType>(Find(field, declaration_.writes, "writes"));
  }
  // A handle on a batch's own faces, for a field in `reads`.
  template <class ViewType>
  auto ReadFaces(const Declared<ViewType>& field) const {
    return FaceHandle<typename ViewType::Content>(
        space(), Find(field, declaration_.reads, "reads"));
  }
  // A handle on both sides of the faces, for a field in `exchanges`.
  template <class ViewType>
  auto Exchange(const Declared<ViewType>& field) const {
    return FaceHandle<typename ViewType::Content>(
        space(), Find(field, declaration_.exchanges, "exchanges"));
  }

 private:
  template <class ViewType>
  Handle<ViewType> HandleOn(const StoredField& stored) const {
    if constexpr (ViewType::kPlace == Place::kBoundary) {
      return {space().batches(), stored};
    } else if constexpr (ViewType::kPlace == Place::kHanging) {
      return {space(), stored};
    } else {
      return Handle<ViewType>(stored);
    }
  }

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
  const FieldList& written_;
};

// The handles on kLowerFluxes and kUpperFluxes together. `handle[visit]` is the
// views of both, in that order.
template <class ViewType>
struct FaceFluxHandle {
  std::array<ViewType, 2> operator[](const Visit& visit) const {
    return {lower[visit], upper[visit]};
  }

  Handle<ViewType> lower;
  Handle<ViewType> upper;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_PASS_BINDING_H_
