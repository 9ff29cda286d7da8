// What a communicator asks of MPI.
#include "mesh/parallel/communicator.h"

#define MPICH_SKIP_MPICXX
#define OMPI_SKIP_MPICXX
#include <mpi.h>
#include <sched.h>

#include <cstdlib>
#include <cstring>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_replace.h"
#include "mesh/parallel/communicator_pieces.h"

namespace nsfr {

namespace {

constexpr int kExchangeTag = 100;  // Halos take the low ones.

bool started_mpi = false;
int64_t reduction_count = 0;

bool HasLauncher() {
  return std::getenv("OMPI_COMM_WORLD_SIZE") != nullptr ||
         std::getenv("PMIX_RANK") != nullptr ||
         std::getenv("PMI_RANK") != nullptr;
}

bool MpiIsRunning() {
  int initialized = 0;
  MPI_Initialized(&initialized);
  int finalized = 0;
  MPI_Finalized(&finalized);
  return initialized != 0 && finalized == 0;
}

template <class Value>
void Reduce(MPI_Comm ranks, Value* values, size_t count, MPI_Datatype type,
            MPI_Op operation) {
  ++reduction_count;
  ForEachPiece<Value>(count, [&](size_t first, int size) {
    MPI_Allreduce(MPI_IN_PLACE, values + first, size, type, operation, ranks);
  });
}

void BroadcastIn(MPI_Comm ranks, std::string& text, int from_rank) {
  uint64_t length = text.size();
  MPI_Bcast(&length, 1, MPI_UINT64_T, from_rank, ranks);
  text.resize(length);
  ForEachPiece<char>(length, [&](size_t first, int size) {
    MPI_Bcast(&text[first], size, MPI_CHAR, from_rank, ranks);
  });
}

MPI_Comm SplitByNode(MPI_Comm ranks) {
  MPI_Comm node = MPI_COMM_NULL;
  MPI_Comm_split_type(ranks, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &node);
  return node;
}

int CountRivals(MPI_Comm node, int ranks) {
  cpu_set_t own;
  if (sched_getaffinity(0, sizeof own, &own) != 0)
    std::memset(&own, 0xFF, sizeof own);
  std::vector<cpu_set_t> all(ranks);
  MPI_Allgather(&own, sizeof own, MPI_BYTE, all.data(), sizeof own, MPI_BYTE,
                node);
  int rivals = 0;
  for (cpu_set_t& other : all) {
    CPU_AND(&other, &other, &own);
    if (CPU_COUNT(&other) > 0) ++rivals;
  }
  return rivals;
}

}  // namespace

std::string Communicator::Library() {
  std::string text(MPI_MAX_LIBRARY_VERSION_STRING, '\0');
  int length = 0;
  MPI_Get_library_version(text.data(), &length);
  text.resize(text.find_first_of(std::string_view(",\n\0", 3)));
  absl::RemoveExtraAsciiWhitespace(&text);
  return absl::StrReplaceAll(
      text, {{"Version:\t", ""}, {"Version: ", ""}, {" v", " "}});
}

int64_t Communicator::reductions() { return reduction_count; }

struct Communicator::Handle {
  explicit Handle(MPI_Comm own) : comm(own) {}
  Handle(const Handle&) = delete;
  Handle& operator=(const Handle&) = delete;
  ~Handle() {
    if (comm != MPI_COMM_WORLD && MpiIsRunning()) MPI_Comm_free(&comm);
  }

