#include "search/greedy/greedy.hpp"

#include <algorithm>
#include <cmath>

#include "search/greedy/priority.hpp"
#include "search/greedy/quick_answers.hpp"
#include "search/greedy/timing.hpp"

namespace manamill {
namespace {

/// Whether a trial shows more of the answers to a question than the rules of thumb do.
bool shows_in_trial(const View& view) {
  const Decision& decision = view.decision();
  if (decision.kind == DecisionKind::Choose) {
    return std::ranges::any_of(decision.options, [&](const Option& option) {
      return option.verb == Verb::Pick && !is_player(option.object) &&
             view.zone(option.object) == Zone::Battlefield;
    });
  }
  return decision.kind == DecisionKind::May || decision.kind == DecisionKind::Source ||
         decision.kind == DecisionKind::Replacement || decision.kind == DecisionKind::Shielded ||
         decision.kind == DecisionKind::Target;
}

/// Whether the player can pass priority without a look at the position.
bool has_nothing_to_weigh(const View& view, const CardHints& hints) {
  const bool is_attacked = view.active() != view.me() && view.attacking().any() &&
                           comes_before(view.step(), Step::CombatDamage);
  const auto hurts = [&](const StackEntry& entry) { return hints.ability(entry.ability).hurt > 0; };
  if (is_attacked || std::ranges::any_of(view.stack(), hurts)) return false;
  const Moments now = moment_of(view, hints);
  return now == 0 || std::ranges::none_of(view.decision().options, [&](const Option& play) {
           return (moments_of(view, hints, play) & now) != 0;
         });
}

/// Burn that greedy keeps may be the start of a win that only a search can see.
bool may_be_an_out(const View& view, const CardHints& hints, const Option& option) {
  constexpr int kMostSpells = 3;
  if (option.verb != Verb::Cast) return false;
  const Moments now = moment_of(view, hints) & (moment::kMain | moment::kTheirEnd);
  const AbilityHint& hint = hints.ability(view.card(option.object).modes[0]);
  return now != 0 && kMostSpells * hint.burn >= view.life(view.opponent());
}

}  // namespace

void GreedyBot::start_game(std::uint64_t /*seed*/) {
  lookahead_.start_game();
  declarations_.forget();
  plan_ = {};
}

void GreedyBot::score_plays(const View& view, std::span<Points> scores) {
  declarations_.forget();
  Moments now = moment_of(view, *hints_);
  if (is_last_chance(lookahead_)) now |= moment::kLastChance;
  plan_ = {.turn = view.turn(),
           .actions = view.actions() + 1,
           .line = score_priority(lookahead_, now, scores)};
  plan_.source = view.decision().options[std::ranges::max_element(scores) - scores.begin()].object;
  plan_.was_idle =
      now == moment::kFirstMain && plan_.line.gain == kNever && plan_.source == kNoObject;
}

/// The rules of thumb pick the answers to try, and settle ties.
void GreedyBot::score_by_trial(const View& view, std::span<Points> scores) {
  constexpr std::size_t kMostAnswers = 6;
  const auto& options = view.decision().options;
  std::ranges::fill(scores, kNever);
  Points place = 0;
  for (const Option& option : quick_shortlist(lookahead_.board(), view.decision(), kMostAnswers)) {
    Trial trial = lookahead_.root();
    trial.answer(option);
    scores[std::ranges::find(options, option) - options.begin()] =
        lookahead_.finish(trial, Horizon::Turn).value - place++;
  }
}

std::span<const Points> GreedyBot::score_options(const View& view) {
  const Decision& decision = view.decision();
  const std::span<Points> scores(scores_.data(), decision.options.size());
  lookahead_.look_at(view);
  if (decision.kind == DecisionKind::Priority) {
    score_plays(view, scores);
  } else if (decision.kind == DecisionKind::Attack || decision.kind == DecisionKind::Block) {
    declarations_.score(lookahead_, scores);
  } else if (is_branching(decision.kind) && view.current_instruction() == kNoInstruction) {
    const Moments urgency = is_last_chance(lookahead_) ? moment::kLastChance : 0;
    LineSearch(lookahead_, moment_of(view, *hints_) | urgency).score_branches(scores);
  } else if (shows_in_trial(view)) {
    score_by_trial(view, scores);
  } else {
    std::ranges::transform(decision.options, scores.begin(), [&](const Option& option) {
      return quick_score(lookahead_.board(), decision, option);
    });
  }
  return scores;
}

/// After a first main phase with no play worth making, and no attack, the second has none either.
bool GreedyBot::is_still_idle(const View& view) const {
  if (!plan_.was_idle || view.step() != Step::Main2 || view.turn() != plan_.turn ||
      view.actions() + 1 != plan_.actions || view.attacked().any() ||
      view.hand_size(view.me()) > kHandSize) {
    return false;
  }
  return std::ranges::none_of(view.decision().options, [&](const Option& play) {
    return (moments_of(view, *hints_, play) & moment::kMain) == moment::kSecondMain;
  });
}

std::optional<std::size_t> GreedyBot::planned_answer(const View& view) {
  const Decision& decision = view.decision();
  const StackEntry* entry = view.in_progress();
  if (!is_branching(decision.kind) || !entry || entry->source != plan_.source ||
      view.turn() != plan_.turn || view.actions() != plan_.actions ||
      plan_.answered == plan_.line.answers.size()) {
    return {};
  }
  const Option* found = std::ranges::find(decision.options, plan_.line.answers[plan_.answered++]);
  if (found != decision.options.end()) return found - decision.options.begin();
  plan_.source = kNoObject;
  return {};
}

std::size_t GreedyBot::choose(const View& view) {
  const Decision& decision = view.decision();
  if (decision.options.size() == 1) return 0;
  if (decision.kind == DecisionKind::Priority && has_nothing_to_weigh(view, *hints_)) return 0;
  if (decision.kind == DecisionKind::Priority && is_still_idle(view)) return 0;
  if (const std::optional<std::size_t> planned = planned_answer(view)) return *planned;
  if (decision.kind == DecisionKind::Damage) {
    lookahead_.look_at(view);
    const Option answer = quick_answer(lookahead_.board(), decision);
    return static_cast<std::size_t>(std::ranges::find(decision.options, answer) -
                                    decision.options.begin());
  }
  const std::span<const Points> scores = score_options(view);
  return static_cast<std::size_t>(std::ranges::max_element(scores) - scores.begin());
}

std::size_t GreedyBot::weigh_options(const View& view, std::span<float> priors) {
  // A gap of this many points makes an option e times less likely, down to a floor.
  constexpr float kTemperature = 20;
  constexpr Points kWidestGap = 80;
  constexpr Points kNarrowestGap = 6;
  const std::span<const Points> scores = score_options(view);
  const auto best = static_cast<std::size_t>(std::ranges::max_element(scores) - scores.begin());
  // The caller may answer otherwise, and a plan can't tell.
  plan_ = {};
  float sum = 0;
  for (std::size_t index = 0; index < scores.size(); ++index) {
    const Points gap = std::clamp(scores[best] - scores[index], kNarrowestGap, kWidestGap);
    priors[index] = scores[index] == kNever ? 0 : std::exp(static_cast<float>(-gap) / kTemperature);
    if (scores[index] == kNever && may_be_an_out(view, *hints_, view.decision().options[index])) {
      priors[index] = std::exp(-kWidestGap / kTemperature);
    }
    if (index == best) priors[index] = 1;
    sum += priors[index];
  }
  for (float& prior : priors) prior /= sum;
  return best;
}

}  // namespace manamill
