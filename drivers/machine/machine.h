// What the machine gives this process.
#ifndef NSFR_DRIVERS_MACHINE_MACHINE_H_
#define NSFR_DRIVERS_MACHINE_MACHINE_H_

#include "mesh/parallel/communicator.h"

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

}  // namespace nsfr

#endif  // NSFR_DRIVERS_MACHINE_MACHINE_H_
