#include "operators/space/field_archive.h"

#include <cstring>

#include "operators/space/rows.h"

namespace nsfr {

namespace {

template <class Plain>
void AppendBytes(const Plain* values, size_t count, std::string& message) {
  message.append(reinterpret_cast<const char*>(values), count * sizeof(Plain));
}

// Returns the place in the message after the values.
template <class Plain>
const char* TakeBytes(const char* message, Plain* values, size_t count) {
  std::memcpy(values, message, count * sizeof(Plain));
  return message + count * sizeof(Plain);
}

Rows RowsOf(const Space& space, const SavedField& saved) {
  return saved.rows != nullptr ? *saved.rows : ElementRows(space);
}

}  // namespace

FieldArchive::FieldArchive(const Space& space,
                           const std::vector<SavedField>& fields)
    : nodes_(space.element().basis.rule.points) {
  for (const SavedField& saved : fields)
    shares_[saved.name] = Archive(space, saved);
}

FieldArchive::Share FieldArchive::Archive(const Space& space,
                                          const SavedField& saved) const {
  const Communicator& ranks = space.ranks();
  const Rows rows = RowsOf(space, saved);
  const Partition holders(rows.count, ranks.size());
  const size_t size = saved.field->batch_size() / saved.field->lanes();
  std::vector<std::string> messages(ranks.size());
  for (const auto& [row, slot] : rows.own) {
    std::string& message = messages[holders.Owner(row)];
    AppendBytes(&row, 1, message);
    AppendBytes(saved.field->Get(slot).data(), size, message);
  }
  const int64_t first = holders.Begin(ranks.rank());
  Share share = {
      rows.count, size,
      std::vector<double>((holders.Begin(ranks.rank() + 1) - first) * size)};
  for (const std::string& message : ranks.Exchange(std::move(messages))) {
    for (const char* at = message.data();
         at < message.data() + message.size();) {
      int64_t row = 0;
      at = TakeBytes(at, &row, 1);
      at = TakeBytes(at, &share.values[(row - first) * size], size);
    }
  }
  return share;
}

void FieldArchive::Restore(const Space& space, const SavedField& saved) const {
  const std::vector<double>& nodes = space.element().basis.rule.points;
  Field& field = *saved.field;
  if (saved.rows == nullptr) space.Clear(field);
  if (nodes != nodes_ && saved.transfer == Transfer::kDiscard) return;

  const Communicator& ranks = space.ranks();
  const Share& share = shares_.at(saved.name);
  const Rows rows = RowsOf(space, saved);
  const Partition holders(share.rows, ranks.size());
  std::vector<std::string> requests(ranks.size());
  for (const auto& [row, slot] : rows.own)
    AppendBytes(&row, 1, requests[holders.Owner(row)]);
  std::vector<std::string> replies;
  for (const std::string& request : ranks.Exchange(std::move(requests))) {
    std::string& reply = replies.emplace_back();
    for (const char* at = request.data();
         at < request.data() + request.size();) {
      int64_t row = 0;
      at = TakeBytes(at, &row, 1);
      AppendBytes(
          &share.values[(row - holders.Begin(ranks.rank())) * share.row_size],
          share.row_size, reply);
    }
  }

  const bool interpolates =
      nodes != nodes_ &&
      share.row_size > static_cast<size_t>(field.components());
  const int axes = space.element().dimension - (saved.rows != nullptr ? 1 : 0);
  const Matrix matrix = InterpolationMatrix(nodes_, nodes);
  std::vector<double> values(share.row_size);
  // The rows rise, and so do their holders.
  auto row = rows.own.begin();
  for (const std::string& reply : ranks.Exchange(std::move(replies))) {
    for (const char* at = reply.data(); at < reply.data() + reply.size();
         ++row) {
      at = TakeBytes(at, values.data(), values.size());
      field.Set(row->second,
                interpolates
                    ? ApplyAlongAll(matrix, axes, field.components(), values)
                    : values);
    }
  }
  if (saved.rows == nullptr) space.FillPadding(field);
}

void InterpolateField(const Space& from, const Field& values, const Space& to,
                      Field& out) {
  const Matrix matrix = InterpolationMatrix(from.element().basis.rule.points,
                                            to.element().basis.rule.points);
  const absl::Span<const Slot> slots = from.batches().slots();
  to.ForEachElement(
      [&](Slot slot, int /*thread*/) {
        const Slot same = slots[to.batches().element(slot) -
                                from.batches().element(slots.front())];
        out.Set(slot, ApplyAlongAll(matrix, to.element().dimension,
                                    out.components(), values.Get(same)));
      },
      /*padding=*/true);
}

}  // namespace nsfr
