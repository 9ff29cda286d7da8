#include "integrators/register_vector.h"

#include "absl/container/inlined_vector.h"
#include "basis/defect.h"

namespace nsfr {

namespace {

struct Content {
  ImplicitSystem* system;
  Register index;
};

Content& ContentOf(N_Vector vector) {
  return *static_cast<Content*>(vector->content);
}

ImplicitSystem& SystemOf(N_Vector vector) { return *ContentOf(vector).system; }

// So long a list is not allocated.
template <class Value>
using ShortList = absl::InlinedVector<Value, 128>;

N_Vector Clone(N_Vector model) {
  N_Vector clone = N_VNewEmpty(model->sunctx);
  N_VCopyOps(model, clone);
  clone->content = new Content{&SystemOf(model), SystemOf(model).NewRegister()};
  return clone;
}

void Destroy(N_Vector vector) {
  delete &ContentOf(vector);
  N_VFreeEmpty(vector);
}

void LinearSum(double a, N_Vector x, double b, N_Vector y, N_Vector z) {
  SystemOf(z).Combine(RegisterOf(z), {{RegisterOf(x), a}, {RegisterOf(y), b}});
}

void SetConstant(double value, N_Vector z) {
  if (value != 0) Defect("a solver fills a register with a constant");
  SystemOf(z).Combine(RegisterOf(z), {});
}

void Scale(double factor, N_Vector x, N_Vector z) {
  SystemOf(z).Combine(RegisterOf(z), {{RegisterOf(x), factor}});
}

// GMRES asks for these two, but calls them only if it is given scalings.
void Entrywise(N_Vector /*x*/, N_Vector /*y*/, N_Vector /*z*/) {
  Defect("a solver multiplies or divides two registers");
}

// From SUNDIALS 7.9 on, Newton's method takes this of each correction. Only the
// default test of convergence would read it, and we have our own.
double UnusedNorm(N_Vector /*x*/, N_Vector /*weights*/) { return 0; }

double DotProduct(N_Vector x, N_Vector y) {
  double product = 0;
  SystemOf(x).Dot(RegisterOf(x), {RegisterOf(y)}, &product);
  return product;
}

// NOLINTNEXTLINE(readability-non-const-parameter)
int LinearCombination(int count, double* weights, N_Vector* x, N_Vector z) {
  ShortList<Combination::Term> terms;
  for (int i = 0; i < count; ++i)
    terms.push_back({RegisterOf(x[i]), weights[i]});
  SystemOf(z).Combine(RegisterOf(z), terms);
  return 0;
}

int DotProducts(int count, N_Vector x, N_Vector* y, double* products) {
  ShortList<Register> others;
  for (int i = 0; i < count; ++i) others.push_back(RegisterOf(y[i]));
  SystemOf(x).Dot(RegisterOf(x), others, products);
  return 0;
}

}  // namespace

RegisterVector::RegisterVector(ImplicitSystem& system) {
  if (SUNContext_Create(/*comm=*/{}, &context_) != 0)
    Defect("SUNDIALS did not start");
  vector_ = N_VNewEmpty(context_);
  vector_->content = new Content{&system, kStateRegister};
  auto& operations = *vector_->ops;
  operations.nvclone = Clone;
  operations.nvdestroy = Destroy;
  operations.nvlinearsum = LinearSum;
  operations.nvconst = SetConstant;
  operations.nvscale = Scale;
  operations.nvprod = operations.nvdiv = Entrywise;
  operations.nvdotprod = DotProduct;
  operations.nvwrmsnorm = UnusedNorm;
  operations.nvlinearcombination = LinearCombination;
  operations.nvdotprodmulti = DotProducts;
}

RegisterVector::~RegisterVector() {
  Destroy(vector_);
  SUNContext_Free(&context_);
}

N_Vector RegisterVector::For(Register index) {
  ContentOf(vector_).index = index;
  return vector_;
}

Register RegisterOf(N_Vector vector) { return ContentOf(vector).index; }

}  // namespace nsfr
