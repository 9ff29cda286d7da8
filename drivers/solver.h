// Steps a case from C++, with its state in the caller's hands. It writes none
// of the case's outputs: RunCase() does that.
//
//   auto solver = nsfr::Solver::FromFile("pulse.textproto").value();
//   if (solver.Advance(0.25).ok()) Use(solver.State());
#ifndef NSFR_DRIVERS_SOLVER_H_
#define NSFR_DRIVERS_SOLVER_H_

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "drivers/point_values.h"

namespace nsfr {

struct SolverOptions {
  std::vector<std::string> overrides = {};  // Each "path=value".
  int threads = 0;                          // If 0, as many as are useful.
  // MPI_Comm_c2f() of the ranks that are to share the mesh. Without it this
  // process solves the case alone, and MPI is not used.
  std::optional<int> communicator = {};
};

// A square sparse matrix, as its entries that are not zero, in no order.
struct SparseMatrix {
  std::vector<int32_t> rows;
  std::vector<int32_t> columns;
  std::vector<double> values;
  // An estimate of the relative error of its product with a vector.
  double error = 0;
};

// A state is this rank's part, as [element][node][variable]. The order of the
// nodes and the variables is that of a checkpoint, and so is that of the
// elements: see elements(). With `adapt`, each step may change the elements.
//
// Bad input is InvalidArgument and a lack of memory is ResourceExhausted.
// Neither ends the process. Several solvers can live at once, each used by one
// thread at a time. Under MPI every rank must call each function that returns a
// status, Measure() and Warnings().
class Solver {
 public:
  // Is called after each step. An error stops Advance(), and is returned.
  using Observer = std::function<absl::Status(const Solver& solver)>;

  // The solver starts with the case's initial state. Paths in a `text` are
  // relative to the working directory.
  static absl::StatusOr<Solver> FromFile(const std::string& path,
                                         const SolverOptions& options = {});
  static absl::StatusOr<Solver> FromText(const std::string& text,
                                         const SolverOptions& options = {});
  Solver(Solver&& other) noexcept;
  Solver& operator=(Solver&& other) noexcept;
  ~Solver();

  // Takes one step, or makes one iteration of a steady case. It is an error
  // once the case has finished(). After a failure the solver has its last good
  // state. Steps land on the times of the case's outputs, as those of `nsfr
  // run` do, and so have its bits.
  absl::Status Step();
  // Takes steps until the last one ends on `time`, which must not be past the
  // case's time.end.
  absl::Status Advance(double time);
  // Takes the next step of Advance(time), unless that would take none. Returns
  // whether it has.
  absl::StatusOr<bool> StepTowards(double time);
  void AddObserver(Observer observer);

  double time() const;
  int64_t steps() const;
  // Whether it has reached time.end or time.max_steps, or has converged.
  bool finished() const;

  // The conservative variables.
  std::vector<double> State() const;
  // A state of the wrong size, or one that is not physical, is refused and
  // changes nothing. A steady solve starts anew from it.
  absl::Status SetState(std::span<const double> state);
  // The right-hand side du/dt of any state, at any time. It does not change the
  // course of the run.
  absl::StatusOr<std::vector<double>> Rhs(std::span<const double> state,
                                          double time);

  // What Rhs() takes from the last step, and not from its arguments, such as
  // the force of source.bulk_velocity. Usually nothing.
  std::vector<std::string> MemoryInRhs() const;
  // The derivative of Rhs() at the present state and time, by central
  // differences. Its rows and columns count the values of State(). It needs the
  // whole mesh on one rank. An error from `proceed`, if given, stops it.
  absl::StatusOr<SparseMatrix> Jacobian(
      const std::function<absl::Status()>& proceed = nullptr);

  // The flow at `points`, which are [point][axis]. Every rank must give the
  // same points, and gets the values at all of them.
  absl::StatusOr<PointValues> Sample(std::span<const double> points);
  // The names and the values of the history's columns for the present state.
  // The entropy's change counts from the last state that was set.
  std::vector<std::pair<std::string, double>> Measure();
  // Writes a checkpoint, from which a case can start with initial.checkpoint.
  absl::Status Save(const std::string& path);

  // The number of ranks that share the mesh.
  int ranks() const;
  // The places of this rank's elements in the mesh file, in rising order.
  std::vector<int64_t> elements() const;
  int nodes_per_element() const;
  int variables() const;
  int dimension() const;
  // Of the nodes, as [element][node][axis].
  std::vector<double> Coordinates() const;
  // The volume that each node stands for, as [element][node].
  std::vector<double> Weights() const;

  // The warnings that `nsfr run` would have given up to this state.
  std::vector<std::string> Warnings();

 private:
  class Implementation;

  explicit Solver(std::unique_ptr<Implementation> implementation);

  std::unique_ptr<Implementation> implementation_;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_SOLVER_H_
