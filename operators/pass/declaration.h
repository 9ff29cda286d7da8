// How a field and a pass are declared. Allocation, halos, prefetching, the
// memory estimate and the contents of a checkpoint all follow from these
// declarations.
#ifndef NSFR_OPERATORS_PASS_DECLARATION_H_
#define NSFR_OPERATORS_PASS_DECLARATION_H_

#include <vector>

#include "operators/element/views.h"
#include "operators/space/saved_field.h"

namespace nsfr {

// How long the values of a field last, which decides how much memory it takes.
enum class Lifetime {
  // One batch for each thread, which that thread's next visit overwrites.
  kVisit,
  // The last kRecalledBatches batches that each thread has visited.
  kRecentVisits,
  // The whole mesh. Each stage writes the field anew.
  kStage,
  // The whole mesh. A checkpoint saves the field under its name.
  kRun,
  // The whole mesh. The constructor of one pass computes the field from the
  // mesh and the case, and no stage changes it.
  kFixed,
};

// The number of batches that a thread keeps of a field of kRecentVisits. On
// Morton's curve in 3D they reach three lower faces in four.
inline constexpr int kRecalledBatches = 32;

// The description of a field, without its memory. The address of this object
// identifies the field, so declare it once, as a constant.
struct FieldSpec {
  bool is_per_thread() const {
    return lifetime == Lifetime::kVisit || lifetime == Lifetime::kRecentVisits;
  }

  // Whether the field has an entry for each batch of elements.
  bool covers_elements() const {
    return !is_per_thread() && place != Place::kBoundary &&
           place != Place::kHanging;
  }

  const char* name;
  Lifetime lifetime;
  Place place;
  int (*components)(const ReferenceElement& element);
  Transfer transfer;  // Applies only to a field of Lifetime::kRun.
};

// Declares a field whose batches have the type ViewType, for example:
//
//   inline constexpr Declared<Nodal<States>> kResidual("residual",
//                                                      Lifetime::kVisit);
template <class ViewType>
struct Declared : FieldSpec {
  constexpr Declared(const char* field_name, Lifetime lasts,
                     Transfer rule = Transfer::kInterpolate)
      : FieldSpec{field_name, lasts, ViewType::kPlace, &ViewType::Content::Size,
                  rule} {}
};

// The part of a stage in which a pass runs. Each phase is one sweep over the
// batches, so a pass can read a neighbour's values only if an earlier phase
// wrote them.
enum class Phase {
  kTraces,    // Projects the state to the faces.
  kGradient,  // Finds the gradient and the viscous fluxes.
  kResidual,  // Forms the residual, du/dt and the Runge-Kutta sums.
  // Limits and inspects each state that is formed. Within a stage this phase
  // shares the sweep of kResidual.
  kNewState,
};

// A list of fields. A Declaration's lists may hold null entries, which are
// dropped.
using FieldList = std::vector<const FieldSpec*>;

// An entry of a FieldList that is there only if `wanted`.
inline const FieldSpec* If(bool wanted, const FieldSpec& field) {
  return wanted ? &field : nullptr;
}

// What a pass tells the schedule about itself, from its static Declare().
struct Declaration {
  const char* name;  // For the messages about a plan that is out of order.
  Phase phase;
  FieldList reads = {};
  // The fields that the pass also reads on the faces of neighbouring elements.
  // Each gets a halo.
  FieldList exchanges = {};
  // The fields that the pass writes. It may read these too.
  FieldList writes = {};
  // True if the pass computes for so long that the fields of the later passes
  // can be prefetched meanwhile.
  bool hides_traffic = false;
  // True if the pass serves a Runge-Kutta step and is no part of du/dt. Only
  // such a pass may count on Task::stage.
  bool needs_step = false;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_PASS_DECLARATION_H_
