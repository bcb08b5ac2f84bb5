#include "jobs/drafting/loading.hpp"

#include "io/sets/weights_file.hpp"
#include "learner/draft/model_picker.hpp"
#include "search/draft/archetype_picker.hpp"
#include "search/draft/card_worth.hpp"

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

std::vector<Points> load_worths(Job& job, const std::string& picker, const CardSet& set) {
  if (picker.empty()) return judged_worths(set, job.library().pool(set.names()));
  const std::unique_ptr<PickerSource> source = load_picker(parse_picker(picker), set);
  const std::vector<DraftCard> unknown = source->unknown_cards(set.names());
  if (!unknown.empty()) {
    job.note(fmt::format("warning: {} doesn't know {} of the set's {} cards, such as '{}'", picker,
                         unknown.size(), set.cards.size(), set.cards[unknown[0]].name));
  }
  return picker_worths(set, *source);
}

}  // namespace manamill
