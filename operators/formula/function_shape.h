// What interval arithmetic must know of a function that has no Operation of its
// own. A term of Operation::kOther holds this in its `index`.
#ifndef NSFR_OPERATORS_FORMULA_FUNCTION_SHAPE_H_
#define NSFR_OPERATORS_FORMULA_FUNCTION_SHAPE_H_

namespace nsfr {

enum class FunctionShape {
  kNoise,      // random
  kStaircase,  // ceil, rint and sign
  kInverse,    // asin, acos, acosh and atanh
  kLogarithm,  // log2 and log10
  kErf,
  kSinh,
  kAsinh,
  kAtan2,
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_FORMULA_FUNCTION_SHAPE_H_
