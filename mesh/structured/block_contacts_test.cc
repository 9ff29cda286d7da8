#include "mesh/structured/block_contacts.h"

#include <cmath>

#include "gmock/gmock.h"
#include "mesh/testing/samples.h"

namespace nsfr {

namespace {

// Two rows of `columns` cells of unit width, between which `gap` gives the
// distance at each x. Returns the number of contacts, and the warnings.
std::pair<size_t, size_t> ContactsAcross(
    const std::function<double(double)>& gap, double thickness = 1,
    bool connected = false) {
  constexpr int kColumns = 8;
  MixedCells cells(LatticeOrder);
  AddGrid(
      kColumns, 1,
      [&](double x, double row) {
        return Point{x, (row - 1) * thickness, 0};
      },
      cells);
  AddGrid(
      kColumns, 1,
      [&](double x, double row) {
        return Point{x, gap(x) + row * thickness, 0};
      },
      cells);
  const std::vector<OuterFace> faces = OuterFaces(cells);
  const size_t contacts =
      FindBlockContacts(faces, std::vector(faces.size(), connected), cells)
          .size();
  return {contacts, cells.warnings.size()};
}

using testing::Pair;

TEST(FindBlockContacts, GoesByTheThicknessOfTheCells) {
  const auto gap = [](double) { return 1e-7; };
  EXPECT_THAT(ContactsAcross(gap), Pair(8, 0));
  EXPECT_THAT(ContactsAcross(gap, 1e-7), Pair(0, 0));
  EXPECT_THAT(ContactsAcross([](double) { return 0; }, 1e-7), Pair(8, 0));
}

TEST(FindBlockContacts, AllowsForFewDigits) {
  EXPECT_THAT(ContactsAcross([](double x) { return 1e-3 * std::sin(7 * x); }),
              Pair(8, 0));
}

TEST(FindBlockContacts, LeavesACuspOpen) {
  EXPECT_THAT(ContactsAcross([](double x) {
                return 0.01 * std::pow(std::max(x - 3, 0.0), 1.5);
              }),
              Pair(3, 0));
}

TEST(FindBlockContacts, JoinsAWiderGapOnlyUnderAConnection) {
  const auto gap = [](double) { return 0.05; };
  EXPECT_THAT(ContactsAcross(gap), Pair(0, 1));
  EXPECT_THAT(ContactsAcross(gap, 1, /*connected=*/true), Pair(8, 0));
}

}  // namespace

}  // namespace nsfr
