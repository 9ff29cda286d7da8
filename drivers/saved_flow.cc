#include "drivers/saved_flow.h"

#include <string>
#include <utility>
#include <vector>

#include "drivers/case/case_file.h"
#include "drivers/case/options.h"
#include "drivers/case/physics.h"
#include "drivers/checkpoint/checkpoint.h"
#include "drivers/initial/other_mesh.h"
#include "drivers/initial/scalar_scales.h"
#include "drivers/machine/machine.h"
#include "mesh/support/status.h"
#include "operators/diagnostics/troubled_elements.h"

namespace nsfr {

namespace {

// Elements that have shapes, but no neighbours, which sampling does not need.
class LooseElements final : public Mesh {
 public:
  // `coordinates` are [element][node][axis], at the grid of `nodes`.
  LooseElements(int dimension, bool is_axisymmetric, std::vector<double> nodes,
                std::vector<double> coordinates)
      : dimension_(dimension),
        is_axisymmetric_(is_axisymmetric),
        nodes_(std::move(nodes)),
        coordinates_(std::move(coordinates)) {}

  int dimension() const override { return dimension_; }
  int64_t size() const override { return std::ssize(coordinates_) / stride_; }
  const std::vector<std::string>& boundary_names() const override {
    return names_;
  }
  FaceLink Link(int64_t /*element*/, int /*face*/) const override {
    return {.boundary = 0};
  }
  bool is_axisymmetric() const override { return is_axisymmetric_; }
  int64_t FileIndex(int64_t element) const override { return element; }
  std::optional<Point> CartesianWidths(int64_t /*element*/) const override {
    return std::nullopt;
  }
  std::vector<double> Coordinates(
      int64_t element, absl::Span<const double> points) const override {
    return ApplyAlongAll(
        InterpolationMatrix(nodes_, points), dimension_, dimension_,
        absl::MakeSpan(coordinates_).subspan(element * stride_, stride_));
  }

 private:
  int dimension_;
  bool is_axisymmetric_;
  std::vector<double> nodes_;
  std::vector<double> coordinates_;
  int64_t stride_ =
      int64_t{dimension_} * Power(static_cast<int>(nodes_.size()), dimension_);
  std::vector<std::string> names_ = {"all"};
};

}  // namespace

SavedFlow::SavedFlow(std::unique_ptr<Mesh> mesh, const Scheme& scheme)
    : mesh_(std::move(mesh)),
      space_(
          *mesh_, scheme, {},
          DefaultThreads({}, static_cast<double>(mesh_->size()) *
                                 Power(scheme.degree + 1, scheme.dimension))) {}

absl::StatusOr<std::unique_ptr<SavedFlow>> SavedFlow::Open(const Path& path) {
  NSFR_RETURN_IF_ERROR(VerifyCheckpoint(path, {}));
  const auto opened = CheckpointFile::Open(path);
  NSFR_RETURN_IF_ERROR(opened.status());
  const CheckpointFile& checkpoint = **opened;
  const absl::StatusOr<CaseFile> file =
      ParseCase(checkpoint.values().Text("case_text"), path);
  NSFR_RETURN_IF_ERROR(file.status());
  const int dimension = checkpoint.shape().dimension;
  const absl::StatusOr<Equation> equation =
      MakeEquation(file->spec, file->origin, dimension);
  NSFR_RETURN_IF_ERROR(equation.status());
  Scheme scheme = MakeScheme(file->spec, *equation, dimension);
  UseScalarScales(file->spec, RestoreScalarScales(checkpoint.values()), scheme);
  absl::StatusOr<std::vector<double>> coordinates =
      SavedCoordinates(checkpoint);
  NSFR_RETURN_IF_ERROR(coordinates.status());
  std::unique_ptr<SavedFlow> self(new SavedFlow(
      std::make_unique<LooseElements>(dimension, scheme.axisymmetric,
                                      BasisOf(checkpoint).lobatto_points,
                                      *std::move(coordinates)),
      scheme));
  const Space& space = self->space_;
  for (const Slot slot : space.batches().slots()) {
    const auto values = checkpoint.ReadElements(space.FileIndex(slot), 1);
    NSFR_RETURN_IF_ERROR(values.status());
    self->state_.Set(slot, *values);
  }
  space.FillPadding(self->state_);
  if (scheme.shock_capturing) {
    self->indicator_.emplace(space).MeasureRange(self->state_);
    self->troubled_ = TroubledElements(
        self->sensor_.emplace(space, *self->indicator_), self->state_);
  }
  return self;
}

}  // namespace nsfr
