#include <gmock/gmock.h>

#include <cmath>

#include "engine/draft/card_names.hpp"
#include "search/draft/archetype_picker.hpp"
#include "search/draft/picker_spec.hpp"
#include "tests/support/refusal.hpp"
#include "tests/support/sets.hpp"

namespace manamill {
namespace {

TEST(ArchetypePicking, ScoresByTheDotProductWithOnePlusThePool) {
  const ArchetypeSource source({{"Fire // Ice", "Bear"}, {"X", "Y"}, {2, 0.5, 0, 3}});
  const std::vector<std::string> table{"BEAR", "Stranger", "Fire"};
  EXPECT_THAT(source.unknown_cards(table), testing::ElementsAre(1));

  const std::unique_ptr<Picker> picker = source.picker(table);
  const std::vector<DraftCard> pack{0, 1, 2};
  const std::vector<DraftCard> pool{2, 2};
  std::vector<float> scores(3);
  picker->score({.pack = pack, .pool = pool}, scores);
  EXPECT_THAT(scores, testing::ElementsAre(6, 0, 11));
  picker->fresh()->score({.pack = pack}, scores);
  EXPECT_THAT(scores, testing::ElementsAre(3, 0, 2.5));
}

TEST(ArchetypePicking, DefaultsComeFromColourIdentityAndRarity) {
  const ArchetypeWeights weights = default_archetype_weights(sixth_edition());
  EXPECT_THAT(weights.archetypes,
              testing::ElementsAre("WU", "WB", "WR", "WG", "UB", "UR", "UG", "BR", "BG", "RG"));
  const auto row = [&](const char* name) {
    const std::span<const float> found =
        weights.row(CardNames(weights.cards).find(name).value_or(0));
    return std::vector(found.begin(), found.end());
  };
  EXPECT_THAT(row("Shock"), testing::ElementsAre(0, 0, 1, 0, 0, 1, 0, 1, 0, 1));
  EXPECT_THAT(row("Adarkar Wastes"), testing::ElementsAre(1.5, 1, 1, 1, 1, 1, 1, 0, 0, 0));
  EXPECT_THAT(row("Ornithopter"), testing::Each(testing::FloatEq(1.0F / 3 + 0.25F)));
}

TEST(ChoosingAPick, FollowsTheSoftmaxOrSharesTheBest) {
  const auto shares = [](float temperature) {
    Random random(1);
    std::array<double, 3> taken{};
    for (int count = 0; count < 10'000; ++count) {
      std::array<float, 3> scores{500 + std::log(4.0F), 500, 500 + std::log(4.0F)};
      taken.at(choose_pick(scores, temperature, random)) += 1e-4;
    }
    return taken;
  };
  const auto near = [](double share) { return testing::DoubleNear(share, 0.015); };
  EXPECT_THAT(shares(0), testing::ElementsAre(near(0.5), 0, near(0.5)));
  EXPECT_THAT(shares(1), testing::ElementsAre(near(4.0 / 9), near(1.0 / 9), near(4.0 / 9)));
  EXPECT_THAT(shares(2), testing::ElementsAre(near(0.4), near(0.2), near(0.4)));
}

TEST(PickerStrings, NameAKindAFileAndARule) {
  using Kind = PickerSpec::Kind;
  using testing::FieldsAre;
  EXPECT_THAT(parse_picker("random"), FieldsAre(Kind::Random, "", 0));
  EXPECT_THAT(parse_picker("archetype,softmax"), FieldsAre(Kind::Archetype, "", 1));
  EXPECT_THAT(parse_picker("archetype:softmax"), FieldsAre(Kind::Archetype, "", 1));
  EXPECT_THAT(parse_picker("archetype:a,b.json"), FieldsAre(Kind::Archetype, "a,b.json", 0));
  EXPECT_THAT(parse_picker("model:m.h5,temperature=0.5"), FieldsAre(Kind::Model, "m.h5", 0.5));
  for (const auto& [text, cause] : {std::pair{"archtype", "did you mean 'archetype'"},
                                    {"model", "needs a file"},
                                    {"archetype:", "needs a file"},
                                    {"random:3", "takes no file"},
                                    {"archetype,soft", "argmax, softmax or temperature"},
                                    {"archetype,temperature=nan", "must be a number"}}) {
    EXPECT_THAT(refusal_of([spelt = text] { return parse_picker(spelt); }),
                testing::HasSubstr(cause));
  }
}

}  // namespace
}  // namespace manamill
