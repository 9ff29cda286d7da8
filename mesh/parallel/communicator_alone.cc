// In place of communicator_mpi.cc, in a build without MPI.
#include <cstdlib>

#include "mesh/parallel/communicator.h"

namespace nsfr {

std::string Communicator::Library() { return "no MPI"; }

Communicator Communicator::World() { return {}; }

absl::StatusOr<Communicator> Communicator::FromMpi(int /*handle*/) {
  return absl::InvalidArgumentError(
      "a communicator was given, but this nsfr was built without MPI");
}

std::optional<int> Communicator::ToMpi() const { return std::nullopt; }

void Communicator::Finalize() {}

void Communicator::Abort(int exit_status) { std::_Exit(exit_status); }

int64_t Communicator::reductions() { return 0; }

void Communicator::Sum(absl::Span<ExactSum> /*sums*/) const {}

void Communicator::Max(absl::Span<double> /*values*/) const {}

int64_t Communicator::Min(int64_t value) const { return value; }

uint64_t Communicator::WrappingSum(uint64_t value) const { return value; }

void Communicator::Broadcast(std::string& /*text*/, int /*from_rank*/) const {}

std::vector<std::string> Communicator::Exchange(
    std::vector<std::string> messages) const {
  return messages;
}

std::vector<std::string> Communicator::GatherOnNode(
    const std::string& text) const {
  return {text};
}

struct Transfers::Requests {};

Transfers::Transfers(Communicator ranks) : ranks_(std::move(ranks)) {}

Transfers::~Transfers() = default;

// One rank has no other to send to.
void Transfers::Send(std::span<const std::byte> /*values*/, int /*to_rank*/,
                     int /*tag*/) {
  std::abort();
}

void Transfers::Receive(std::span<std::byte> /*values*/, int /*from_rank*/,
                        int /*tag*/) {
  std::abort();
}

void Transfers::Progress() {}

void Transfers::Wait() {}

}  // namespace nsfr
