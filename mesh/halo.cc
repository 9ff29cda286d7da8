#include "mesh/halo.h"

#include <algorithm>

namespace nsfr {

Halo::Halo(const Batches& batches, const FaceNumbering& numbering,
           int components, int tag)
    : batches_(batches),
      numbering_(numbering),
      tag_(tag),
      ghosts_(batches.ghost_batches(), numbering.face_nodes(), components,
              batches.lanes()),
      outgoing_(batches.ghost_batches(), numbering.face_nodes(), components,
                batches.lanes()) {}

void Halo::Start(const Field& field, int threads, Transfers& transfers) {
  for (const Peer& peer : batches_.peers()) {
    const size_t size = peer.ghost_batches * ghosts_.batch_size();
    transfers.Receive({ghosts_.batch(peer.first_ghost_batch), size}, peer.rank,
                      tag_);
#pragma omp parallel for num_threads(threads) schedule(static)
    for (int i = 0; i < peer.ghost_batches; ++i) Pack(field, peer, i);
    transfers.Send({outgoing_.batch(peer.first_ghost_batch), size}, peer.rank,
                   tag_);
  }
}

void Halo::Pack(const Field& field, const Peer& peer, int ghost_batch) {
  const size_t lanes = batches_.lanes();
  const size_t node_size = field.components() * lanes;
  const size_t first = ghost_batch * lanes;
  for (size_t lane = 0; lane < std::min(lanes, peer.faces.size() - first);
       ++lane) {
    const auto [slot, face] = peer.faces[first + lane];
    const int* nodes = numbering_.Nodes(face);
    double* to = outgoing_.batch(peer.first_ghost_batch + ghost_batch) + lane;
    for (int i = 0; i < numbering_.face_nodes(); ++i, to += node_size) {
      const double* from =
          field.batch(slot.batch) + nodes[i] * node_size + slot.lane;
      for (size_t at = 0; at < node_size; at += lanes) to[at] = from[at];
    }
  }
}

}  // namespace nsfr
