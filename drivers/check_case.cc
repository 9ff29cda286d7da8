#include "drivers/check_case.h"

#include "absl/strings/str_format.h"
#include "drivers/simulation.h"
#include "drivers/text/suggest.h"

namespace nsfr {

absl::StatusOr<std::string> CheckCase(const std::string& case_path,
                                      absl::Span<const std::string> overrides) {
  const Communicator ranks = Communicator::World();
  absl::StatusOr<CaseFile> file = ReadCase(case_path, overrides);
  NSFR_RETURN_IF_ERROR(ranks.Agree(file.status()));
  const auto created = Simulation::Create(*std::move(file), ranks);
  NSFR_RETURN_IF_ERROR(created.status());
  Simulation& simulation = **created;
  NSFR_RETURN_IF_ERROR(simulation.Start());

  const Space& space = simulation.space();
  const Mesh& mesh = space.mesh();
  const MeshQuality& quality = space.shapes().quality();
  uint64_t cartesian = 0;
  for (int batch = 0; batch < space.batches().cartesian_count(); ++batch) {
    cartesian += space.batches().filled(batch);
  }
  return absl::StrFormat(
      "%s is valid\n"
      "size        %d elements in %dD (%d Cartesian), degree %d, %d nodes\n"
      "boundaries  %s\n"
      "quality     least width %.4g, greatest aspect ratio %.4g, least "
      "Jacobian ratio %.4g\n"
      "first step  %.6g\n"
      "memory      %.1f MB for the fields\n",
      case_path, mesh.size(), mesh.dimension(), ranks.WrappingSum(cartesian),
      space.scheme().degree, mesh.size() * space.element().nodes,
      QuotedList(mesh.boundary_names()), quality.least_width,
      quality.greatest_aspect_ratio, quality.least_jacobian_ratio,
      simulation.stepper().ProposedStep(), simulation.bytes_needed() / 1e6);
}

}  // namespace nsfr
