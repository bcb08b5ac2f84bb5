// Finding the decisions that carry out a play or a declaration. A name may fit several objects and
// a source may make several colours, so this is a depth-first search over copies of the game.

#include "engine/rules/indices.hpp"
#include "engine/scenario/table.hpp"

namespace manamill::scenario {
namespace {

/// Enough for any script that a person writes; it bounds the search on one that can't be met.
constexpr int kMostTries = 200'000;

Table after(Table table, const Option& option) {
  table.game.choose(*table.game.find(option));
  return table;
}

class PlayAttempt {
 public:
  PlayAttempt(const Table& start, const Play& play) : start_(start), play_(play) {}

  std::optional<Table> run() {
    for (const Option& option : start_.game.decision().options) {
      if (option.verb != play_.verb || !names(start_.state(), play_.what, option.object) ||
          option.value != play_.ability) {
        continue;
      }
      const Progress progress{.paid_with = ObjectSet::of(option.object)};
      if (std::optional<Table> done = go_on(after(start_, option), progress)) return done;
    }
    return std::nullopt;
  }

 private:
  /// How much of the script's step has been used.
  struct Progress {
    ObjectSet paid_with;
    std::size_t targets = 0;
    std::size_t shares = 0;
    std::size_t costs = 0;
    std::size_t sources = 0;
    bool mode = false;
    bool x = false;
    bool color = false;
  };

  [[nodiscard]] bool is_complete(const Table& table, const Progress& progress) const {
    const ObjectSet tapped =
        (table.state().tapped & start_.state().mana_sources) - start_.state().tapped;
    return progress.targets == play_.targets.size() && progress.shares == play_.divide.size() &&
           progress.costs == play_.cost.size() && (progress.mode || !play_.mode) &&
           (progress.x || play_.x.value_or(0) == 0) && (progress.color || !play_.color) &&
           (!play_.pay ||
            (progress.sources == play_.pay->size() && (tapped - progress.paid_with).empty()));
  }

  /// Whether the option is the next of `references`; if so, that one is used.
  static bool take(const State& state, const std::vector<Reference>& references, std::size_t& used,
                   const Option& option) {
    return used < references.size() && names(state, references[used++], option.object);
  }

  /// Whether the script's step allows the option. What it leaves open, it allows.
  bool allows(const State& state, const Option& option, Progress& progress) const {
    const DecisionKind kind = state.decision.kind;
    const auto agrees = [&option](bool& asked, const auto& scripted) {
      asked = true;
      return scripted.value_or(option.value) == option.value;
    };
    if (kind == DecisionKind::Mode) return agrees(progress.mode, play_.mode);
    if (kind == DecisionKind::X) return agrees(progress.x, play_.x);
    if (kind == DecisionKind::Color) return agrees(progress.color, play_.color);
    if (kind == DecisionKind::Target) {
      return play_.targets.empty() || option.verb == Verb::No ||
             take(state, play_.targets, progress.targets, option);
    }
    if (kind == DecisionKind::Divide) {
      return play_.divide.empty() || (progress.shares < play_.divide.size() &&
                                      play_.divide[progress.shares++] == option.value);
    }
    if (kind == DecisionKind::Cost) {
      progress.paid_with.add(option.object);
      return play_.cost.empty() || take(state, play_.cost, progress.costs, option);
    }
    if (!play_.pay || progress.sources == play_.pay->size()) return option.verb == Verb::Yes;
    progress.paid_with |= ObjectSet::of(option.object);
    return take(state, *play_.pay, progress.sources, option);
  }

  [[nodiscard]] bool is_scripted(const Decision& decision) const {
    const bool own = decision.player == start_.game.decision().player || play_.mode.has_value();
    return own && kDecisionKinds[decision.kind].declares == Declaring::Play &&
           decision.kind != DecisionKind::Spend;
  }

  std::optional<Table> go_on(Table table, const Progress& progress) {
    const auto is_announcing = [&table] {
      return !table.game.over() && table.state().task == Task::Announce;
    };
    while (is_announcing() && !is_scripted(table.game.decision())) table.answer_one();
    if (!is_announcing()) return is_complete(table, progress) ? std::optional(table) : std::nullopt;

    const State& state = table.state();
    std::vector<Option> options(state.decision.options.begin(), state.decision.options.end());
    std::stable_partition(options.begin(), options.end(), [&state](const Option& option) {
      return option.verb != Verb::Tap ||
             ((rules::yield_of(state, option.object).painful >> option.value) & 1) == 0;
    });
    for (const Option& option : options) {
      Progress next = progress;
      if (!allows(state, option, next) || ++tries_ > kMostTries) continue;
      if (std::optional<Table> done = go_on(after(table, option), next)) return done;
    }
    return std::nullopt;
  }

  const Table& start_;
  const Play& play_;
  int tries_ = 0;
};

using Creatures = decltype(Declaration::creatures);

std::optional<Table> declare(const Table& table, DecisionKind kind, const Creatures& left,
                             int& tries) {
  if (!table.asks(kind)) return left.empty() ? std::optional(table) : std::nullopt;
  const State& state = table.state();
  if (++tries > kMostTries || static_cast<int>(left.size()) > state.to_ask.size())
    return std::nullopt;
  for (const Option& option : state.decision.options) {
    if (option.verb == Verb::No) continue;
    for (std::size_t index = 0; index < left.size(); ++index) {
      const auto& [creature, attacker] = left[index];
      if (!names(state, creature, state.decision.subject) ||
          (option.verb == Verb::Pick && !names(state, attacker, option.object))) {
        continue;
      }
      Creatures rest = left;
      rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(index));
      if (std::optional<Table> done = declare(after(table, option), kind, rest, tries)) return done;
    }
  }
  if (!table.game.find({Verb::No})) return std::nullopt;
  return declare(after(table, {Verb::No}), kind, left, tries);
}

}  // namespace

std::optional<Table> try_play(const Table& table, const Play& play) {
  return PlayAttempt(table, play).run();
}

std::optional<Table> try_declaration(const Table& table, const Declaration& declaration) {
  int tries = 0;
  return declare(table,
                 declaration.step == Step::Attackers ? DecisionKind::Attack : DecisionKind::Block,
                 declaration.creatures, tries);
}

}  // namespace manamill::scenario
