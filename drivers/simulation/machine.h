// What the machine gives this process, and what a case would take of it.
#ifndef NSFR_DRIVERS_SIMULATION_MACHINE_H_
#define NSFR_DRIVERS_SIMULATION_MACHINE_H_

#include <cstdint>

#include "mesh/communicator.h"
#include "mesh/mesh.h"
#include "operators/element/forcing.h"
#include "operators/element/scheme.h"

namespace nsfr {

// This rank's share of the cores, or fewer if `values` in the state are too few
// to keep them busy. Affinity, a container's quota and OMP_NUM_THREADS all
// count. Every rank calls it.
int DefaultThreads(const Communicator& ranks, double values);

// With OMP_PROC_BIND or OMP_PLACES, OpenMP binds the first thread to one core,
// and whatever that starts inherits the binding. This widens it to all places.
void UnbindThisThread();

// This rank's share of the memory. Every rank calls it.
double AvailableBytes(const Communicator& ranks);

double PeakResidentBytes();

// For all ranks together, with `registers` copies of the state.
double BytesNeeded(const Mesh& mesh, const Scheme& scheme, int registers,
                   const Forcing& forcing);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_SIMULATION_MACHINE_H_
