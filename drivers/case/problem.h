// A case, resolved into the mesh, the functions and the options that it
// describes.
#ifndef NSFR_DRIVERS_CASE_PROBLEM_H_
#define NSFR_DRIVERS_CASE_PROBLEM_H_

#include <memory>
#include <optional>
#include <vector>

#include "drivers/case/case_file.h"
#include "drivers/case/domain.h"
#include "drivers/case/functions.h"
#include "drivers/case/reference.h"
#include "integrators/stepper.h"
#include "mesh/parallel/communicator.h"
#include "operators/element/scheme.h"

namespace nsfr {

// What a run is to solve. It lasts for the whole run, and holds nothing that
// depends on the partition or on the state.
struct Problem {
  // Reads the mesh and compiles the formulas. Every rank must call it, and all
  // get the same status.
  static absl::StatusOr<std::unique_ptr<const Problem>> Create(
      CaseFile file, const Communicator& ranks);

  const pb::Case& spec() const { return file.spec; }
  const Mesh& mesh() const { return *domain.mesh; }
  // The case's block for one of the mesh's boundaries.
  const pb::Boundary& ConditionAt(int boundary) const {
    return spec().boundary(domain.condition_of_boundary[boundary]);
  }
  // The mesh's boundaries that have report_force.
  std::vector<int> ReportedBoundaries() const;
  // The first value of any formula that was not allowed, as bad input. Every
  // rank must call it.
  absl::Status FormulaError() const {
    return ranks.Agree(functions.errors->first());
  }

  CaseFile file;
  Communicator ranks;
  Domain domain = {};
  CaseFunctions functions = {};
  // The same functions, for points between the nodes. A bad value there is no
  // error, and random() gives its mean.
  CaseFunctions unchecked = {};
  Scheme scheme = {};  // The one that the case asks for.
  StepperOptions stepping = {};
  std::optional<FreeStream> free_stream =
      {};  // If the case has output.reference.
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CASE_PROBLEM_H_
