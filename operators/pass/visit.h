// What a pass is given when it runs.
#ifndef NSFR_OPERATORS_PASS_VISIT_H_
#define NSFR_OPERATORS_PASS_VISIT_H_

#include <array>

#include "absl/types/span.h"
#include "integrators/system.h"
#include "mesh/storage/field.h"
#include "operators/element/batch_metrics.h"
#include "operators/element/views.h"

namespace nsfr {

// What all the visits of a sweep share.
struct Task {
  absl::Span<Field> registers;
  Register input = kStateRegister;
  double time = 0;
  const Stage* stage = nullptr;  // Null outside a stage.
  bool measures_rates = false;   // See kMeasuredRates.
  bool gradient_only = false;    // An output wants no viscous fluxes.

  // For the phase kNewState.
  Field* new_state = nullptr;  // Null if the stage forms none.
  bool limits = true;
  bool inspects = true;
  const char* name = "the new state";  // As a fault will call it.
};

// One thread's stay at one batch.
struct Visit {
  Visit(const Task& shared, int batch_index, int thread_index,
        const BatchMetrics& own)
      : task(shared), batch(batch_index), thread(thread_index), metrics(own) {}

  const Task& task;
  int batch;
  int thread;
  BatchMetrics metrics;

  // In a multirate stage that wants no right-hand side here, only the next
  // input is formed.
  bool idle = false;
  // Until then kResidual holds nothing, and the first term overwrites it.
  bool residual_started = false;

  // If not empty, this stands for kUpperFluxes, which later batches will
  // recall.
  OnSides<States> kept_fluxes;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_PASS_VISIT_H_
