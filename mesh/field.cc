#include "mesh/field.h"

#include <sys/mman.h>

#include <atomic>
#include <new>

#include "sanitizer/asan_interface.h"

namespace nsfr {

namespace {

constexpr size_t kHugePage = size_t{2} << 20;

// Fields that all started on a page would compete for the same cache sets.
size_t NextStagger() {
  constexpr size_t kStep = size_t{64} * 73;
  static std::atomic<size_t> count = 0;
  return kStep * (1 + count++ % 32);
}

}  // namespace

void Pages::Unmap::operator()(char* pages) const {
  ASAN_UNPOISON_MEMORY_REGION(pages, bytes);
  munmap(pages, bytes);
}

Pages::Pages(size_t used) {
  if (used == 0) return;
  const size_t stagger = NextStagger();
  const size_t bytes = 2 * stagger + used;
  void* pages = mmap(nullptr, bytes, PROT_READ | PROT_WRITE,
                     MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (pages == MAP_FAILED) throw std::bad_alloc();
  pages_ = {static_cast<char*>(pages), Unmap{bytes}};
  if (bytes >= kHugePage) madvise(pages, bytes, MADV_HUGEPAGE);
  ASAN_POISON_MEMORY_REGION(pages_.get(), stagger);
  ASAN_POISON_MEMORY_REGION(pages_.get() + stagger + used, stagger);
  data_ = pages_.get() + stagger;
}

template <class Scalar>
std::vector<double> BasicField<Scalar>::Get(Slot slot) const {
  std::vector<double> values(batch_size_ / lanes_);
  const Scalar* lane = batch(slot.batch) + slot.lane;
  for (size_t i = 0; i < values.size(); ++i) values[i] = lane[i * lanes_];
  return values;
}

template <class Scalar>
void BasicField<Scalar>::Set(Slot slot, absl::Span<const double> values) {
  Scalar* lane = batch(slot.batch) + slot.lane;
  for (size_t i = 0; i < values.size(); ++i)
    lane[i * lanes_] = static_cast<Scalar>(values[i]);
}

template class BasicField<double>;
template class BasicField<float>;

}  // namespace nsfr
