#include "drivers/machine/machine.h"

#include <dlfcn.h>
#include <omp.h>
#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <string>
#include <vector>

#include "drivers/machine/control_group.h"

namespace nsfr {

namespace {

// With less work than this, a thread costs more to wake than it saves.
constexpr double kLeastValuesPerThread = 6000;

double AddressSpaceLimit() {
  rlimit address_space = {RLIM_INFINITY, RLIM_INFINITY};
  getrlimit(RLIMIT_AS, &address_space);
  return static_cast<double>(address_space.rlim_cur);
}

// A size that the kernel reports of this process, in bytes.
double ProcessBytes(const std::string& label) {
  std::ifstream status("/proc/self/status");
  std::string word;
  while (status >> word && word != label) {
  }
  double kilobytes = 0;
  status >> kilobytes;
  return 1024 * kilobytes;
}

}  // namespace

int DefaultThreads(const Communicator& ranks, double values) {
  const double threads = std::min(
      {static_cast<double>(omp_get_max_threads()),
       static_cast<double>(sysconf(_SC_NPROCESSORS_ONLN)) /
           ranks.ranks_on_node(),
       RankShare(CoreLimits(), ranks),
       static_cast<double>(omp_get_num_procs()) / ranks.ranks_on_same_cores()});
  return UsefulThreads(static_cast<int>(threads), values);
}

int UsefulThreads(int cores, double values) {
  return std::max(
      static_cast<int>(std::min<double>(cores, values / kLeastValuesPerThread)),
      1);
}

namespace {

// The arguments are an OpenMP library's functions that list its places.
void WidenToPlaces(decltype(&omp_get_num_places) count_places,
                   decltype(&omp_get_place_num_procs) count_cores,
                   decltype(&omp_get_place_proc_ids) list_cores) {
  cpu_set_t cores;
  CPU_ZERO(&cores);
  for (int place = 0; place < count_places(); ++place) {
    std::vector<int> ids(count_cores(place));
    list_cores(place, ids.data());
    for (const int id : ids) CPU_SET(id, &cores);
  }
  if (CPU_COUNT(&cores) > 0) sched_setaffinity(0, sizeof cores, &cores);
}

#ifdef KMP_VERSION_MAJOR
// This build has LLVM's OpenMP, but muParser brings GCC's too. That binds the
// thread as it is loaded, and LLVM's would then take one core for the machine.
[[gnu::constructor]] void UndoTheOtherBinding() {
  void* other = dlopen("libgomp.so.1", RTLD_LAZY | RTLD_NOLOAD);
  if (other == nullptr) return;
  const auto its = [&]<class Function>(Function /*own*/, const char* name) {
    return reinterpret_cast<Function>(dlsym(other, name));
  };
  WidenToPlaces(its(&omp_get_num_places, "omp_get_num_places"),
                its(&omp_get_place_num_procs, "omp_get_place_num_procs"),
                its(&omp_get_place_proc_ids, "omp_get_place_proc_ids"));
  dlclose(other);
}
#endif

}  // namespace

void UnbindThisThread() {
  WidenToPlaces(&omp_get_num_places, &omp_get_place_num_procs,
                &omp_get_place_proc_ids);
}

double AvailableBytes(const Communicator& ranks) {
  const double physical = static_cast<double>(sysconf(_SC_PHYS_PAGES)) *
                          static_cast<double>(sysconf(_SC_PAGESIZE));
  return std::min({physical / ranks.ranks_on_node(),
                   RankShare(MemoryLimits(), ranks), AddressSpaceLimit()});
}

double UsedBytes(double available) {
  return ProcessBytes(AddressSpaceLimit() <= available ? "VmSize:" : "VmRSS:");
}

// Unlike getrusage, this does not count what the parent held before exec.
double PeakResidentBytes() { return ProcessBytes("VmHWM:"); }

}  // namespace nsfr
