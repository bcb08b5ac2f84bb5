#include "io/picks/draft_model_file.hpp"

#include <algorithm>
#include <cmath>

#include "io/picks/pick_table.hpp"

namespace manamill {

StoredDraftModel stored_archetype_model(std::vector<std::string> cards,
                                        std::vector<std::string> archetypes,
                                        std::vector<float> weights) {
  StoredDraftModel model{"archetype", std::move(cards), std::move(archetypes)};
  model.arrays["weights"] = {model.cards.size(), model.archetypes.size(), std::move(weights)};
  return model;
}

void store_draft_model(hdf5::Group& root, const StoredDraftModel& model) {
  root.set_text("kind", model.kind);
  root.write_strings("cards", model.cards);
  if (!model.archetypes.empty()) root.write_strings("archetypes", model.archetypes);
  hdf5::Group settings = root.add_group("settings");
  for (const auto& [name, value] : model.settings) settings.write(name, std::span(&value, 1));
  hdf5::Group arrays = root.add_group("arrays");
  for (const auto& [name, array] : model.arrays) {
    arrays.write(name, array.values, {array.rows, array.columns});
  }
}

StoredDraftModel read_draft_model(const std::filesystem::path& path) {
  const hdf5::Group root = hdf5::open_file(path, kDraftModelFormat);
  StoredDraftModel model{root.text("kind"), root.read_strings("cards")};
  if (model.cards.empty() || model.cards.size() > kMostPickCards) {
    throw root.damaged("cards", "has no names, or too many");
  }
  if (root.has("archetypes")) model.archetypes = root.read_strings("archetypes");

  const hdf5::Group settings = root.group("settings");
  for (const std::string& name : settings.names()) {
    model.settings[name] = settings.read_exactly<std::int64_t>(name, {1}).front();
  }
  const hdf5::Group arrays = root.group("arrays");
  for (const std::string& name : arrays.names()) {
    const hdf5::Extent extent = arrays.extent(name);
    std::vector<float> values = arrays.read<float>(name);
    if (extent.size() != 2 ||
        !std::ranges::all_of(values, [](float value) { return std::isfinite(value); })) {
      throw arrays.damaged(name, "is not a table of finite numbers");
    }
    model.arrays[name] = {extent[0], extent[1], std::move(values)};
  }

  if (model.kind == "archetype" &&
      (model.archetypes.empty() || model.arrays["weights"].rows != model.cards.size() ||
       model.arrays["weights"].columns != model.archetypes.size())) {
    throw arrays.damaged("weights", "does not fit the cards and archetypes");
  }
  return model;
}

}  // namespace manamill
