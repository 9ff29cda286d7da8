#include "operators/solvers/implicit/element_blocks.h"

#include <algorithm>
#include <bit>

namespace nsfr {

std::vector<int8_t> ColourElements(const Mesh& mesh) {
  std::vector<int8_t> colours(mesh.size());
  for (int64_t element = 0; element < mesh.size(); ++element) {
    unsigned taken = 0;
    for (int face = 0; face < 2 * mesh.dimension(); ++face) {
      ForEachNeighbour(mesh, element, face, [&](const FaceLink& link) {
        if (link.element < element) taken |= 1U << colours[link.element];
      });
    }
    colours[element] = static_cast<int8_t>(std::countr_one(taken));
  }
  return colours;
}

ElementBlocks::ElementBlocks(const Space& space)
    : space_(space),
      blocks_(sizeof(double) * block_size_ * space.batches().count() *
              space.lanes()),
      work_(space.threads(), std::vector<double>(size_ * front_.stride())) {
  const std::vector<int8_t> all = ColourElements(space.mesh());
  colours_ = 1 + *std::max_element(all.begin(), all.end());
  for (int batch = 0; batch < space.batches().count(); ++batch) {
    for (int lane = 0; lane < space.lanes(); ++lane)
      colour_.push_back(all[space.batches().element({batch, lane})]);
  }
}

double* ElementBlocks::BlockOf(Slot slot) {
  const int lane =
      slot.lane < space_.batches().filled(slot.batch) ? slot.lane : 0;
  return static_cast<double*>(blocks_.data()) +
         (slot.batch * space_.lanes() + lane) * block_size_;
}

void ElementBlocks::MeasureColumn(const Probe& probe, int colour, int column) {
  const int lanes = space_.lanes();
  const auto inverse_size = [&](Slot slot) {
    return probe.inverse_sizes.batch(
        slot.batch)[column % space_.element().variables * lanes + slot.lane];
  };
  space_.ForEachBatch([&](int batch, int /*thread*/) {
    Scalars values = probe.in.batch(batch);
    Zero(values, probe.in.batch_size());
    for (int lane = 0; lane < lanes; ++lane) {
      if (ColourOf({batch, lane}) == colour)
        values[column * lanes + lane] = 1 / inverse_size({batch, lane});
    }
  });
  probe.multiply();
  space_.ForEachElement([&](Slot slot, int /*thread*/) {
    if (ColourOf(slot) != colour) return;
    ConstScalars from = probe.out.batch(slot.batch) + slot.lane;
    double* to = BlockOf(slot) + column * size_;
    const double scale = inverse_size(slot);
    for (int i = 0; i < size_; ++i) to[i] = scale * from[i * lanes];
  });
}

void ElementBlocks::Factor(const Probe& probe) {
  for (int colour = 0; colour < colours_; ++colour) {
    for (int column = 0; column < size_; ++column)
      MeasureColumn(probe, colour, column);
  }
  space_.ForEachElement([&](Slot slot, int thread) {
    const Columns<double> matrix = {work_[thread].data(), front_.stride()};
    for (int j = 0; j < size_; ++j) {
      std::fill_n(std::copy_n(BlockOf(slot) + j * size_, size_, &matrix(0, j)),
                  kPaddingRows, 0.0);
    }
    front_.Factor(matrix.data, BlockOf(slot));
  });
}

void ElementBlocks::Correct(int colour, const Field& r, Field& z) {
  const int lanes = space_.lanes();
  space_.ForEachElement(
      [&](Slot slot, int thread) {
        if (ColourOf(slot) != colour) return;
        double* x = work_[thread].data();
        ConstScalars from = r.batch(slot.batch) + slot.lane;
        for (int i = 0; i < size_; ++i) x[i] = from[i * lanes];
        std::fill_n(x + size_, kPaddingRows, 0.0);
        front_.Forward(BlockOf(slot), x);
        front_.Backward(BlockOf(slot), x);
        Scalars to = z.batch(slot.batch) + slot.lane;
        for (int i = 0; i < size_; ++i) to[i * lanes] += x[i];
      },
      /*padding=*/true);
}

}  // namespace nsfr
