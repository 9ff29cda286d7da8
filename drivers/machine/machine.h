// The cores and the memory that are available to this process.
#ifndef NSFR_DRIVERS_MACHINE_MACHINE_H_
#define NSFR_DRIVERS_MACHINE_MACHINE_H_

#include "mesh/parallel/communicator.h"

namespace nsfr {

// The most threads that a user may ask for in one rank.
inline constexpr int kMaxThreads = 4096;

// The number of threads for this rank: its share of the cores, or fewer if
// `values`, the count of numbers in its part of the state, is too small to keep
// them busy. CPU affinity, a container's quota and OMP_NUM_THREADS all limit
// the result. Every rank must call it.
int DefaultThreads(const Communicator& ranks, double values);

// As many of `cores` threads as `values` can keep busy.
int UsefulThreads(int cores, double values);

// Widens the calling thread's CPU affinity to all OpenMP places. With
// OMP_PROC_BIND or OMP_PLACES, OpenMP binds the first thread to one core, and
// any thread or process that it starts would inherit the binding.
void UnbindThisThread();

// This rank's share of the memory. Every rank calls it.
double AvailableBytes(const Communicator& ranks);

// How much of AvailableBytes() this process takes now. Under a limit on its
// address space, that counts the pages that it has not touched too.
double UsedBytes(double available);

double PeakResidentBytes();

}  // namespace nsfr

#endif  // NSFR_DRIVERS_MACHINE_MACHINE_H_