  MPI_Comm comm;
};

Communicator::Communicator(std::shared_ptr<const Handle> handle)
    : handle_(std::move(handle)) {
  MPI_Comm_rank(handle_->comm, &rank_);
  MPI_Comm_size(handle_->comm, &size_);
  MPI_Comm node = SplitByNode(handle_->comm);
  MPI_Comm_size(node, &ranks_on_node_);
  ranks_on_same_cores_ = CountRivals(node, ranks_on_node_);
  MPI_Comm_free(&node);
}

Communicator Communicator::World() {
  if (!MpiIsRunning()) {
    if (!HasLauncher()) return {};
    int provided = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
    started_mpi = true;
  }
  return Communicator(std::make_shared<Handle>(MPI_COMM_WORLD));
}

absl::StatusOr<Communicator> Communicator::FromMpi(int handle) {
  if (!MpiIsRunning())
    return absl::InvalidArgumentError(
        "a communicator was given, but MPI is not running. Call MPI_Init "
        "first");
  MPI_Comm given = MPI_Comm_f2c(handle);
  if (given == MPI_COMM_NULL || given == MPI_Comm{})
    return absl::InvalidArgumentError(
        "the communicator is null, or is not the MPI_Comm_c2f() of one");
  MPI_Comm own = MPI_COMM_NULL;
  MPI_Comm_dup(given, &own);
  return Communicator(std::make_shared<Handle>(own));
}

std::optional<int> Communicator::ToMpi() const {
  if (handle_ == nullptr) return std::nullopt;
  return MPI_Comm_c2f(handle_->comm);
}

void Communicator::Finalize() {
  if (started_mpi) MPI_Finalize();
  started_mpi = false;
}

void Communicator::Abort(int exit_status) {
  if (MpiIsRunning()) MPI_Abort(MPI_COMM_WORLD, exit_status);
  std::_Exit(exit_status);
}

void Communicator::Sum(absl::Span<ExactSum> sums) const {
  if (size_ == 1 || sums.empty()) return;
  static_assert(sizeof(ExactSum) == ExactSum::kWords * sizeof(int64_t));
  for (ExactSum& sum : sums) sum.Normalize();
  Reduce(handle_->comm, sums[0].words().data(), sums.size() * ExactSum::kWords,
         MPI_INT64_T, MPI_SUM);
}

void Communicator::Max(absl::Span<double> values) const {
  if (size_ > 1)
    Reduce(handle_->comm, values.data(), values.size(), MPI_DOUBLE, MPI_MAX);
}

int64_t Communicator::Min(int64_t value) const {
  if (size_ > 1) Reduce(handle_->comm, &value, 1, MPI_INT64_T, MPI_MIN);
  return value;
}

uint64_t Communicator::WrappingSum(uint64_t value) const {
  if (size_ > 1) Reduce(handle_->comm, &value, 1, MPI_UINT64_T, MPI_SUM);
  return value;
}

void Communicator::Broadcast(std::string& text, int from_rank) const {
  if (size_ > 1) BroadcastIn(handle_->comm, text, from_rank);
}

std::vector<std::string> Communicator::Exchange(
    std::vector<std::string> messages) const {
  if (size_ == 1) return messages;
  std::vector<uint64_t> lengths(size_);
  for (int i = 0; i < size_; ++i) lengths[i] = messages[i].size();
  MPI_Alltoall(MPI_IN_PLACE, 1, MPI_UINT64_T, lengths.data(), 1, MPI_UINT64_T,
               handle_->comm);
  std::vector<std::string> received(size_);
  Transfers transfers(*this);
  for (int i = 0; i < size_; ++i) {
    received[i].resize(lengths[i]);
    if (lengths[i] > 0)
      transfers.Receive(std::as_writable_bytes(std::span(received[i])), i,
                        kExchangeTag);
    if (!messages[i].empty())
      transfers.Send(std::as_bytes(std::span(messages[i])), i, kExchangeTag);
  }
  transfers.Wait();
  return received;
}

std::vector<std::string> Communicator::GatherOnNode(
    const std::string& text) const {
  if (size_ == 1) return {text};
  MPI_Comm node = SplitByNode(handle_->comm);
  std::vector<std::string> texts(ranks_on_node_, text);
  for (int i = 0; i < ranks_on_node_; ++i) BroadcastIn(node, texts[i], i);
  MPI_Comm_free(&node);
  return texts;
}

struct Transfers::Requests {
  int count() const { return static_cast<int>(open.size()); }

  std::vector<MPI_Request> open;
};

Transfers::Transfers(Communicator ranks)
    : ranks_(std::move(ranks)), requests_(std::make_unique<Requests>()) {}

Transfers::~Transfers() = default;

// Messages between two ranks that have one tag are matched in order.
void Transfers::Send(std::span<const std::byte> values, int to_rank, int tag) {
  ForEachPiece<std::byte>(values.size(), [&](size_t first, int size) {
    MPI_Isend(values.data() + first, size, MPI_BYTE, to_rank, tag,
              ranks_.handle_->comm, &requests_->open.emplace_back());
  });
}

void Transfers::Receive(std::span<std::byte> values, int from_rank, int tag) {
  ForEachPiece<std::byte>(values.size(), [&](size_t first, int size) {
    MPI_Irecv(values.data() + first, size, MPI_BYTE, from_rank, tag,
              ranks_.handle_->comm, &requests_->open.emplace_back());
  });
}

void Transfers::Progress() {
  if (requests_->open.empty()) return;
  int done = 0;
  MPI_Testall(requests_->count(), requests_->open.data(), &done,
              MPI_STATUSES_IGNORE);
  if (done != 0) requests_->open.clear();
}

void Transfers::Wait() {
  if (requests_->open.empty()) return;
  MPI_Waitall(requests_->count(), requests_->open.data(), MPI_STATUSES_IGNORE);
  requests_->open.clear();
}

}  // namespace nsfr
