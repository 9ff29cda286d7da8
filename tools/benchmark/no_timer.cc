// Preloaded under Valgrind. Highway's shared library calibrates a timer as it
// loads, with an instruction that Valgrind refuses on some virtual machines.
// nsfr never uses that timer.
#include <cstdint>

namespace hwy::platform {

uint64_t TimerResolution() { return 1; }

}  // namespace hwy::platform
