#include "jobs/pods/picker_loading.hpp"

#include "io/picks/draft_model_file.hpp"
#include "io/sets/weights_file.hpp"
#include "learner/draft/model_picker.hpp"
#include "search/draft/archetype_picker.hpp"

namespace manamill {
namespace {

std::unique_ptr<PickerSource> load_model_picker(const std::string& file) {
  StoredDraftModel model = read_draft_model(file);
  if (model.kind == "archetype") {
    return std::make_unique<ArchetypeSource>(
        ArchetypeWeights{std::move(model.cards), std::move(model.archetypes),
                         std::move(model.arrays["weights"].values)});
  }
  return picking::model_source(picking::from_stored(model, file));
}

}  // namespace

std::unique_ptr<PickerSource> load_picker(const PickerSpec& spec, const CardSet& set) {
  if (spec.kind == PickerSpec::Kind::Random) return random_picker_source();
  if (spec.kind == PickerSpec::Kind::Model) return load_model_picker(spec.file);
  return std::make_unique<ArchetypeSource>(spec.file.empty() ? default_archetype_weights(set)
                                                             : read_weights_file(spec.file));
}

}  // namespace manamill
