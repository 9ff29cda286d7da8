// The arguments with which a pass runs.
#ifndef NSFR_OPERATORS_PASS_VISIT_H_
#define NSFR_OPERATORS_PASS_VISIT_H_

#include "absl/types/span.h"
#include "integrators/system.h"
#include "mesh/storage/field.h"
#include "operators/element/batch_metrics.h"
#include "operators/element/views.h"

namespace nsfr {

// What the passes are asked to do in one run over the mesh. All visits share
// it.
struct Task {
  // The arrays of the size of the state. registers[input] is the field kState.
  absl::Span<Field> registers;
  Register input = kStateRegister;
  double time = 0;
  // The Runge-Kutta stage that is evaluated, or null if there is none.
  const Stage* stage = nullptr;
  // The array that will receive du/dt outside a stage, so that it can be
  // prefetched.
  const Field* rhs = nullptr;
  // True if the passes are to report their rates; see step_rate.h.
  bool measures_rates = false;
  // True if an output wants the gradient, but no viscous fluxes.
  bool gradient_only = false;
  // True in those batches of a multirate stage that need no du/dt. Only the
  // next stage's input is formed there.
  bool skips_rhs = false;

  // The state on which the phase kNewState works, or null if none is formed.
  Field* new_state = nullptr;
  bool limits = true;    // Whether the limiter is to act on the new state.
  bool inspects = true;  // Whether the extremes of the new state are wanted.
  const char* name = "the new state";  // What a message calls the new state.
};

// The batch on which a pass is to work, and the thread that does the work.
// Index a Handle with it to get that batch's values.
struct Visit {
  const Task& task;
  int batch;
  int thread;
  BatchMetrics metrics;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_PASS_VISIT_H_
