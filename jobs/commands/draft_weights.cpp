#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "io/files/folder.hpp"
#include "io/files/sealed_file.hpp"
#include "io/sets/weights_file.hpp"
#include "jobs/cli/command.hpp"
#include "jobs/pods/picker_loading.hpp"
#include "jobs/pods/set_flags.hpp"
#include "search/draft/archetype_picker.hpp"

namespace manamill {
namespace {

class DraftWeightsCommand : public Command {
 public:
  void declare(FlagSet& flags) override {
    flags.text("picker", "PICKER", picker_,
               "whose weights: archetype, archetype:FILE or model:FILE");
    set_.declare(flags);
    flags.choice("layout", layout_, {"named", "tuples"}, "which of mtg-draftbot's layouts");
    flags.text("out", "FILE", file_, "write them to this new file, and not to standard output");
  }

  int run(Context& context) override {
    const std::unique_ptr<PickerSource> source =
        load_picker(parse_picker(picker_), set_.load(context));
    const auto* const archetypes = dynamic_cast<const ArchetypeSource*>(source.get());
    if (!archetypes) throw Error::bad_input("picker '" + picker_ + "': has no archetype weights");
    if (!context.cluster().leads()) return kExitDone;

    const ArchetypeWeights& weights = archetypes->weights();
    const std::string text =
        weights_text(weights, layout_ == "named" ? WeightsLayout::Named : WeightsLayout::Tuples);
    if (file_.empty()) {
      context.report(parse_json({picker_, text}), text);
      return kExitDone;
    }
    if (is_present(file_))
      throw Error::bad_input(file_ + ": exists already, and is not overwritten");
    make_folder(std::filesystem::absolute(file_).parent_path());
    write_sealed(file_, text);
    context.report(
        {{"weights", file_}, {"cards", weights.cards.size()}, {"archetypes", weights.archetypes}},
        fmt::format("{}: {} cards in {} archetypes\n", file_, weights.cards.size(),
                    weights.archetypes.size()));
    return kExitDone;
  }

 private:
  std::string picker_ = "archetype";
  SetFlags set_;
  std::string layout_ = "named";
  std::string file_;
};

const Registration<DraftWeightsCommand> kDraftWeightsCommand({
    .name = "draft weights",
    .summary = "Writes archetype weights as JSON: a set's defaults, or a model's",
    .example = "--layout tuples",
});

}  // namespace
}  // namespace manamill
