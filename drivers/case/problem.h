// A case, resolved into the mesh, the functions and the options that it
// describes.
#ifndef NSFR_DRIVERS_CASE_PROBLEM_H_
#define NSFR_DRIVERS_CASE_PROBLEM_H_

#include <memory>
#include <optional>
#include <vector>

#include "absl/strings/str_cat.h"
#include "drivers/case/case_file.h"
#include "drivers/case/domain.h"
#include "drivers/case/functions.h"
#include "drivers/case/reference.h"
#include "integrators/stepper.h"
#include "mesh/parallel/communicator.h"
#include "operators/element/scheme.h"

namespace nsfr {

// The problem that a run solves. It lives for the whole run, and holds nothing
// that depends on the partition or on the state.
struct Problem {
  // Reads the mesh and compiles the formulas. Every rank must call it, and all
  // get the same status.
  static absl::StatusOr<std::unique_ptr<const Problem>> Create(
      CaseFile file, const Communicator& ranks);

  const pb::Case& spec() const { return file.spec; }
  // The mesh before any refinement.
  const Mesh& mesh() const { return *domain.mesh; }
  // The case's block for one of the mesh's boundaries.
  const pb::Boundary& ConditionAt(int boundary) const {
    return spec().boundary(domain.condition_of_boundary[boundary]);
  }
  bool HasWallModel(int boundary) const {
    return ConditionAt(boundary).no_slip_wall().wall_model();
  }
  // The path of that block, such as "boundary[1]".
  std::string FieldAt(int boundary) const {
    return absl::StrCat("boundary[", domain.condition_of_boundary[boundary],
                        "]");
  }
  // The mesh's boundaries whose block has a flag, such as report_force.
  std::vector<int> BoundariesWith(bool (pb::Boundary::*flag)() const) const;
  // The first invalid value that any of `functions` has given, as a bad-input
  // error, or OK. Every rank must call it, and all get the same status.
  absl::Status FormulaError() const {
    return ranks.Agree(functions.errors->first());
  }

  CaseFile file;
  Communicator ranks;
  // What the machine offers this rank: memory in bytes, and DefaultThreads()
  // for any amount of work.
  double available_bytes = 0;
  int cores = 1;

  Domain domain = {};
  CaseFunctions functions = {};
  // A second copy of `functions`, for sampling between the nodes.
  // FormulaError() ignores its invalid values, and its random() returns the
  // mean.
  CaseFunctions unchecked = {};
  // The scheme that the case asks for.
  Scheme scheme = {};
  StepperOptions stepping = {};
  // Set only if the case has output.reference.
  std::optional<FreeStream> free_stream = {};
  std::optional<Point> moment_about = {};
  std::string tables = {};  // See FingerprintOfTables().
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CASE_PROBLEM_H_
