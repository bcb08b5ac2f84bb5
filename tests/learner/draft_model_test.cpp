#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>

#include "io/picks/draft_split.hpp"
#include "learner/draft/accuracy.hpp"
#include "learner/draft/ensemble_trainer.hpp"
#include "learner/draft/model_picker.hpp"
#include "tests/learner/invented_picks.hpp"
#include "tests/support/refusal.hpp"
#include "tests/support/scratch_folder.hpp"

namespace manamill::picking {
namespace {

const Shape kSmallContext{"context", kInventedCards, 32};

DraftModel trained_on(const PickTable& table, const Shape& shape, int epochs,
                      std::size_t networks = 1, int threads = 1) {
  EnsembleTrainer trainer(shape, networks, table, drafts_between(table, 0.3, 1), 1);
  for (; epochs > 0; --epochs) trainer.advance(trainer.epoch_steps(), threads);
  return trainer.model();
}

Agreement held_out_agreement(const PickerSource& source, const PickTable& table, int threads = 1) {
  return measure_accuracy(*source.picker(table.cards()), table, drafts_between(table, 0, 0.3),
                          threads)
      .overall();
}

TEST(DraftTraining, RecoversTheArchetypesOfSimulatedDrafts) {
  const StoredDraftModel model =
      to_stored(trained_on(invented_picks(2500), {"archetype", kInventedCards, 3}, 40));
  const std::vector<float>& learnt = model.arrays.at("weights").values;
  const ArchetypeWeights truth = invented_weights();
  std::vector<std::size_t> columns{0, 1, 2};
  float least = 1;
  do {
    float worst = 0;
    for (std::size_t at = 0; at < learnt.size(); ++at) {
      worst = std::max(worst, std::abs(learnt[at - at % 3 + columns[at % 3]] - truth.values[at]));
    }
    least = std::min(least, worst);
  } while (std::ranges::next_permutation(columns).found);
  EXPECT_LT(least, 0.15);
}

TEST(DraftTraining, ComesNearTheTruth) {
  const PickTable table = invented_picks(2000);
  const Agreement truth = held_out_agreement(ArchetypeSource(invented_weights()), table);
  const Agreement blind = held_out_agreement(*random_picker_source(), table);
  for (const Shape& shape : {kSmallContext, Shape{"mlp", kInventedCards, 64, 2}}) {
    const Agreement model = held_out_agreement(*model_source(trained_on(table, shape, 8)), table);
    EXPECT_LT(model.loss - truth.loss, 0.15 * (blind.loss - truth.loss)) << shape.kind;
  }
}

// Without the mask, a network must also learn that only the pack's cards are ever taken.
TEST(DraftTraining, GoesOnWithoutThePackMask) {
  const PickTable table = invented_picks(1000);
  const auto model = model_source(trained_on(table, {"mlp", kInventedCards, 128, 1, false}, 15));
  EXPECT_GT(held_out_agreement(*model, table).top(1),
            held_out_agreement(*random_picker_source(), table).top(1) + 0.1);
}

TEST(DraftTraining, DependsOnNeitherThreadsNorBreaks) {
  const PickTable table = invented_picks(80);
  const DraftModel straight = trained_on(table, kSmallContext, 2, 3, 1);
  EXPECT_NE(straight.networks[0], straight.networks[1]);
  EXPECT_EQ(trained_on(table, kSmallContext, 2, 3, 3).networks, straight.networks);
  EXPECT_EQ(held_out_agreement(*model_source(straight), table, 3).loss,
            held_out_agreement(*model_source(straight), table, 1).loss);

  const ScratchFolder folder;
  const hdf5::Format format{"test", 1};
  EnsembleTrainer broken(kSmallContext, 3, table, drafts_between(table, 0.3, 1), 1);
  broken.advance(7, 2);
  hdf5::write_file(folder / "state.h5", format, [&](hdf5::Group& root) { broken.store(root); });
  EnsembleTrainer resumed(kSmallContext, 3, table, drafts_between(table, 0.3, 1), 1);
  resumed.restore(hdf5::open_file(folder / "state.h5", format));
  while (resumed.steps() < 2 * resumed.epoch_steps()) resumed.advance(9, 2);
  EXPECT_EQ(resumed.model().networks, straight.networks);
}

struct DraftModelPicker : testing::Test {
  DraftModelPicker() {
    for (std::size_t at = 0; at < 12; ++at) {
      const PickRow row = table.row(at);
      turns.push_back({row.pack_number, row.pick_number, row.pack, row.pool});
      taken.push_back(row.pick);
    }
  }

