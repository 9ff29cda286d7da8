// Singly diagonally implicit Runge-Kutta methods with an explicit first stage.
//
// Both methods here were derived for nsfr, since relaxation needs weights that
// are not negative. Each has stage order 2, is L-stable, and is stiffly
// accurate: its last stage is its result. From the third on, the stages damp
// the stiffest modes too. The free coefficients make the leading error small.
// The embedded weights have one order less, and a stability function that is
// bounded.
//
// Kennedy and Carpenter, NASA TM-2016-219173, review the family.
#ifndef NSFR_INTEGRATORS_IMPLICIT_TABLEAU_H_
#define NSFR_INTEGRATORS_IMPLICIT_TABLEAU_H_

#include "integrators/tableau.h"

namespace nsfr {

// The Butcher tableau of an ESDIRK method.
struct ImplicitTableau {
  Tableau lower;    // The weights, and the matrix without its diagonal.
  double diagonal;  // The a_ii of every stage but the first.
};

// Five stages, order 3(2). With four, L-stability makes a weight negative.
ImplicitTableau Esdirk3();

// Seven stages, order 4(3).
ImplicitTableau Esdirk4();

}  // namespace nsfr

#endif  // NSFR_INTEGRATORS_IMPLICIT_TABLEAU_H_
