#include "engine/scenario/scenario.hpp"

#include <fmt/format.h>

#include "engine/game/describe.hpp"
#include "engine/scenario/table.hpp"

namespace manamill::scenario {
namespace {

/// Carries out one step. Each call gives what went wrong, or "".
class StepRunner {
 public:
  StepRunner(Table& table, const ScriptStep& step) : table_(table), step_(step) {}

  std::string operator()(const Play& play) {
    if (!table_.game.over() && table_.game.decision().player != step_.by) table_.pass();
    const bool has_priority = !table_.game.over() && table_.game.decision().player == step_.by;
    return conclude(has_priority ? try_play(table_, play) : std::nullopt,
                    fmt::format("{} {}", name_of(play.verb), play.what.text));
  }

  std::string operator()(const Declaration& declaration) {
    const bool attacks = declaration.step == Step::Attackers;
    const Player active = attacks ? step_.by : other(step_.by);
    const std::string_view action = attacks ? "attack" : "block";
    // The last pass is part of the attempt, so that undoing it leaves the declaration still to
    // come.
    while (!table_.game.over()) {
      Table next = table_;
      next.pass(attacks ? DecisionKind::Attack : DecisionKind::Block);
      if (has_entered(next, declaration.step, active)) {
        return conclude(try_declaration(next, declaration), action);
      }
      next.answer_until();
      table_ = next;
    }
    return conclude(std::nullopt, action);
  }

  std::string operator()(const Will& will) {
    std::vector<Answer>& queue = table_.answers[step_.by];
    queue.insert(queue.end(), will.answers.begin(), will.answers.end());
    return "";
  }

  std::string operator()(const Resolve& resolve) {
    const auto has_more = [this] { return !table_.game.over() && !table_.state().stack.empty(); };
    if (!resolve.all && !has_more() && !table_.game.over()) {
      return "expected something to resolve, found an empty stack";
    }
    for (bool resolved = false; has_more() && (resolve.all || !resolved);) {
      resolved = table_.state().passes == 1;
      table_.pass();
    }
    return "";
  }

  std::string operator()(const Until& until) {
    for (bool arrived = false; !arrived && !table_.game.over();) {
      Table next = table_;
      next.pass();
      arrived = has_entered(next, until.step, step_.by);
      table_ = next;
    }
    return "";
  }

  std::string operator()(const Expect& expect) {
    for (const Check& check : expect.checks) {
      if (std::string fault = verify(table_.state(), check); !fault.empty()) return fault;
    }
    return "";
  }

 private:
  /// Whether `next`, one pass later than the table, has just come to that step of that player's
  /// turn.
  [[nodiscard]] bool has_entered(const Table& next, Step step, Player active) const {
    return next.state().step == step && next.state().active == active &&
           table_.state().step != step;
  }

  std::string conclude(const std::optional<Table>& done, std::string_view action) {
    const std::string player = name_of(table_.state(), step_.by);
    if (step_.illegal) {
      return done ? fmt::format("expected no way for {} to {} like that, found one", player, action)
                  : "";
    }
    if (!done) {
      return fmt::format("expected {} to {}, found {}", player, action,
                         table_.game.over() ? "the game over" : "no way to do it like that");
    }
    table_ = *done;
    table_.answer_until();
    return "";
  }

  Table& table_;
  const ScriptStep& step_;
};

}  // namespace

Result run(const CardPool& pool, const Scenario& scenario, std::uint64_t seed) {
  const GameOptions options{
      .manual_mana = true, .distinct_copies = true, .every_priority = true, .show_forced = true};
  Table table{start_from(pool, scenario.position, seed, options), {}};
  table.answer_until();
  for (std::size_t index = 0; index < scenario.script.size(); ++index) {
    const ScriptStep& step = scenario.script[index];
    const std::string fault = std::visit(StepRunner(table, step), step.action);
    if (!fault.empty()) return {fmt::format("step {}: {}", index + 1, fault), table.game};
  }
  return {"", table.game};
}

}  // namespace manamill::scenario
