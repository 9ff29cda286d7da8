// A register of an ImplicitSystem as an N_Vector of SUNDIALS, whose solvers
// then use the system's own linear combinations and inner products.
#ifndef NSFR_INTEGRATORS_REGISTER_VECTOR_H_
#define NSFR_INTEGRATORS_REGISTER_VECTOR_H_

#include "integrators/implicit_system.h"
#include "sundials/sundials_nvector.h"

namespace nsfr {

// Owns one N_Vector, which For() points at any register without copying it. The
// vector has only the operations that GMRES and Newton's method use. Each clone
// that SUNDIALS makes of it allocates a new register.
class RegisterVector {
 public:
  // `system` must outlive the vector and its clones.
  explicit RegisterVector(ImplicitSystem& system);
  ~RegisterVector();
  RegisterVector(const RegisterVector&) = delete;
  RegisterVector& operator=(const RegisterVector&) = delete;

  SUNContext context() const { return context_; }

  // The N_Vector for this register. The next call points the same N_Vector
  // elsewhere, so two registers at once need two RegisterVectors.
  N_Vector For(Register index);

 private:
  SUNContext context_ = nullptr;
  N_Vector vector_;
};

// The register behind a result of RegisterVector::For(), or behind its clone.
Register RegisterOf(N_Vector vector);

}  // namespace nsfr

#endif  // NSFR_INTEGRATORS_REGISTER_VECTOR_H_