  PickTable table = invented_picks(40, 2);
  DraftModel model = trained_on(table, kSmallContext, 1, 2);
  std::unique_ptr<Picker> picker = model_source(model)->picker(table.cards());
  std::vector<PickTurn> turns;
  std::vector<DraftCard> taken;
};

// Turn by turn, a picker can't know the pick that it scores, nor any later one.
TEST_F(DraftModelPicker, ScoresARecordWithOnlyWhatTheDrafterHadSeen) {
  for (const std::size_t first : {0, 1}) {
    const auto some = std::span(turns).subspan(first);
    const auto cards = std::span(taken).subspan(first);
    EXPECT_THAT(
        picker->score_record(some, cards),
        testing::Pointwise(testing::FloatNear(1e-5F), picker->Picker::score_record(some, cards)));
  }
}

TEST_F(DraftModelPicker, HeedsWhatWasPassedEarlier) {
  const std::vector<float> before = picker->score_record(turns, taken);
  turns[0].pack = std::span(taken).first(1);
  const std::vector<float> after = picker->score_record(turns, taken);
  const std::size_t second_turn = 5;
  EXPECT_THAT(std::vector(after.begin() + 1, after.begin() + 1 + second_turn),
              testing::Not(testing::Pointwise(
                  testing::FloatNear(1e-3F),
                  std::vector(before.begin() + 6, before.begin() + 6 + second_turn))));
}

TEST_F(DraftModelPicker, FindsCardsByNameAndScoresUnknownOnesLowest) {
  const auto other = model_source(model)->picker(std::vector<std::string>{"card 5", "?", "Card 2"});
  std::vector<float> expected(2);
  picker->score({0, 0, std::vector<DraftCard>{5, 2}, {}}, expected);
  std::vector<float> scores(3);
  other->score({0, 0, std::vector<DraftCard>{0, 2, 1}, std::vector<DraftCard>{1}}, scores);
  EXPECT_THAT(scores, testing::ElementsAre(expected[0], expected[1], testing::Lt(-50)));
}

TEST_F(DraftModelPicker, SurvivesItsFileAndRefusesADamagedOne) {
  const ScratchFolder folder;
  hdf5::write_file(folder / "model.h5", kDraftModelFormat,
                   [&](hdf5::Group& root) { store_draft_model(root, to_stored(model)); });
  StoredDraftModel stored = read_draft_model(folder / "model.h5");
  EXPECT_EQ(from_stored(stored, "m").networks, model.networks);
  stored.cards.pop_back();
  EXPECT_THAT(refusal_of([&] { return from_stored(stored, "m"); }),
              testing::HasSubstr("m: damaged: arrays/0.cards"));
  stored.settings["width"] = -16;
  EXPECT_THAT(refusal_of([&] { return from_stored(stored, "m"); }), testing::HasSubstr("no model"));
}

TEST(DraftAccuracy, CountsCopiesOnceAndSharesTheCreditForTies) {
  const ArchetypeSource source({{"A", "B", "C", "D"}, {"X"}, {3, 2, 2, 1}});
  PickTable table({"A", "B", "C", "D"});
  const std::vector<CardPlace> pack{0, 0, 1, 2, 3};
  for (CardPlace pick = 0; pick < 4; ++pick) {
    table.add(std::to_string(pick), {0, static_cast<std::uint8_t>(pick), pack, {}, pick});
  }
  const Accuracy accuracy =
      measure_accuracy(*source.picker(table.cards()), table, drafts_between(table, 0, 1), 1);
  EXPECT_THAT(accuracy.by_pick.at({0, 0}).within, testing::ElementsAre(1, 1, 1));
  EXPECT_THAT(accuracy.by_pick.at({0, 1}).within, testing::ElementsAre(0, 0.5, 1));
  EXPECT_THAT(accuracy.by_pick.at({0, 3}).within, testing::ElementsAre(0, 0, 0));
  EXPECT_NEAR(accuracy.by_pick.at({0, 0}).loss, std::log(1 + 2 * std::exp(-1) + std::exp(-2)),
              1e-6);
  EXPECT_EQ(accuracy.overall().top(2), 0.5);
}

}  // namespace
}  // namespace manamill::picking
