#include "drivers/output/checkpoint.h"

#include <algorithm>
#include <cmath>

#include "drivers/output/fingerprint.h"
#include "drivers/text/shared_writer.h"
#include "drivers/text/status.h"
#include "mesh/partition.h"

namespace nsfr {

namespace {

// Each rank writes or reads about this much at a time.
constexpr int64_t kChunkBytes = 4 * SharedWriter::kBlockBytes;

int64_t ElementsIn(int64_t bytes, int64_t values_per_element) {
  return std::max<int64_t>(bytes / (values_per_element * 8), 1);
}

// The file has the mesh file's order, so a rank's elements are scattered in it.
// The ranks go through it together, a stretch at a time.
absl::Status WriteState(const File& file, int64_t offset, const Space& space,
                        const Field& state) {
  std::vector<std::pair<int64_t, Slot>> own;
  for (const Slot slot : space.batches().slots())
    own.emplace_back(space.FileIndex(slot), slot);
  std::sort(own.begin(), own.end(),
            [](const auto& a, const auto& b) { return a.first < b.first; });
  const int64_t size = space.element().nodes * state.components();
  const int64_t bytes = size * static_cast<int64_t>(sizeof(double));
  const int64_t stretch =
      ElementsIn(std::min(space.ranks().size(), 64) * kChunkBytes, size);
  SharedWriter writer(space.ranks(), file);
  auto next = own.begin();
  for (int64_t first = 0; first < space.mesh().size(); first += stretch) {
    for (; next != own.end() && next->first < first + stretch; ++next)
      writer.Add(offset + next->first * bytes, state.Get(next->second).data(),
                 bytes);
    NSFR_RETURN_IF_ERROR(writer.Flush());
  }
  return absl::OkStatus();
}

absl::Status CheckHash(const CheckpointFile& file, uint64_t hash) {
  if (HashText(hash) == file.header().state_hash()) return absl::OkStatus();
  return file.Damaged("its state does not match its checksum");
}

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
    return mismatch("its state has ", header.variables(),
                    " variables, and that of ", space.scheme().traits().title,
                    " has ", space.scheme().variables());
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
  header.set_nodes(scheme.node_set == NodeSet::kGauss ? "GAUSS" : "LOBATTO");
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
        return WriteState(file, offset, space, state);
      },
      [&](const Path& temporary) {
        const absl::Status status = VerifyCheckpoint(temporary, space.ranks());
        if (status.ok()) return status;
        return absl::UnavailableError(
            absl::StrCat("cannot write ", path.string(),
                         ": it does not read back as it was written (",
                         status.message(), ")"));
      });
}

absl::Status VerifyCheckpoint(const Path& path, const Communicator& ranks) {
  const auto opened = CheckpointFile::Open(path);
  NSFR_RETURN_IF_ERROR(ranks.Agree(opened.status()));
  const CheckpointFile& file = **opened;
  const Partition shares(file.header().elements(), ranks.size());
  const int64_t end = shares.Begin(ranks.rank() + 1);
  const int64_t size = file.values_per_element();
  const int64_t chunk = ElementsIn(kChunkBytes, size);
  uint64_t hash = 0;
  const auto read = [&]() -> absl::Status {
    for (int64_t first = shares.Begin(ranks.rank()); first < end;
         first += chunk) {
      const int64_t count = std::min(chunk, end - first);
      const auto values = file.ReadElements(first, count);
      NSFR_RETURN_IF_ERROR(values.status());
      for (int64_t i = 0; i < count; ++i) {
        hash += ElementHash(first + i,
                            absl::MakeSpan(*values).subspan(i * size, size));
      }
    }
    return absl::OkStatus();
  };
  NSFR_RETURN_IF_ERROR(ranks.Agree(read()));
  return CheckHash(file, ranks.WrappingSum(hash));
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
        absl::StatusOr<std::vector<double>> values =
            file.ReadElements(index, 1);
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
  return CheckHash(file, space.ranks().WrappingSum(hash));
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
