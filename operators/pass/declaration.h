// How a field and a pass are declared. Allocation, halos, prefetching, the
// memory estimate and the contents of a checkpoint all follow from these.
#ifndef NSFR_OPERATORS_PASS_DECLARATION_H_
#define NSFR_OPERATORS_PASS_DECLARATION_H_

#include <vector>

#include "operators/element/views.h"

namespace nsfr {

enum class Lifetime {
  kVisit,  // One batch for each thread, which the next visit overwrites.
  kStage,  // The whole mesh.
  kRun,    // The whole mesh, and a checkpoint saves it under its name.
};

// A field is known by the address of its declaration.
struct FieldSpec {
  const char* name;
  Lifetime lifetime;
  Place place;
  int (*components)(const ReferenceElement& element);
};

template <class ViewType>
struct Declared : FieldSpec {
  constexpr Declared(const char* field_name, Lifetime lasts)
      : FieldSpec{field_name, lasts, ViewType::kPlace,
                  &ViewType::Content::Size} {}
};

// Each phase is one sweep over the batches, so a pass can read a neighbour's
// values only if an earlier phase wrote them.
enum class Phase {
  kTraces,
  kGradient,
  kResidual,
  // On each state that is formed. In a stage this shares the residual's sweep.
  kNewState,
};

// Null entries count for nothing.
using FieldList = std::vector<const FieldSpec*>;

inline const FieldSpec* If(bool wanted, const FieldSpec& field) {
  return wanted ? &field : nullptr;
}

struct Declaration {
  const char* name;
  Phase phase;
  FieldList reads = {};
  FieldList exchanges = {};  // Read on the faces of the neighbours too.
  FieldList writes = {};     // It may read these too.
  // It runs long enough to fetch what the later passes of its visit read.
  bool hides_traffic = false;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_PASS_DECLARATION_H_
