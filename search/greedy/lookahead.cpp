#include "search/greedy/lookahead.hpp"

#include <algorithm>

#include "search/greedy/quick_answers.hpp"
#include "search/greedy/scores.hpp"

namespace manamill {
namespace {

constexpr int kIdleTurns = 6;
/// A trial that takes more answers and passes than this is in a loop, and is judged as it stands.
constexpr int kMostTrialSteps = 400;

bool has_end_step_ahead(const View& view) {
  const bool matters =
      view.has_effect(Op::Delay) || (view.watched() & event_bit(Event::EndStep)) != 0;
  return matters && comes_before(view.step(), Step::End);
}

bool has_passing_effects(const View& view) {
  return std::ranges::count(view.effects(), Duration::ThisTurn, &Effect::duration) > 0;
}

bool is_in_combat(const View& view) {
  if (view.attacking().empty()) return false;
  if (comes_before(view.step(), Step::CombatDamage)) return true;
  return view.step() == Step::CombatDamage &&
         (view.has_effect(Op::Delay) || (view.watched() & event_bit(Event::EndOfCombat)) != 0);
}

bool has_attack_ahead(const View& view) {
  return view.combats_left() > 0 || view.step() == Step::BeginCombat || view.has_extra_turns();
}

Forecast final_forecast(const Trial& trial) {
  // Of two defeats the narrower is better, so that each step towards a rescue gains something.
  constexpr Points kLifeInDefeat = 30;
  const View view = trial.view();
  Forecast forecast{.value = -kWin / 2,
                    .over = true,
                    .my_life = view.life(view.me()),
                    .their_life = view.life(view.opponent())};
  if (trial.is_won_by(view.me())) forecast.value = kWin;
  if (trial.is_won_by(view.opponent())) {
    forecast.value = -kWin + kLifeInDefeat * std::clamp(forecast.my_life, -100, 0);
  }
  return forecast;
}

}  // namespace

void Lookahead::start_game() {
  board_.start_game();
  trial_board_.start_game();
}

void Lookahead::look_at(const View& view) {
  board_.look_at(view);
  root_.reset();
  is_tense_.reset();
  doomed_.reset();
  for (std::optional<Forecast>& baseline : baselines_) baseline.reset();
}

bool Lookahead::is_tense() {
  if (!is_tense_) is_tense_ = is_looming(board_, 0) || is_looming(board_, 1);
  return *is_tense_;
}

Board& Lookahead::board_of(const Trial& trial) {
  trial_board_.look_at(trial_view_.emplace(trial.view()));
  return trial_board_;
}

const Trial& Lookahead::root() {
  if (root_) return *root_;
  return root_.emplace(view(), mix(static_cast<std::uint64_t>(view().turn()), view().actions()));
}

Trial Lookahead::idle() {
  Trial trial = root();
  trial.withdraw();
  answer_quickly(trial);
  return trial;
}

void Lookahead::declare_attackers(Trial& trial, Horizon horizon) {
  ObjectSet attackers;
  if (horizon == Horizon::Attack) attackers = planner_.plan_attack(board_of(trial), {}).attackers;
  answer_attacks(trial, attackers);
}

void Lookahead::declare_blockers(Trial& trial) {
  CombatPlanner::Blocks blocks;
  planner_.plan_blocks(board_of(trial), blocks);
  const View view = trial.view();
  while (trial.asks(DecisionKind::Block)) {
    const ObjectId planned = blocks[trial.decision().subject];
    trial.answer(best_option(trial.decision(),
                             [&](const Option& one) { return block_score(view, one, planned); }));
  }
}

void Lookahead::answer(Trial& trial, Horizon horizon) {
  const Decision& decision = trial.decision();
  if (decision.kind == DecisionKind::Attack) return declare_attackers(trial, horizon);
  if (decision.kind == DecisionKind::Block) return declare_blockers(trial);
  if (decision.kind == DecisionKind::Discard) {
    // Which guessed card goes makes no difference, since all count as average ones.
    const ObjectSet guessed = trial.guessed();
    for (const Option& option : decision.options) {
      if (guessed.has(option.object)) return trial.answer(Option(option));
    }
  }
  trial.answer(quick_answer(board_of(trial), decision));
}

void Lookahead::play_on(Trial& trial, Horizon horizon, auto goes_on) {
  const View view = trial.view();
  for (int step = 0; step < kMostTrialSteps && !trial.over(); ++step) {
    if (!trial.at_priority()) {
      answer(trial, horizon);
    } else if (goes_on(view)) {
      trial.pass();
    } else {
      return;
    }
  }
}

void Lookahead::answer_quickly(Trial& trial) {
  play_on(trial, Horizon::Turn, [](const View&) { return false; });
}

void Lookahead::resolve(Trial& trial, std::size_t height) {
  play_on(trial, Horizon::Turn, [height](const View& now) { return now.stack().size() > height; });
}

Forecast Lookahead::finish(Trial& trial, Horizon horizon) {
  const int last_turn = view().turn() + kIdleTurns;
  play_on(trial, horizon, [&](const View& now) {
    if (!now.stack().empty() || is_in_combat(now)) return true;
    if (horizon == Horizon::Attack) return has_attack_ahead(now);
    return horizon == Horizon::Rounds &&
           (now.turn() < last_turn || comes_before(now.step(), Step::Main1));
  });
  const View now = trial.view();
  const auto is_idle = [&] { return !trial.over() && trial.at_priority() && now.stack().empty(); };
  if (is_idle() && has_end_step_ahead(now)) {
    trial.skip_to_end_step();
    resolve(trial);
  }
  if (is_idle() && has_passing_effects(now)) {
    trial.wear_off();
    resolve(trial);
  }
  return trial.over() ? final_forecast(trial) : judge(board_of(trial), trial.guessed());
}

const Forecast& Lookahead::baseline(Horizon horizon) {
  std::optional<Forecast>& baseline = baselines_[static_cast<std::size_t>(horizon)];
  if (baseline) return *baseline;
  const View& now = view();
  const bool is_quiet = horizon == Horizon::Turn && now.stack().empty() &&
                        now.in_progress() == nullptr && !is_in_combat(now) &&
                        !has_end_step_ahead(now) && !has_passing_effects(now);
  return baseline.emplace(is_quiet ? judge(board_, {}) : forecast(idle(), horizon));
}

bool Lookahead::is_plain_combat() const {
  const View& now = view();
  const auto acts = [&](ObjectId id) { return board_.hint(id).combat_mana == 0; };
  return now.step() == Step::Blockers && now.stack().empty() && !has_end_step_ahead(now) &&
         std::ranges::none_of(now.listeners(), acts);
}

const ObjectSet& Lookahead::doomed() {
  if (doomed_) return *doomed_;
  const View& now = view();
  if (is_plain_combat()) {
    ObjectSet& dead = doomed_.emplace();
    for (const ObjectId id : now.attacking() & now.blocked()) dead |= casualties(board_, id);
    return dead;
  }
  const bool is_quiet = now.stack().empty() && !has_end_step_ahead(now) && !is_in_combat(now);
  return doomed_.emplace(is_quiet ? ObjectSet{} : baseline(Horizon::Turn).lost);
}

Forecast Lookahead::judge(Board& board, const ObjectSet& guessed) {
  const View& start = view();
  const View& end = board.view();
  const Player me = end.me();
  const Player them = end.opponent();
  Points value = standing_of(board, me, guessed) - standing_of(board, them, guessed);
  if (is_tense()) {
    race_.set_up(board);
    const Points race =
        percent(race_.worth({}, end.tapped(), 0), board.weights().race_play_percent);
    value += end.active() == me ? race : -race;
  }
  if (start.active() == them && start.step() == Step::Upkeep) {
    // Their mana is about to be spent, as far as their cards go.
    value -= board.weights().mana_for_spell * std::min(board.mana(them), 2 * end.hand_size(them));
  }
  return {.value = value,
          .lost = (start.permanents(me) - end.permanents(me)) |
                  (start.permanents(them) - end.permanents(them)),
          .my_life = end.life(me),
          .their_life = end.life(them)};
}

void answer_attacks(Trial& trial, const ObjectSet& attackers) {
  while (trial.asks(DecisionKind::Attack)) {
    const bool attacks = attackers.has(trial.decision().subject);
    trial.answer(best_option(trial.decision(), [attacks](const Option& one) {
      return (one.verb == Verb::Yes) == attacks ? 0 : kSecondBest;
    }));
  }
}

}  // namespace manamill
