// Selects the kernels for a scheme's equation and precision, and for this
// machine's SIMD target.
#ifndef NSFR_OPERATORS_SIMD_DISPATCH_H_
#define NSFR_OPERATORS_SIMD_DISPATCH_H_

#include <string_view>
#include <vector>

#include "basis/defect.h"
#include "operators/element/scheme.h"

namespace nsfr {

// The registry of the compiled variants of one struct of kernels. Each variant
// registers itself as the program starts; see NSFR_EXPORT_KERNELS in
// kernel-inl.h. Select() ends the program if no variant matches.
template <class Kernels>
class KernelTable {
 public:
  struct Row {
    std::string_view equation;  // The equation's title, or empty for all.
    Precision precision;
    Kernels (*select)(const Scheme& scheme);
  };

  explicit KernelTable(const Row& row) { Rows().push_back(row); }

  static Kernels Select(const Scheme& scheme, Precision precision) {
    for (const Row& row : Rows()) {
      if (row.precision == precision &&
          (row.equation.empty() || row.equation == scheme.traits().title)) {
        return row.select(scheme);
      }
    }
    Defect("an equation has no kernels: is it in flux/equations.bzl?");
  }

 private:
  static std::vector<Row>& Rows() {
    static std::vector<Row> rows;
    return rows;
  }
};

// The kernels for the scheme's equation, in the scheme's precision.
template <class Kernels>
Kernels SelectKernels(const Scheme& scheme) {
  return KernelTable<Kernels>::Select(scheme, scheme.precision);
}

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SIMD_DISPATCH_H_
