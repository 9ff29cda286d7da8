#include "drivers/output/checkpoint.h"

#include <cmath>

#include "drivers/output/fingerprint.h"
#include "drivers/text/status.h"

namespace nsfr {

namespace {

void SaveStepper(const StepperState& state, pb::CheckpointHeader& header) {
  header.set_time(state.time);
  header.set_steps(state.steps);
  header.set_rejected_steps(state.rejected_steps);
  header.set_limited_steps(state.limited_steps);
  header.set_dt(state.dt);
  header.set_gamma(state.gamma);
  header.set_entropy_correction(state.entropy_correction);
  header.set_next_dt(state.next_dt);
  header.set_previous_error(state.previous_error);
  header.set_longest_step(state.longest_step);
  header.set_crawling_steps(state.crawling_steps);
}

absl::Status CheckFit(const CheckpointFile& file, const Space& space) {
  const pb::CheckpointHeader& header = file.header();
  const auto mismatch = [&](const auto&... how) {
    return BadInput(file.path().string(),
                    ": the checkpoint does not match the case: ", how...);
  };
  const Mesh& mesh = space.mesh();
  if (header.elements() != mesh.size() ||
      header.dimension() != mesh.dimension()) {
    return mismatch("its mesh has ", header.elements(), " elements in ",
                    header.dimension(), "D, and the case's has ", mesh.size(),
                    " in ", mesh.dimension(), "D");
  }
  if (header.variables() != space.scheme().variables()) {
    return mismatch("one is of Burgers' equation and the other of a gas");
  }
  if (!(std::abs(MeshFingerprint(space)[0] - header.mesh_fingerprint()) <=
        1e-13 * header.mesh_scale())) {
    return mismatch(
        "its mesh has other coordinates, or another order of elements");
  }
  return absl::OkStatus();
}

}  // namespace

absl::Status WriteCheckpoint(const Path& path, const Space& space,
                             const Field& state, const StepperState& stepper,
                             pb::CheckpointHeader header) {
  const Scheme& scheme = space.scheme();
  header.set_state_hash(StateHash(space, state));
  header.set_elements(space.mesh().size());
  header.set_dimension(scheme.dimension);
  header.set_degree(scheme.degree);
  header.set_variables(scheme.variables());
  header.set_nodes(scheme.nodes == NodeSet::kGauss ? "GAUSS" : "LOBATTO");
  const auto [fingerprint, scale] = MeshFingerprint(space);
  header.set_mesh_fingerprint(fingerprint);
  header.set_mesh_scale(scale);
  SaveStepper(stepper, header);

  return ReplaceFile(
      space.ranks(), path,
      [&](const Path& temporary) {
        return StartCheckpointFile(temporary, header);
      },
      [&](const File& file, int64_t offset) {
        for (const Slot slot : space.batches().slots()) {
          const std::vector<double> values = state.Get(slot);
          const auto bytes =
              static_cast<int64_t>(values.size() * sizeof(double));
          NSFR_RETURN_IF_ERROR(file.WriteAt(
              offset + space.FileIndex(slot) * bytes, values.data(), bytes));
        }
        return absl::OkStatus();
      });
}

absl::Status RestoreState(const CheckpointFile& file, const Space& space,
                          Field& state) {
  NSFR_RETURN_IF_ERROR(CheckFit(file, space));
  const pb::CheckpointHeader& header = file.header();
  const LineBasis saved(
      static_cast<int>(header.degree()),
      header.nodes() == "GAUSS" ? NodeSet::kGauss : NodeSet::kLobatto);
  const std::vector<double>& points = space.element().basis.rule.points;
  const Matrix to_new = InterpolationMatrix(saved.rule.points, points);
  // Each thread touches its own batches first, so that they live near it.
  space.ForEachBatch([&](int batch, int /*thread*/) {
    std::fill_n(state.batch(batch), state.batch_size(), 0.0);
  });
  uint64_t hash = 0;
  const auto read = [&]() -> absl::Status {
    for (int batch = 0; batch < space.batches().count(); ++batch) {
      for (int lane = 0; lane < space.lanes(); ++lane) {
        const int64_t index = space.FileIndex({batch, lane});
        absl::StatusOr<std::vector<double>> values = file.ReadElement(index);
        NSFR_RETURN_IF_ERROR(values.status());
        if (lane < space.batches().filled(batch))
          hash += ElementHash(index, *values);
        if (saved.rule.points != points) {
          values = ApplyAlongAll(to_new, space.element().dimension,
                                 state.components(), *values);
        }
        state.Set({batch, lane}, *values);
      }
    }
    return absl::OkStatus();
  };
  NSFR_RETURN_IF_ERROR(space.ranks().Agree(read()));
  if (HashText(space.ranks().WrappingSum(hash)) != header.state_hash()) {
    return file.Damaged("its state does not match its checksum");
  }
  return absl::OkStatus();
}

StepperState RestoreStepper(const pb::CheckpointHeader& header) {
  return {.time = header.time(),
          .steps = header.steps(),
          .rejected_steps = header.rejected_steps(),
          .limited_steps = header.limited_steps(),
          .dt = header.dt(),
          .gamma = header.gamma(),
          .entropy_correction = header.entropy_correction(),
          .next_dt = header.next_dt(),
          .previous_error = header.previous_error(),
          .longest_step = header.longest_step(),
          .crawling_steps = header.crawling_steps()};
}

}  // namespace nsfr
