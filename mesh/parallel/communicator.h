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

  // Concatenates the `values` of all ranks, in rank order. Only the root gets
  // the result, unless `to_all` is set. `Plain` must be trivially copyable.
  template <class Plain>
  std::vector<Plain> Gather(std::vector<Plain> values,
                            bool to_all = false) const {
    if (size_ == 1) return values;
    std::vector<std::string> messages(size_);
    std::fill_n(messages.begin(), to_all ? size_ : 1,
                std::string(reinterpret_cast<const char*>(values.data()),
                            values.size() * sizeof(Plain)));
    values.clear();
    for (const std::string& bytes : Exchange(std::move(messages))) {
      const size_t had = values.size();
      values.resize(had + bytes.size() / sizeof(Plain));
      bytes.copy(reinterpret_cast<char*>(values.data() + had), bytes.size());
    }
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

  std::shared_ptr<const Handle> handle_;  // Null for a process alone.
  int rank_ = 0;
  int size_ = 1;
  int ranks_on_node_ = 1;
  int ranks_on_same_cores_ = 1;
};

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
