#include "drivers/cli/check_case.h"

#include <algorithm>

#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "drivers/case/mesh_source.h"
#include "drivers/case/method.h"
#include "drivers/machine/machine.h"
#include "drivers/observers/observers.h"
#include "drivers/output/state_ranges.h"
#include "drivers/simulation/simulation.h"
#include "drivers/text/suggest.h"
#include "drivers/warnings/checklist.h"
#include "mesh/forest/octant.h"
#include "mesh/structured/agglomeration.h"

namespace nsfr {

namespace {

std::string RangeLines(const Scheme& scheme, const std::vector<Range>& ranges) {
  std::string lines;
  const Range* range = ranges.data();
  const Quantities quantities = scheme.QuantitiesIn(kInRanges);
  for (const Quantity& row : quantities.rows()) {
    absl::StrAppendFormat(&lines, "%-11s %.6g to %.6g\n",
                          row.title != nullptr ? row.title : row.name,
                          range->least, range->most);
    ++range;
  }
  return lines;
}

std::string StepLines(Simulation& simulation) {
  if (simulation.in_time() == nullptr) return "";
  const double first = simulation.in_time()->stepper().ProposedStep();
  return absl::StrFormat(
      "first step  %.6g\nstable step %.6g%s\n", first,
      simulation.in_time()->StabilityLimit(),
      ImplicitTableauOf(simulation.spec().time()) ? " for SSPRK104" : "");
}

std::string LevelsLine(const Levels& levels) {
  if (levels.of_elements.empty()) return "";
  std::vector<std::string> parts;
  parts.reserve(levels.stages.size());
  for (int level = 0; level < std::ssize(levels.stages); ++level)
    parts.push_back(absl::StrFormat(
        "%d take %d stages", std::ranges::count(levels.of_elements, level),
        levels.stages[level]));
  return "levels      of the elements, " + absl::StrJoin(parts, ", ") + "\n";
}

// Every rank must call it.
std::string RefinementLine(const Space& space) {
  const Mesh& mesh = space.mesh();
  if (&mesh == &mesh.roots()) return "";
  std::vector<int64_t> counts(kMaxLevel + 1);
  for (const Slot slot : space.batches().slots())
    ++counts[mesh.RefinementLevel(space.batches().element(slot))];
  std::vector<std::string> parts;
  for (int level = 0; level <= kMaxLevel; ++level) {
    if (const uint64_t count = space.ranks().WrappingSum(counts[level]);
        count > 0)
      parts.push_back(absl::StrFormat("%d at level %d", count, level));
  }
  return absl::StrFormat("refinement  of %d elements into %s\n",
                         mesh.roots().size(), absl::StrJoin(parts, ", "));
}

std::string PreconditionerLine(const Simulation& simulation) {
  const PreconditionerPlan& plan =
      simulation.discrete().memory().preconditioner;
  std::vector<std::string> parts;
  if (plan.direct) {
    parts.push_back(absl::StrFormat("sparse factors of degree %d (%.1f MB)",
                                    plan.direct->degree,
                                    plan.direct->most_bytes / 1e6));
  }
  if (!plan.lines.empty())
    parts.push_back(
        absl::StrFormat("lines of elements (%.1f MB)",
                        plan.OfLines(&DirectPlan::most_bytes) / 1e6));
  if (plan.blocks)
    parts.push_back(
        absl::StrFormat("element blocks (%.1f MB)", plan.block_bytes / 1e6));
  return parts.empty() ? ""
                       : "solver      " + absl::StrJoin(parts, " and ") + "\n";
}

// Suggests mesh.file.agglomerate for a structured grid that has none. The value
// is the greatest that suits the grid and that the scheme's degree can follow.
std::string AgglomerateLine(const Problem& problem) {
  const pb::Mesh& source = problem.spec().mesh();
  std::error_code ignored;
  if (problem.domain.blocks.empty() || source.file().has_agglomerate() ||
      !std::filesystem::is_regular_file(MeshPath(source), ignored))
    return "";
  const auto max_bytes = static_cast<int64_t>(AvailableBytes(problem.ranks));
  const absl::StatusOr<MeshPlan> plan = PlanOf(problem.file);
  if (!plan.ok() || problem.ranks.rank() != 0) return "";
  const absl::StatusOr<Cells> cells =
      ReadCells(MeshPath(source), *plan, max_bytes);
  if (!cells.ok()) return "";
  constexpr int kMostSuggested = 5;
  std::vector<int> values =
      TryAgglomerations(*cells, *plan, kMostSuggested).sound;
  // Periodic sides must still match.
  std::erase_if(values, [&, trial = *plan](int value) mutable {
    trial.agglomerate = value;
    return !UnstructuredMesh::Create(Agglomerate(cells, trial), trial).ok();
  });
  if (values.empty()) return "";
  int value = values[0];
  for (const int other : values) {
    if (other <= problem.scheme.degree) value = other;
  }
  return absl::StrFormat(
      "hint        each cell is a straight element. mesh.file.agglomerate=%d "
      "makes curved ones of %d cells along each axis%s\n",
      value, value,
      value > problem.scheme.degree
          ? absl::StrFormat(", for a degree of %d or more", value)
          : "");
}

}  // namespace

absl::StatusOr<std::string> CheckCase(const std::string& case_path,
                                      absl::Span<const std::string> overrides) {
  const Communicator ranks = Communicator::World();
  absl::StatusOr<CaseFile> file = ReadCase(case_path, overrides);
  NSFR_RETURN_IF_ERROR(ranks.Agree(file.status()));
  const auto created = Simulation::Create(*std::move(file), ranks);
  NSFR_RETURN_IF_ERROR(created.status());
  Simulation& simulation = **created;
  NSFR_RETURN_IF_ERROR(Observers::Check(simulation));
  NSFR_RETURN_IF_ERROR(simulation.Start());
  for (const std::string& warning :
       Checklist().Run(Occasion::kStart, simulation))
    PrintWarning(ranks, warning);

  const Space& space = simulation.space();
  const Mesh& mesh = space.mesh();
  const MeshQuality& quality = space.metrics().quality();
  uint64_t cartesian = 0;
  for (int batch = 0; batch < space.batches().cartesian_count(); ++batch) {
    cartesian += space.batches().filled(batch);
  }

  // Every rank must take part in these, in one order.
  cartesian = ranks.WrappingSum(cartesian);
  const std::vector<Range> ranges =
      MeasureRanges(space, simulation.system().state());
  const std::string steps = LevelsLine(space.levels()) + StepLines(simulation);
  const Problem& problem = simulation.problem();
  const std::string refinement = RefinementLine(space);
  const std::string origin = SplitLine(problem.domain.split) +
                             BlocksLine(problem.domain.blocks) +
                             AgglomerateLine(problem) + refinement;
  return absl::StrFormat(
      "%s is valid\n"
      "size        %d elements in %dD (%d Cartesian), degree %d, %d nodes\n"
      "%sboundaries  %s\n"
      "quality     least width %.4g, greatest aspect ratio %.4g, least "
      "Jacobian ratio %.4g\n"
      "%s"
      "%s%s"
      "memory      %.1f MB for the fields\n",
      case_path, mesh.size(), mesh.dimension(), cartesian,
      space.scheme().degree, mesh.size() * space.element().nodes, origin,
      QuotedList(mesh.boundary_names()), quality.least_width,
      quality.greatest_aspect_ratio, quality.least_jacobian_ratio,
      RangeLines(space.scheme(), ranges), steps, PreconditionerLine(simulation),
      simulation.discrete().memory().bytes / 1e6);
}

}  // namespace nsfr
