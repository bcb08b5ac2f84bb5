#include "jobs/drafting/selfplay/draft_checkpoint.hpp"

#include "io/picks/draft_model_file.hpp"

namespace manamill {

void write_draft_checkpoint(const std::filesystem::path& path, const DraftCheckpoint& checkpoint,
                            const DeckRegression& regression) {
  const auto fill = [&](hdf5::Group& root) {
    const auto& [cards, archetypes, values] = checkpoint.weights;
    store_draft_model(root, stored_archetype_model(cards, archetypes, values));
    hdf5::Group group = root.add_group("selfplay");
    group.set_integer("epochs", static_cast<std::int64_t>(checkpoint.epochs));
    group.set_real("seconds", checkpoint.seconds);
    group.write("card_values", regression.card_values());
    group.write("previous", checkpoint.previous, {cards.size(), archetypes.size()});
    group.write("style", checkpoint.style.knobs);
    group.write("products", regression.sums().products,
                {regression.features(), regression.features()});
    group.write("results", regression.sums().results);
  };
  hdf5::write_file(path, kDraftModelFormat, fill, IfExists::Replace);
}

void read_draft_checkpoint(const std::filesystem::path& path, DraftCheckpoint& checkpoint,
                           DeckRegression& regression) {
  StoredDraftModel model = read_draft_model(path);
  const hdf5::Group root = hdf5::open_file(path, kDraftModelFormat);
  ArchetypeWeights& weights = checkpoint.weights;
  if (!root.has("selfplay") || model.kind != "archetype" || model.cards != weights.cards ||
      model.archetypes != weights.archetypes) {
    throw Error::bad_input(path.string() + ": does not belong to this run");
  }
  const hdf5::Group group = root.group("selfplay");
  if (group.integer("epochs") < 1) throw group.damaged("epochs", "is not positive");
  checkpoint.epochs = group.integer("epochs");
  checkpoint.seconds = group.real("seconds");
  weights.values = std::move(model.arrays["weights"].values);
  checkpoint.previous =
      group.read_exactly<float>("previous", {weights.cards.size(), weights.archetypes.size()});
  std::ranges::copy(group.read_exactly<double>("style", {PickStyle::Count}),
                    checkpoint.style.knobs.begin());
  const std::size_t features = regression.features();
  regression.restore({group.read_exactly<double>("products", {features, features}),
                      group.read_exactly<double>("results", {features})});
}

}  // namespace manamill
