#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "io/hdf5/file.hpp"

namespace manamill {

inline constexpr hdf5::Format kDraftModelFormat{"manamill-draft-model", 1};

/// A picker as its file holds it. The learner knows what each kind's settings and arrays mean.
struct StoredDraftModel {
  struct Array {
    std::size_t rows = 0;
    std::size_t columns = 0;
    std::vector<float> values;  ///< Row by row.
  };

  std::string kind;  ///< Such as "archetype" or "mlp".
  std::vector<std::string> cards;
  std::vector<std::string> archetypes;  ///< Empty for other kinds.
  std::map<std::string, std::int64_t> settings;
  std::map<std::string, Array> arrays;
};

/// `weights` has a row for each card and a column for each archetype.
[[nodiscard]] StoredDraftModel stored_archetype_model(std::vector<std::string> cards,
                                                      std::vector<std::string> archetypes,
                                                      std::vector<float> weights);

/// Fills the root of a file of kDraftModelFormat, to which the caller may add a checkpoint.
void store_draft_model(hdf5::Group& root, const StoredDraftModel& model);

/// Throws Error if the file is damaged or of another kind.
[[nodiscard]] StoredDraftModel read_draft_model(const std::filesystem::path& path);

}  // namespace manamill
