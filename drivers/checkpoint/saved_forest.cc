#include "drivers/checkpoint/saved_forest.h"

#include <algorithm>
#include <cmath>

#include "drivers/checkpoint/checkpoint.h"
#include "mesh/support/status.h"

namespace nsfr {

namespace {

constexpr int kLeafColumns = 6;

absl::StatusOr<std::vector<Octant>> ReadShareOfLeaves(
    const CheckpointFile& file, size_t dataset, const Communicator& ranks) {
  const Dataset& shape = file.datasets()[dataset];
  if (shape.rows != file.shape().elements ||
      shape.values_per_element() != kLeafColumns)
    return file.Damaged("its leaves have the wrong shape");
  const Partition shares(shape.rows, ranks.size());
  const int64_t first = shares.Begin(ranks.rank());
  const int64_t count = shares.Begin(ranks.rank() + 1) - first;
  std::vector<Octant> leaves;
  if (count == 0) return leaves;
  const absl::StatusOr<std::vector<double>> rows =
      file.ReadElements(first, count, dataset);
  NSFR_RETURN_IF_ERROR(rows.status());
  for (size_t at = 0; at < rows->size(); at += kLeafColumns) {
    const double* row = &(*rows)[at];
    const auto is_count = [](double value, double most) {
      return value >= 0 && value <= most;
    };
    if (!is_count(row[0], 0x1p53) || !is_count(row[1], kMaxLevel) ||
        !is_count(row[5], row[1]) ||
        !std::all_of(row + 2, row + 5, [&](double index) {
          return is_count(index, std::exp2(row[1]) - 1);
        }))
      return file.Damaged("one of its leaves lies outside its root");
    leaves.push_back(
        Octant::At(static_cast<int64_t>(row[0]), static_cast<int>(row[1]),
                   {static_cast<int>(row[2]), static_cast<int>(row[3]),
                    static_cast<int>(row[4])}));
    leaves.back().least_level = static_cast<int>(row[5]);
  }
  return leaves;
}

}  // namespace

Field LeavesField(const Space& space, const RefinedMesh& mesh) {
  Field field = space.NewDoubles(1, kLeafColumns);
  for (size_t i = 0; i < mesh.own().size(); ++i) {
    const Octant& leaf = mesh.own()[i];
    const Slot slot = space.batches().slots()[i];
    const auto [x, y, z] = leaf.Indices();
    field.Set(
        slot,
        {static_cast<double>(mesh.RootFileIndex(space.batches().element(slot))),
         1.0 * leaf.level, 1.0 * x, 1.0 * y, 1.0 * z, 1.0 * leaf.least_level});
  }
  return field;
}

absl::StatusOr<std::optional<Leaves>> ReadLeaves(const CheckpointFile& file,
                                                 const Mesh& roots,
                                                 const Communicator& ranks) {
  const std::optional<size_t> dataset = file.Find(kLeavesName);
  if (!dataset) return std::nullopt;
  NSFR_RETURN_IF_ERROR(VerifyDataset(file, *dataset, ranks));
  const absl::StatusOr<std::vector<Octant>> saved =
      ReadShareOfLeaves(file, *dataset, ranks);
  NSFR_RETURN_IF_ERROR(ranks.Agree(saved.status()));
  return LeavesFromFileOrder(roots, ranks, *saved);
}

}  // namespace nsfr
