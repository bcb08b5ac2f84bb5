#include "learner/draft/model_picker.hpp"

#include <algorithm>
#include <cmath>

#include "engine/draft/card_names.hpp"

namespace manamill::picking {
namespace {

constexpr float kUnknownCardScore = -100;

/// A model, and its place for each card of the caller's table.
struct SeatedModel {
  std::shared_ptr<const DraftModel> model;
  std::vector<CardPlace> places;
};

/// A turn in the model's own cards, less those that it doesn't know.
struct KnownTurn {
  KnownTurn(const SeatedModel& seated, const PickTurn& turn, CardPlace taken)
      : pack_number(static_cast<std::uint8_t>(std::min<int>(turn.pack_number, UINT8_MAX))),
        pick_number(static_cast<std::uint8_t>(std::min<int>(turn.pick_number, UINT8_MAX))),
        pack(known(seated, turn.pack)),
        pool(known(seated, turn.pool)),
        pick(taken == kNoCardPlace ? taken : seated.places[taken]) {}

  static std::vector<CardPlace> known(const SeatedModel& seated, std::span<const DraftCard> cards) {
    std::vector<CardPlace> places;
    places.reserve(cards.size());
    for (const DraftCard card : cards) places.push_back(seated.places[card]);
    std::erase(places, kNoCardPlace);
    return places;
  }

  [[nodiscard]] PickRow row() const { return {pack_number, pick_number, pack, pool, pick}; }

  std::uint8_t pack_number;
  std::uint8_t pick_number;
  std::vector<CardPlace> pack;
  std::vector<CardPlace> pool;
  CardPlace pick;
};

class ModelPicker : public Picker {
 public:
  explicit ModelPicker(std::shared_ptr<const SeatedModel> seated)
      : seated_(std::move(seated)),
        remembers_(seated_->model->design->hyperparameters().whole_drafts) {}

  [[nodiscard]] std::unique_ptr<Picker> fresh() const override {
    return std::make_unique<ModelPicker>(seated_);
  }

  void score(const PickTurn& turn, std::span<float> scores) override {
    const KnownTurn now(*seated_, turn, kNoCardPlace);
    std::ranges::fill(scores, kUnknownCardScore);
    if (now.pack.empty()) return;
    PickBatch batch;
    for (const KnownTurn& earlier : history_) batch.add(earlier.row(), batch.size() > 0);
    batch.add(now.row(), batch.size() > 0);
    write_scores(turn, batch, batch.size() - 1, seated_->model->chances(batch), scores);
  }

  void took(const PickTurn& turn, DraftCard card) override {
    if (remembers_ && seated_->places[card] != kNoCardPlace) {
      history_.emplace_back(*seated_, turn, card);
    }
  }

  /// One pass scores the whole draft, unless a turn must be left out of what is remembered.
  [[nodiscard]] std::vector<float> score_record(std::span<const PickTurn> turns,
                                                std::span<const DraftCard> taken) const override {
    std::vector<KnownTurn> known;
    known.reserve(turns.size());
    PickBatch batch;
    for (std::size_t at = 0; at < turns.size(); ++at) {
      const KnownTurn& turn = known.emplace_back(*seated_, turns[at], taken[at]);
      if (turn.pick == kNoCardPlace) return Picker::score_record(turns, taken);
      batch.add(turn.row(), at > 0);
    }
    const std::vector<float> chances = seated_->model->chances(batch);
    std::vector<float> scores;
    for (std::size_t at = 0; at < turns.size(); ++at) {
      scores.resize(scores.size() + turns[at].pack.size(), kUnknownCardScore);
      write_scores(turns[at], batch, at, chances, std::span(scores).last(turns[at].pack.size()));
    }
    return scores;
  }

 private:
  void write_scores(const PickTurn& turn, const PickBatch& batch, std::size_t row,
                    std::span<const float> chances, std::span<float> scores) const {
    const std::span<const Term> choices = batch.choices[row];
    for (std::size_t at = 0; at < scores.size(); ++at) {
      const auto found = std::ranges::find(choices, seated_->places[turn.pack[at]], &Term::row);
      if (found == choices.end()) continue;
      scores[at] = std::log(chances[batch.choices.start(row) + (found - choices.begin())]);
    }
  }

  std::shared_ptr<const SeatedModel> seated_;
  bool remembers_;
  std::vector<KnownTurn> history_;
};

class ModelSource : public PickerSource {
 public:
  explicit ModelSource(DraftModel model)
      : model_(std::make_shared<const DraftModel>(std::move(model))) {}

  [[nodiscard]] std::span<const std::string> cards() const override { return model_->cards; }

  [[nodiscard]] std::unique_ptr<Picker> picker(std::span<const std::string> table) const override {
    const CardNames names(model_->cards);
    auto seated = std::make_shared<SeatedModel>(SeatedModel{model_});
    seated->places.reserve(table.size());
    for (const std::string& card : table) {
      seated->places.push_back(names.find(card).value_or(kNoCardPlace));
    }
    return std::make_unique<ModelPicker>(std::move(seated));
  }

 private:
  std::shared_ptr<const DraftModel> model_;
};

}  // namespace

std::unique_ptr<PickerSource> model_source(DraftModel model) {
  return std::make_unique<ModelSource>(std::move(model));
}

}  // namespace manamill::picking
