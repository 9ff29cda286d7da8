#include "mesh/storage/field.h"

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

void MappedBuffer::Unmap::operator()(char* pages) const {
  ASAN_UNPOISON_MEMORY_REGION(pages, bytes);
  munmap(pages, bytes);
}

MappedBuffer::MappedBuffer(size_t used) {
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

std::vector<double> Field::Get(Slot slot) const {
  const size_t stride = lanes();
  std::vector<double> values(batch_size_ / stride);
  WithType(batch(slot.batch) + slot.lane, [&](const auto* lane) {
    for (size_t i = 0; i < values.size(); ++i) values[i] = lane[i * stride];
  });
  return values;
}

void Field::Set(Slot slot, absl::Span<const double> values) {
  const size_t stride = lanes();
  const Scalars lane = batch(slot.batch) + slot.lane;
  for (size_t i = 0; i < values.size(); ++i) lane[i * stride] = values[i];
}

}  // namespace nsfr
