#include "search/greedy/replies.hpp"

#include <algorithm>

#include "search/greedy/quick_answers.hpp"

namespace manamill {
namespace {

void announce_reply(Lookahead& lookahead, Trial& trial, const Option& play, ObjectId focus) {
  trial.play(lookahead.view().opponent(), play);
  while (trial.is_announcing()) {
    const Decision& decision = trial.decision();
    const Option aimed{Verb::Pick, focus};
    const bool aims =
        decision.kind == DecisionKind::Target && std::ranges::count(decision.options, aimed) > 0;
    trial.answer(aims ? aimed : quick_answer(lookahead.board_of(trial), decision));
  }
  lookahead.answer_quickly(trial);
}

bool offers(Trial& trial, Player player, const Option& play) {
  return !trial.over() && trial.at_priority() &&
         std::ranges::count(trial.plays(player).options, play) > 0;
}

}  // namespace

bool may_reply(const Board& board, Uses uses) {
  const View& view = board.view();
  return std::ranges::any_of(view.actors() & view.permanents(view.opponent()),
                             [&](ObjectId id) { return (board.hint(id).answers & uses) != 0; });
}

std::optional<Reply> best_reply(Lookahead& lookahead, const Trial& trial, Uses uses,
                                Horizon horizon, Points value, const ObjectSet& at_stake,
                                ObjectId focus) {
  constexpr int kMostRepeats = 4;
  const Player them = lookahead.view().opponent();
  const CardHints& hints = lookahead.board().hints();
  std::optional<Reply> best;
  if (trial.over() || !trial.at_priority()) return best;
  Trial asked = trial;
  FixedList<AbilityId, 6> tried;
  for (const Option& play : asked.plays(them).options) {
    if (play.verb != Verb::Activate || tried.full()) continue;
    const AbilityId id = trial.view().activated_ability(play.object, play.value);
    const AbilityHint& hint = hints.ability(id);
    const ObjectId subject = subject_of(trial.view(), hint, play.object);
    const bool is_new =
        subject == kNoObject ? std::ranges::count(tried, id) == 0 : at_stake.has(subject);
    if ((hint.summary.uses & uses) == 0 || !is_new) continue;
    tried.push_back(id);
    Trial after = trial;
    for (int times = 1; times <= kMostRepeats; ++times) {
      announce_reply(lookahead, after, play, focus);
      const bool goes_on = hint.repeats && times < kMostRepeats && offers(after, them, play);
      if (goes_on && hint.only_boosts) continue;
      const Forecast forecast = lookahead.forecast(after, horizon);
      if (forecast.value < value) best = Reply{after, forecast};
      value = std::min(value, forecast.value);
      if (!goes_on) break;
    }
  }
  return best;
}

}  // namespace manamill
