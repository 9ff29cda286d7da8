// Measures the peak FLOP rate and memory bandwidth, for the roofline model.
#ifndef NSFR_DRIVERS_BENCHMARKS_PEAK_H_
#define NSFR_DRIVERS_BENCHMARKS_PEAK_H_

#include <string>

namespace nsfr {

// Registers TARGET/peak/fma and TARGET/peak/bandwidth.
void RegisterPeaks(const std::string& target);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_BENCHMARKS_PEAK_H_
