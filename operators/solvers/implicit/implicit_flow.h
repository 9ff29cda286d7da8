// The semidiscretization, as the system that an implicit step solves.
#ifndef NSFR_OPERATORS_SOLVERS_IMPLICIT_IMPLICIT_FLOW_H_
#define NSFR_OPERATORS_SOLVERS_IMPLICIT_IMPLICIT_FLOW_H_

#include <cstdint>
#include <deque>
#include <optional>

#include "integrators/implicit_system.h"
#include "integrators/stage_matrix.h"
#include "operators/solvers/implicit/direct_level.h"
#include "operators/solvers/implicit/element_blocks.h"
#include "operators/solvers/implicit/flow_scales.h"
#include "operators/solvers/implicit/vector_kernels.h"
#include "operators/stage/discretization.h"

namespace nsfr {

// Implements ImplicitSystem with a Discretization and its registers. The
// preconditioner is a direct solve, with a smoother unless that solve is
// at the full degree. At small CFL numbers it is only a scaling. Call Rescale()
// before Dot() or Prepare(). Every rank must make the same calls.
class ImplicitFlow : public virtual ImplicitSystem {
 public:
  // The registers that it needs, for the estimate of memory.
  static constexpr int kRegisters = 6;

  // `discretization` and `plan` must outlive this object.
  ImplicitFlow(Discretization& discretization, const PreconditionerPlan& plan,
               const StiffnessWeights& weights);

  // The number of right-hand sides that it has evaluated.
  int64_t evaluations() const { return evaluations_; }

  Register NewRegister() final;
  Precision precision() const final { return space_.scheme().precision; }
  void Combine(Register target,
               absl::Span<const Combination::Term> terms) final;
  void Dot(Register a, absl::Span<const Register> others,
           double* products) final;
  void Rescale(Register state) final;
  void Rhs(double time, Register state, Register rhs) override;
  absl::Status CheckRhs() final;
  double Prepare(const Linearization& matrix) override;
  void Precondition(Product product, Register in, Register out) final;
  bool HasStrongPreconditioner() const final {
    return plan_.direct && plan_.direct->degree == space_.scheme().degree;
  }

  // Names the element that added the most to the last inner product.
  std::string WhereLastProductIsGreatest() const;

 protected:
  const Space& space() const { return space_; }
  Discretization& discretization() { return discretization_; }
  const FlowScales& scales() const { return scales_; }
  const VectorKernels& kernels() const { return kernels_; }
  Field& operator[](Register index) { return discretization_[index]; }

  // Multiplies each element's values by its entry in `factors`.
  void ScaleElements(const Field& factors, Register in, Register out);

  // Whether each right-hand side is multiplied by its element's own step.
  virtual bool has_local_steps() const { return false; }

 private:
  void Factor(const Linearization& matrix);
  // Returns the register response_, with in - A solution.
  Register Remainder(Product product, Register in, Register solution);
  void SweepLines(Product product, Register in, Register out);
  void WeighElements(double weight);

  Discretization& discretization_;
  const Space& space_;
  const PreconditionerPlan& plan_;
  VectorKernels kernels_ = SelectKernels<VectorKernels>(space_.scheme());
  FlowScales scales_;
  int64_t evaluations_ = 0;
  Field products_;

  Register probed_rhs_ = NewRegister();
  Register probe_ = NewRegister();
  Register response_ = NewRegister();
  StageMatrix probed_{*this};

  // The parts of the preconditioner. Each is made when it is first needed, and
  // used only while `factored_` is true.
  std::optional<DirectLevel> direct_;
  std::deque<DirectLevel> lines_;  // For each colour.
  std::optional<ElementBlocks> blocks_;
  bool factored_ = false;

  // The explicit step that is stable for the matrix, in each element.
  Field stable_steps_ = space_.NewField(1, 1);
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SOLVERS_IMPLICIT_IMPLICIT_FLOW_H_
