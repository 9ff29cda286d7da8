#include "mesh/storage/field.h"

#include <sys/mman.h>

#include <algorithm>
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
  std::vector<double> values(batch_size_ / lanes());
  Read(slot, values.data());
  return values;
}

void Field::Read(Slot slot, double* values) const {
  const size_t stride = lanes();
  WithType(batch(slot.batch) + slot.lane, [&](const auto* lane) {
    for (size_t at = 0; at < batch_size_; at += stride) *values++ = lane[at];
  });
}

void Field::Set(Slot slot, absl::Span<const double> values) {
  const size_t stride = lanes();
  WithType(batch(slot.batch) + slot.lane, [&]<class Scalar>(Scalar* lane) {
    for (size_t i = 0; i < values.size(); ++i)
      lane[i * stride] = static_cast<Scalar>(values[i]);
  });
}

void Field::CopyLane(const Field& other, Slot from, Slot to) {
  if (empty()) return;
  const size_t stride = lanes();
  const ConstScalars source = other.batch(from.batch) + from.lane;
  WithType(batch(to.batch) + to.lane, [&]<class Scalar>(Scalar* lane) {
    const auto* values = reinterpret_cast<const Scalar*>(source.address());
    const size_t size = std::min(batch_size_, other.batch_size_);
    for (size_t at = 0; at < size; at += stride) lane[at] = values[at];
  });
}

}  // namespace nsfr
