#include "jobs/drafting/picks/draft_weights.hpp"

#include "io/files/folder.hpp"
#include "io/files/sealed_file.hpp"
#include "io/runs/outputs.hpp"
#include "io/sets/weights_file.hpp"
#include "jobs/drafting/loading.hpp"
#include "search/draft/archetype_picker.hpp"

namespace manamill {

DraftWeightsResult run_draft_weights(const DraftWeightsOptions& options, Job& job) {
  require_within(options.limits());
  const std::unique_ptr<PickerSource> source =
      load_picker(parse_picker(options.picker), load_set(job, options.set));
  const auto* const archetypes = dynamic_cast<const ArchetypeSource*>(source.get());
  if (!archetypes)
    throw Error::bad_input("picker '" + options.picker + "': has no archetype weights");
  if (!job.leads()) return {};

  const ArchetypeWeights& weights = archetypes->weights();
  const std::string text = weights_text(
      weights, options.layout == "named" ? WeightsLayout::Named : WeightsLayout::Tuples);
  require_readable_weights({"a file of these weights", text});
  if (options.out.empty()) return {{parse_json({options.picker, text})}, text};
  require_new_file(options.out);
  make_folder(std::filesystem::absolute(options.out).parent_path());
  write_sealed(options.out, text);
  return {{.json = {{"weights", options.out},
                    {"cards", weights.cards.size()},
                    {"archetypes", weights.archetypes}}}};
}

}  // namespace manamill
