#include "drivers/checkpoint/checkpoint.h"

#include <algorithm>
#include <cmath>

#include "drivers/checkpoint/fingerprint.h"
#include "drivers/text/shared_writer.h"
#include "mesh/parallel/partition.h"
#include "mesh/support/status.h"
#include "operators/space/rows.h"

namespace nsfr {

namespace {

// Each rank writes or reads about this much at a time.
constexpr int64_t kChunkBytes = 4 * SharedWriter::kBlockBytes;

int64_t ElementsIn(int64_t bytes, int64_t values_per_element) {
  return std::max<int64_t>(bytes / (values_per_element * 8), 1);
}

int64_t ValuesPerElement(const Field& field) {
  return static_cast<int64_t>(field.batch_size()) / field.lanes();
}

Dataset DatasetOf(const Space& space, const SavedField& saved) {
  const Field& field = *saved.field;
  Dataset dataset = {saved.name, ValuesPerElement(field) / field.components(),
                     field.components(), "", space.mesh().size()};
  if (saved.rows == nullptr) {
    dataset.hash = StateHash(space, field);
    return dataset;
  }
  uint64_t hash = 0;
  for (const auto& [row, slot] : saved.rows->own)
    hash += ElementHash(row, field.Get(slot));
  dataset.hash = HashText(space.ranks().WrappingSum(hash));
  dataset.rows = saved.rows->count;
  return dataset;
}

// The file has the mesh file's order, so a rank's elements are scattered in it.
// The ranks go through it together, a stretch at a time.
absl::Status WriteField(const File& file, int64_t offset, const Space& space,
                        const Field& field, const Rows& rows) {
  const auto& own = rows.own;
  const int64_t size = ValuesPerElement(field);
  const int64_t bytes = size * static_cast<int64_t>(sizeof(double));
  const int64_t stretch =
      ElementsIn(std::min(space.ranks().size(), 64) * kChunkBytes, size);
  SharedWriter writer(space.ranks(), file);
  auto next = own.begin();
  for (int64_t first = 0; first < rows.count; first += stretch) {
    for (; next != own.end() && next->first < first + stretch; ++next)
      writer.Add(offset + next->first * bytes, field.Get(next->second).data(),
                 bytes);
    NSFR_RETURN_IF_ERROR(writer.Flush());
  }
  return absl::OkStatus();
}

absl::Status CheckHash(const CheckpointFile& file, size_t dataset,
                       uint64_t hash) {
  const Dataset& saved = file.datasets()[dataset];
  if (HashText(hash) == saved.hash) return absl::OkStatus();
  return file.Damaged("its " + saved.name + " does not match its checksum");
}

// If `to_new` is not null, it takes the values along each axis to new nodes.
absl::Status ReadField(const CheckpointFile& file, size_t dataset,
                       const Space& space, const Matrix* to_new, Field& field) {
  space.Clear(field);
  uint64_t hash = 0;
  const auto read = [&]() -> absl::Status {
    for (int batch = 0; batch < space.batches().count(); ++batch) {
      for (int lane = 0; lane < space.lanes(); ++lane) {
        const int64_t index = space.FileIndex({batch, lane});
        absl::StatusOr<std::vector<double>> values =
            file.ReadElements(index, 1, dataset);
        NSFR_RETURN_IF_ERROR(values.status());
        if (lane < space.batches().filled(batch))
          hash += ElementHash(index, *values);
        values = WithComponents(field.components(),
                                file.datasets()[dataset].components,
                                *std::move(values));
        if (to_new != nullptr)
          values = ApplyAlongAll(*to_new, space.element().dimension,
                                 field.components(), *values);
        field.Set({batch, lane}, *values);
      }
    }
    return absl::OkStatus();
  };
  NSFR_RETURN_IF_ERROR(space.ranks().Agree(read()));
  return CheckHash(file, dataset, space.ranks().WrappingSum(hash));
}

absl::Status ReadRows(const CheckpointFile& file, size_t dataset,
                      const Communicator& ranks, const SavedField& saved) {
  uint64_t hash = 0;
  const auto read = [&]() -> absl::Status {
    for (const auto& [row, slot] : saved.rows->own) {
      const auto values = file.ReadElements(row, 1, dataset);
      NSFR_RETURN_IF_ERROR(values.status());
      hash += ElementHash(row, *values);
      saved.field->Set(slot, *values);
    }
    return absl::OkStatus();
  };
  NSFR_RETURN_IF_ERROR(ranks.Agree(read()));
  return CheckHash(file, dataset, ranks.WrappingSum(hash));
}

template <class... How>
absl::Status Mismatch(const CheckpointFile& file, const How&... how) {
  return BadInput(file.path().string(),
                  ": the checkpoint does not match the case: ", how...);
}

}  // namespace

absl::Status CheckEquationFits(const CheckpointFile& file, const Space& space) {
  const StateShape& saved = file.shape();
  const Scheme& scheme = space.scheme();
  if (saved.dimension != scheme.dimension) {
    return Mismatch(file, "its mesh is in ", saved.dimension,
                    "D, and the case's in ", scheme.dimension, "D");
  }
  const Layout& layout = scheme.layout();
  if (saved.variables == scheme.variables() ||
      (layout.has_momentum() && saved.variables > layout.energy()))
    return absl::OkStatus();
  return Mismatch(file, "its state has ", saved.variables,
                  " variables, and that of ", scheme.traits().title, " has ",
                  scheme.variables());
}

bool HasFingerprint(const CheckpointFile& file, double fingerprint) {
  return std::abs(fingerprint - file.shape().mesh_fingerprint[0]) <=
         1e-13 * file.shape().mesh_fingerprint[1];
}

absl::Status CheckMeshFits(const CheckpointFile& file, const Space& space) {
  const int64_t elements = file.shape().elements;
  if (elements != space.mesh().size()) {
    return Mismatch(file, "its mesh has ", elements,
                    " elements, and the case's has ", space.mesh().size());
  }
  if (HasFingerprint(file, MeshFingerprint(space)[0])) return absl::OkStatus();
  return Mismatch(
      file, "its mesh has other coordinates, or another order of elements");
}

std::vector<double> WithComponents(int64_t wanted, int64_t components,
                                   std::vector<double> values) {
  if (wanted == components) return values;
  std::vector<double> fitted(values.size() / components * wanted);
  for (size_t point = 0; point < values.size() / components; ++point)
    std::copy_n(&values[point * components], std::min(wanted, components),
                &fitted[point * wanted]);
  return fitted;
}

LineBasis BasisOf(const CheckpointFile& file) {
  const StateShape& saved = file.shape();
  return {saved.degree,
          saved.on_gauss_nodes ? NodeSet::kGauss : NodeSet::kLobatto};
}

CheckpointWriter::CheckpointWriter(const Space& space)
    : space_(space), fingerprint_(MeshFingerprint(space)) {}

absl::Status CheckpointWriter::Write(const Path& path, const Field& state,
                                     const std::vector<SavedField>& fields,
                                     const SavedValues& values) const {
  const Scheme& scheme = space_.scheme();
  const Communicator& ranks = space_.ranks();
  const StateShape shape = {space_.mesh().size(),
                            scheme.dimension,
                            scheme.degree,
                            scheme.variables(),
                            space_.element().on_gauss_nodes(),
                            fingerprint_};
  std::vector<Dataset> datasets = {{"state", space_.element().nodes,
                                    scheme.variables(),
                                    StateHash(space_, state), shape.elements}};
  for (const SavedField& saved : fields)
    datasets.push_back(DatasetOf(space_, saved));
  const Rows elements = ElementRows(space_);
  std::vector<int64_t> offsets(1 + fields.size());  // Zero but on the root.
  return ReplaceFile(
      ranks, path,
      [&](const Path& temporary) -> absl::StatusOr<int64_t> {
        const auto started =
            StartCheckpointFile(temporary, shape, values, datasets);
        NSFR_RETURN_IF_ERROR(started.status());
        offsets = *started;
        return offsets[0];
      },
      [&](const File& file, int64_t offset) {
        absl::Status status = WriteField(file, offset, space_, state, elements);
        for (size_t i = 0;
             i < fields.size() && (status = ranks.Agree(status)).ok(); ++i)
          status = WriteField(
              file, -ranks.Min(-offsets[1 + i]), space_, *fields[i].field,
              fields[i].rows != nullptr ? *fields[i].rows : elements);
        return status;
      },
      [&](const Path& temporary) {
        const absl::Status status = VerifyCheckpoint(temporary, ranks);
        if (status.ok()) return status;
        return absl::UnavailableError(
            absl::StrCat("cannot write ", path.string(),
                         ": it does not read back as it was written (",
                         status.message(), ")"));
      });
}

absl::Status VerifyDataset(const CheckpointFile& file, size_t dataset,
                           const Communicator& ranks) {
  const Partition shares(file.datasets()[dataset].rows, ranks.size());
  const int64_t end = shares.Begin(ranks.rank() + 1);
  const int64_t size = file.datasets()[dataset].values_per_element();
  const int64_t chunk = ElementsIn(kChunkBytes, size);
  uint64_t hash = 0;
  const auto read = [&]() -> absl::Status {
    for (int64_t first = shares.Begin(ranks.rank()); first < end;
         first += chunk) {
      const int64_t count = std::min(chunk, end - first);
      const auto values = file.ReadElements(first, count, dataset);
      NSFR_RETURN_IF_ERROR(values.status());
      for (int64_t i = 0; i < count; ++i)
        hash += ElementHash(first + i,
                            absl::MakeSpan(*values).subspan(i * size, size));
    }
    return absl::OkStatus();
  };
  NSFR_RETURN_IF_ERROR(ranks.Agree(read()));
  return CheckHash(file, dataset, ranks.WrappingSum(hash));
}

absl::Status VerifyCheckpoint(const Path& path, const Communicator& ranks) {
  const auto file = CheckpointFile::Open(path);
  NSFR_RETURN_IF_ERROR(ranks.Agree(file.status()));
  for (size_t i = 0; i < (*file)->datasets().size(); ++i)
    NSFR_RETURN_IF_ERROR(VerifyDataset(**file, i, ranks));
  return absl::OkStatus();
}

absl::Status RestoreState(const CheckpointFile& file, const Space& space,
                          Field& state) {
  NSFR_RETURN_IF_ERROR(CheckEquationFits(file, space));
  NSFR_RETURN_IF_ERROR(CheckMeshFits(file, space));
  const LineBasis saved = BasisOf(file);
  const std::vector<double>& points = space.element().basis.rule.points;
  const Matrix to_new = InterpolationMatrix(saved.rule.points, points);
  return ReadField(file, 0, space,
                   saved.rule.points == points ? nullptr : &to_new, state);
}

absl::Status RestoreFields(const CheckpointFile& file, const Space& space,
                           const std::vector<SavedField>& fields) {
  for (const SavedField& wanted : fields) {
    const std::optional<size_t> found = file.Find(wanted.name);
    if (!found && wanted.transfer == Transfer::kDiscard) continue;
    const int64_t rows =
        wanted.rows != nullptr ? wanted.rows->count : space.mesh().size();
    if (!found || file.datasets()[*found].rows != rows ||
        file.datasets()[*found].values_per_element() !=
            ValuesPerElement(*wanted.field))
      return BadInput(file.path().string(), ": the checkpoint lacks the field ",
                      wanted.name, ", which this case needs");
    NSFR_RETURN_IF_ERROR(
        wanted.rows != nullptr
            ? ReadRows(file, *found, space.ranks(), wanted)
            : ReadField(file, *found, space, nullptr, *wanted.field));
  }
  return absl::OkStatus();
}

}  // namespace nsfr
