#include "drivers/cli/version.h"

#include <cgnslib.h>
#include <metis.h>
#include <muParserDef.h>

#include <array>
#include <nanoflann.hpp>

#include "absl/base/config.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "drivers/checkpoint/checkpoint_file.h"
#include "google/protobuf/stubs/common.h"
#include "hwy/highway.h"
#include "mesh/parallel/communicator.h"
#include "operators/simd/simd.h"
#include "sundials/sundials_config.h"

// Eigen's public headers take seconds to compile.
#if __has_include("Eigen/Version")
#include "Eigen/Version"
#else
#include "Eigen/src/Core/util/Macros.h"
#endif

namespace nsfr {

std::string VersionText() {
  constexpr int kProtobuf = GOOGLE_PROTOBUF_VERSION;
  // From version 5 on, Eigen's first number is the major one.
#ifdef EIGEN_PATCH_VERSION
  constexpr std::array kEigen = {EIGEN_MAJOR_VERSION, EIGEN_MINOR_VERSION,
                                 EIGEN_PATCH_VERSION};
#else
  constexpr std::array kEigen = {EIGEN_WORLD_VERSION, EIGEN_MAJOR_VERSION,
                                 EIGEN_MINOR_VERSION};
#endif
  return absl::StrFormat(
      "nsfr 0.1.0, checkpoint format %d\n"
      "Abseil %d, CGNS %.1f, Eigen %s, HDF5 %s, Highway %d.%d.%d, METIS "
      "%d.%d, "
      "muParser %s, "
      "nanoflann %x.%x, %s, Protocol Buffers %d.%d.%d, "
      "SUNDIALS %s\n"
      "SIMD target %s with %d lanes; available: %s\n",
      kCheckpointFormatVersion, ABSL_LTS_RELEASE_VERSION, CGNS_DOTVERS,
      absl::StrJoin(kEigen, "."), Hdf5Version(), HWY_MAJOR, HWY_MINOR,
      HWY_PATCH, METIS_VER_MAJOR, METIS_VER_MINOR,
      mu::ParserVersion.substr(0, mu::ParserVersion.find(' ')),
      NANOFLANN_VERSION >> 8, NANOFLANN_VERSION >> 4 & 0xF,
      Communicator::Library(), kProtobuf / 1000000, kProtobuf / 1000 % 1000,
      kProtobuf % 1000, SUNDIALS_VERSION, SimdTarget(), SimdLanes(),
      absl::StrJoin(SimdTargets(), ", "));
}

}  // namespace nsfr
