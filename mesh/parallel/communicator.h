// The MPI ranks of a run. Without a launcher there is one rank, and MPI is
// never started.
#ifndef NSFR_MESH_PARALLEL_COMMUNICATOR_H_
#define NSFR_MESH_PARALLEL_COMMUNICATOR_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "mesh/parallel/exact_sum.h"

namespace nsfr {

// Collective operations over a set of ranks. Every rank must make the same
// calls, in the same order, from its main thread.
class Communicator {
 public:
  // A communicator of this process alone.
  Communicator() = default;

  // All ranks, if mpirun or srun started this process. Starts MPI if need be.
  static Communicator World();

  // The ranks of the caller's MPI communicator, given as MPI_Comm_c2f() of it.
  // It is duplicated, so the caller's messages cannot meet ours. Every rank of
  // it must make this call. Fails if MPI is not running.
  static absl::StatusOr<Communicator> FromMpi(int handle);
  // MPI_Comm_c2f() of these ranks, or nothing for a process without MPI.
  std::optional<int> ToMpi() const;
  // The name of the MPI library, such as "Open MPI 4.1.4", or "no MPI".
  static std::string Library();

  // Ends MPI if World() started it.
  static void Finalize();

  // Ends every rank at once. Use it for an error that cannot be communicated to
  // the other ranks.
  [[noreturn]] static void Abort(int exit_status);

  int rank() const { return rank_; }
  int size() const { return size_; }
  bool is_root() const { return rank_ == 0; }
  int ranks_on_node() const { return ranks_on_node_; }
  // The number of ranks whose CPU affinity overlaps this rank's, itself
  // included.
  int ranks_on_same_cores() const { return ranks_on_same_cores_; }

  // How many reductions this process has taken part in.
  static int64_t reductions();

  // Sum(), Max(), Min() and WrappingSum() are all-reductions: every rank gets
  // the result. A span is reduced in place, entry by entry.
  void Sum(absl::Span<ExactSum> sums) const;
  void Max(absl::Span<double> values) const;
  double Max(double value) const;
  int64_t Min(int64_t value) const;
  uint64_t WrappingSum(uint64_t value) const;  // Modulo 2^64.
  void Broadcast(std::string& text, int from_rank = 0) const;

  // An all-to-all exchange: sends entry i to rank i, and returns what each rank
  // sent to this one.
  std::vector<std::string> Exchange(std::vector<std::string> messages) const;

  // Exchange() of lists. `Plain` must be trivially copyable.
  template <class Plain>
  std::vector<std::vector<Plain>> ExchangeLists(
      std::vector<std::vector<Plain>> lists) const {
    std::vector<std::string> messages(size_);
    for (int rank = 0; rank < size_; ++rank) {
      if (rank != rank_) messages[rank] = BytesOfList(lists[rank]);
    }
    if (size_ > 1) messages = Exchange(std::move(messages));
    for (int rank = 0; rank < size_; ++rank) {
      if (rank == rank_) continue;
      lists[rank].clear();
      AppendToList(messages[rank], lists[rank]);
    }
    return lists;
  }

  // Concatenates the `values` of all ranks, in rank order. Only the root gets
  // the result, unless `to_all` is set. `Plain` must be trivially copyable.
  template <class Plain>
  std::vector<Plain> Gather(std::vector<Plain> values,
                            bool to_all = false) const {
    if (size_ == 1) return values;
    std::vector<std::string> messages(size_);
    std::fill_n(messages.begin(), to_all ? size_ : 1, BytesOfList(values));
    values.clear();
    for (const std::string& bytes : Exchange(std::move(messages)))
      AppendToList(bytes, values);
    return values;
  }
  // The `text` of each rank on this machine.
  std::vector<std::string> GatherOnNode(const std::string& text) const;

  // Whether every rank has given the same bytes.
  bool AllHave(std::string_view bytes) const;

  // Gives every rank the same status: OK if all are OK, and otherwise the error
  // with the least `order`. A tie goes to the lowest rank.
  absl::Status Agree(const absl::Status& status, int64_t order = 0) const;

 private:
  friend class Transfers;
  struct Handle;  // The MPI communicator.

  explicit Communicator(std::shared_ptr<const Handle> handle);

  template <class Plain>
  static std::string BytesOfList(const std::vector<Plain>& list) {
    return {reinterpret_cast<const char*>(list.data()),
            list.size() * sizeof(Plain)};
  }
  template <class Plain>
  static void AppendToList(const std::string& bytes, std::vector<Plain>& list) {
    const size_t had = list.size();
    list.resize(had + bytes.size() / sizeof(Plain));
    bytes.copy(reinterpret_cast<char*>(list.data() + had), bytes.size());
  }

  std::shared_ptr<const Handle> handle_;  // Null for a process alone.
  int rank_ = 0;
  int size_ = 1;
  int ranks_on_node_ = 1;
  int ranks_on_same_cores_ = 1;
};

// Joins the lists that Communicator::ExchangeLists() has given, in rank order.
template <class Plain>
std::vector<Plain> Concatenated(std::vector<std::vector<Plain>> lists) {
  std::vector<Plain> all;
  for (std::vector<Plain>& list : lists) {
    if (all.empty()) {
      all = std::move(list);
    } else {
      all.insert(all.end(), list.begin(), list.end());
    }
  }
  return all;
}

// Non-blocking point-to-point messages. Post them with Send() and Receive(),
// and then call Wait(). Until Wait() returns, each buffer must stay alive, and
// the caller must neither change it nor read what is being received.
class Transfers {
 public:
  explicit Transfers(Communicator ranks);
  ~Transfers();
  Transfers(const Transfers&) = delete;
  Transfers& operator=(const Transfers&) = delete;

  void Send(std::span<const std::byte> values, int to_rank, int tag);
  void Receive(std::span<std::byte> values, int from_rank, int tag);

  // Lets MPI move data without waiting for it.
  void Progress();
  // Blocks until every posted message is complete.
  void Wait();

 private:
  struct Requests;
  Communicator ranks_;
  std::unique_ptr<Requests> requests_;
};

}  // namespace nsfr

#endif  // NSFR_MESH_PARALLEL_COMMUNICATOR_H_
