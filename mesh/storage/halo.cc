#include "mesh/storage/halo.h"

#include <algorithm>

namespace nsfr {

Halo::Halo(const Batches& batches, const FaceNumbering& numbering,
           int components, int tag)
    : batches_(batches),
      numbering_(numbering),
      tag_(tag),
      ghosts_(batches.ghost_batches(), numbering.face_nodes(), components,
              batches.format()),
      outgoing_(batches.outgoing_batches(), numbering.face_nodes(), components,
                batches.format()) {}

void Halo::Start(const Field& field, Team& team, Transfers& transfers) {
  for (const Peer& peer : batches_.peers()) {
    const size_t size = peer.ghost_batches * ghosts_.batch_bytes();
    transfers.Receive({ghosts_.batch(peer.first_ghost_batch).address(), size},
                      peer.rank, tag_);
    team.ForEach(peer.outgoing_batches,
                 [&](int i, int /*thread*/) { Pack(field, peer, i); });
    transfers.Send({outgoing_.batch(peer.first_outgoing_batch).address(),
                    peer.outgoing_batches * outgoing_.batch_bytes()},
                   peer.rank, tag_);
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
    Scalars to =
        outgoing_.batch(peer.first_outgoing_batch + ghost_batch) + lane;
    WithType(field.batch(slot.batch) + slot.lane, [&](const auto* values) {
      for (int i = 0; i < numbering_.face_nodes(); ++i, to += node_size) {
        const auto* from = values + nodes[i] * node_size;
        for (size_t at = 0; at < node_size; at += lanes) to[at] = from[at];
      }
    });
  }
}

}  // namespace nsfr
