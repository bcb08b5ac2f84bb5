#include "learner/draft/context_inputs.hpp"

#include <algorithm>
#include <cmath>

namespace manamill::picking {
namespace {

constexpr std::size_t kPickNumberRows = 16;
constexpr std::size_t kPackNumberRows = 4;
static_assert(TableInputs::kMomentRows == kPickNumberRows + kPackNumberRows + 2);

constexpr std::size_t kLastingPicks = 64;
constexpr float kLastingFade = 0.97F;
constexpr std::size_t kRecentPicks = 16;
constexpr float kRecentFade = 0.8F;

// The plain factors in this file only bring each input to about unit size.

void add_card_bag(Mixture& bag, std::span<const CardPlace> cards) {
  const float weight = 1 / std::sqrt(static_cast<float>(cards.size() + 2));
  for (const CardPlace card : cards) bag.add(card, weight);
  bag.end_row();
}

/// What one drafter has had to do with one card.
struct Acquaintance {
  float copies = 0;
  float seen = 0;
  float all_surprise = 0;
  float last_surprise = 0;
};

void add_choice_facts(Mixture& facts, float chance, float best, const Acquaintance& known) {
  facts.add(HistoryInputs::Always);
  facts.add(HistoryInputs::Chance, 2 * chance);
  facts.add(HistoryInputs::BehindBest, std::max(std::log(chance / best), -8.0F) / 3);
  if (known.copies > 0) {
    facts.add(HistoryInputs::InPool);
    facts.add(HistoryInputs::FurtherCopies, std::min(known.copies - 1, 4.0F));
  }
  if (known.seen > 0) {
    facts.add(HistoryInputs::TimesSeen, std::sqrt(known.seen));
    facts.add(HistoryInputs::AllSurprise, 2 * known.all_surprise);
    facts.add(HistoryInputs::LastSurprise, 2 * known.last_surprise);
  }
  facts.end_row();
}

void add_earlier_rows(const HistoryInputs& inputs, const PickBatch& batch, std::size_t row) {
  float lasting = 0.6F;
  float recent = 1;
  for (std::size_t ago = 1; ago <= std::min(batch.earlier[row], kLastingPicks); ++ago) {
    inputs.lasting.add(row - ago, lasting);
    lasting *= kLastingFade;
    if (ago > kRecentPicks) continue;
    inputs.recent.add(row - ago, recent);
    inputs.recent_picks.add(batch.rows[row - ago].pick, 0.6F * recent);
    recent *= kRecentFade;
  }
  inputs.lasting.end_row();
  inputs.recent.end_row();
  inputs.recent_picks.end_row();
}

}  // namespace

TableInputs::TableInputs(Tape& tape, const PickBatch& batch)
    : pool(tape.mixture()), pack(tape.mixture()), moment(tape.mixture()) {
  for (const PickRow& row : batch.rows) {
    add_card_bag(pool, row.pool);
    add_card_bag(pack, row.pack);
    const std::size_t pick = std::min<std::size_t>(row.pick_number, kPickNumberRows - 1);
    moment.add(pick);
    moment.add(kPickNumberRows + std::min<std::size_t>(row.pack_number, kPackNumberRows - 1));
    moment.add(kMomentRows - 2, std::log(static_cast<float>(row.pool.size() + 1)) - 2.5F);
    moment.add(kMomentRows - 1, static_cast<float>(pick) / 5 - 1);
    moment.end_row();
  }
}

HistoryInputs::HistoryInputs(Tape& tape, const PickBatch& batch, std::span<const float> guess,
                             std::size_t cards)
    : surprises(tape.mixture()),
      lasting(tape.mixture()),
      recent(tape.mixture()),
      recent_picks(tape.mixture()),
      card(tape.mixture()),
      pick(tape.mixture()),
      facts(tape.mixture()) {
  std::vector<Acquaintance> known;
  for (std::size_t row = 0; row < batch.size(); ++row) {
    if (batch.earlier[row] == 0) known.assign(cards, {});
    add_earlier_rows(*this, batch, row);

    for (const CardPlace held : batch.rows[row].pool) ++known[held].copies;
    std::size_t at = batch.choices.start(row);
    const float best = std::ranges::max(guess.subspan(at, batch.choices[row].size()));
    for (const Term& choice : batch.choices[row]) {
      card.add(choice.row);
      card.end_row();
      pick.add(row);
      pick.end_row();
      Acquaintance& past = known[choice.row];
      add_choice_facts(facts, guess[at], best, past);

      const float surprise = (at == batch.taken[row] ? 1.0F : 0.0F) - guess[at];
      surprises.add(choice.row, surprise);
      past = {past.copies, past.seen + 1, past.all_surprise + surprise, surprise};
      ++at;
    }
    surprises.end_row();
    for (const CardPlace held : batch.rows[row].pool) known[held].copies = 0;
  }
}

}  // namespace manamill::picking
