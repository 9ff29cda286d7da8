// Aborts the program on an internal error, which is a bug that no input can
// cause.
#ifndef NSFR_BASIS_DEFECT_H_
#define NSFR_BASIS_DEFECT_H_

#include <cstdio>
#include <cstdlib>
#include <string>

namespace nsfr {

[[noreturn]] inline void Defect(const std::string& what) {
  std::fprintf(stderr, "nsfr has a defect: %s\n", what.c_str());
  std::abort();
}

}  // namespace nsfr

#endif  // NSFR_BASIS_DEFECT_H_
