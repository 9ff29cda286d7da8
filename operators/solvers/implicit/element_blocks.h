// The diagonal blocks of a matrix, one to an element, for a block Gauss-Seidel
// sweep. The elements are coloured so that no two neighbours match, and those
// of one colour are solved for together.
#ifndef NSFR_OPERATORS_SOLVERS_IMPLICIT_ELEMENT_BLOCKS_H_
#define NSFR_OPERATORS_SOLVERS_IMPLICIT_ELEMENT_BLOCKS_H_

#include <cstdint>
#include <vector>

#include "operators/solvers/implicit/probe.h"
#include "operators/solvers/sparse/front.h"
#include "operators/space/space.h"

namespace nsfr {

// A colour for each element, which differs from those across its faces. It
// covers the whole mesh, so that it does not depend on the partition.
std::vector<int8_t> ColourElements(const Mesh& mesh);

// The block Gauss-Seidel smoother. Call Factor() once for each matrix. A sweep
// is then one Correct() for each colour, with the residual updated in between.
// `space` must outlive it.
class ElementBlocks {
 public:
  explicit ElementBlocks(const Space& space);

  int colours() const { return colours_; }

  // Assembles the blocks by probing, and factors them. Every rank must call it.
  void Factor(const Probe& probe);

  // z += D^-1 r in the elements of one colour, where D is an element's block.
  void Correct(int colour, const Field& r, Field& z);

 private:
  int ColourOf(Slot slot) const {
    return colour_[slot.batch * space_.lanes() + slot.lane];
  }

  // A padding lane shares the block of the lane that it repeats.
  double* BlockOf(Slot slot);

  void MeasureColumn(const Probe& probe, int colour, int column);

  const Space& space_;
  int size_ = space_.element().nodes * space_.element().variables;
  DenseKernels kernels_ = SelectDenseKernels();
  Front front_{kernels_, size_, size_};
  size_t block_size_ = front_.FactorSize();
  int colours_ = 0;
  std::vector<int8_t> colour_;
  MappedBuffer blocks_;  // Each element's block, which its factors overwrite.
  std::vector<std::vector<double>> work_;  // For each thread.
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SOLVERS_IMPLICIT_ELEMENT_BLOCKS_H_
