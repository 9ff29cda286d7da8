// The halo exchange: brings one field's face values from the neighbouring
// elements that other ranks own.
#ifndef NSFR_MESH_STORAGE_HALO_H_
#define NSFR_MESH_STORAGE_HALO_H_

#include "mesh/face_numbering.h"
#include "mesh/parallel/communicator.h"
#include "mesh/parallel/team.h"
#include "mesh/storage/batches.h"
#include "mesh/storage/field.h"

namespace nsfr {

class Halo {
 public:
  // `numbering` says where the field keeps its face values. It and `batches`
  // must outlive the halo. Halos that are in flight together need different MPI
  // tags.
  Halo(const Batches& batches, const FaceNumbering& numbering, int components,
       int tag);

  // Packs the face values of `field`, and posts the sends and the receives.
  // Every rank must call this. ghosts() is valid after transfers.Wait().
  void Start(const Field& field, Team& team, Transfers& transfers);

  const FaceNumbering& numbering() const { return numbering_; }
  // The received values, as [ghost batch][face node][component][lane].
  const Field& ghosts() const { return ghosts_; }

  // The number of bytes that this rank sends in each exchange.
  size_t bytes() const {
    return batches_.outgoing_batches() * ghosts_.batch_bytes();
  }

 private:
  void Pack(const Field& field, const Peer& peer, int ghost_batch);

  const Batches& batches_;
  const FaceNumbering& numbering_;
  int tag_;
  Field ghosts_;
  Field
      outgoing_;  // Laid out as the receiver's ghosts, so nothing is unpacked.
};

}  // namespace nsfr

#endif  // NSFR_MESH_STORAGE_HALO_H_
