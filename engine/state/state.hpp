#pragma once

// The whole of a game, hidden parts included. The rules work on it; bots get a View instead.

#include <array>
#include <cstdint>
#include <type_traits>

#include "engine/cards/card_pool.hpp"
#include "engine/core/object_set.hpp"
#include "engine/core/random.hpp"
#include "engine/state/decision.hpp"
#include "engine/state/step.hpp"

namespace manamill {

/// Rises with each correction that changes a game which an earlier release could play. Stored games
/// record it. New rules that old cards can't reach leave it as it is.
inline constexpr int kRulesRevision = 1;

inline constexpr int kStartingLife = 20;
inline constexpr int kHandSize = 7;
inline constexpr std::size_t kMaxEffects = 80;
inline constexpr std::size_t kMaxLibrary = 126;
inline constexpr std::size_t kMostKnownOptions = 7;
inline constexpr std::uint8_t kNoShield = 255;

/// Power, toughness, damage and other amounts stop growing here.
inline constexpr int kLargestNumber = 9999;

enum class Outcome : std::uint8_t {
  Ongoing,
  FirstSeatWins,
  SecondSeatWins,
  Draw,
  Capped,  ///< Stopped by a limit of the engine; nobody's win, and not a draw.
  Count,
};

inline constexpr EnumTable<CodeRow<Outcome>> kOutcomes{
    {Outcome::Ongoing, 0, "ongoing"},
    {Outcome::FirstSeatWins, 1, "seat-0-wins"},
    {Outcome::SecondSeatWins, 2, "seat-1-wins"},
    {Outcome::Draw, 3, "draw"},
    {Outcome::Capped, 4, "capped"},
};

struct GameOptions {
  bool manual_mana = false;      ///< Ask for each mana source, and offer them all at priority.
  bool distinct_copies = false;  ///< Don't merge interchangeable objects into one option.
  bool every_priority = false;   ///< Ask at priority even when passing is all a player can do.
  /// Ask each step of a play, an attack or a block even when it has one option.
  bool show_forced = false;
  std::uint16_t turn_cap = 400;  ///< Both players' turns count.
};

/// A card or token. On the battlefield, its characteristics and `controller` are a cache of the
/// layer system's results; in Zone::Gone they are the last known ones. Elsewhere they are the
/// printed ones, and `keywords` is empty.
struct Object {
  Traits traits = 0;
  std::uint32_t keywords = 0;  ///< A bit for each of State::keyword_slots that it has.
  CardId card = 0;
  std::int16_t power = 0;
  std::int16_t toughness = 0;
  std::int16_t damage = 0;
  Zone zone = Zone::Gone;
  Player owner = 0;
  Player controller = 0;
  Player entered_under = 0;        ///< Its controller when no effect says otherwise.
  ObjectId host = kNoObject;       ///< What an Aura enchants; in Zone::Gone, the card that it was.
  ObjectId blocks = kNoObject;     ///< The attacker that it blocks.
  std::uint8_t regenerations = 0;  ///< Unused shields.
  std::uint8_t choice = 0;         ///< The land type or shape chosen as it entered.

  friend constexpr bool operator==(const Object&, const Object&) = default;
};

/// A spell or ability with all that was chosen for it. When an object named here changes zones, the
/// id is swapped for one in Zone::Gone that holds its last known information.
struct StackEntry {
  AbilityId ability = kNoAbility;
  ObjectId source = kNoObject;  ///< For a spell, the card itself.
  Player controller = 0;
  ObjectId host = kNoObject;  ///< Ref::Enchanted.
  ObjectId that = kNoObject;
  ObjectId that_card = kNoObject;
  Player that_player = 0;
  bool is_spell = false;
  std::uint8_t target_count = 0;
  std::array<ObjectId, kMaxTargets> targets{};
  std::array<std::uint8_t, kMaxTargets> shares{};
  std::int16_t x = 0;
  std::int16_t that_many = 0;

  friend constexpr bool operator==(const StackEntry&, const StackEntry&) = default;
};

/// A spell or ability on its way onto the stack, or resolving. It keeps its place here, so that it
/// can stop for a decision.
struct Frame {
  ObjectSet chosen;
  ObjectSet seen;
  ObjectSet marked;
  ObjectSet moved;  ///< The cards that it has moved to a public zone, and so can still find.
  ObjectSet work;   ///< What the current instruction has still to handle.
  StackEntry entry;
  InstructionId next = kNoInstruction;  ///< The instruction being run, if it is resolving.
  std::int16_t counter = 0;             ///< Progress within the current stage.
  std::uint8_t stage = 0;               ///< Progress within the current instruction.
  std::uint8_t round = 0;  ///< How many players have had their turn at the current instruction.
  std::uint8_t performers = 0;  ///< One bit for each player who performs it.
  std::uint8_t land_type = 0;
  Player they = 0;
  bool begun = false;  ///< `performers` is known.
  bool active = false;
};

/// A lasting effect: a continuous effect, a shield, a permission or a delayed trigger.
struct Effect {
  InstructionId instruction = kNoInstruction;
  ObjectId source = kNoObject;
  ObjectId object = kNoObject;  ///< What it was fixed on as it resolved; none for a static ability.
  ObjectId from = kNoObject;    ///< The source of damage that a shield was fixed on.
  Player controller = 0;
  Op op = Op::Pump;
  Duration duration = Duration::ThisTurn;
  std::int16_t amount = 0;  ///< The instruction's amounts, fixed as it resolved.
  std::int16_t second = 0;
};

/// The counters of one kind on a permanent, or last known to be on one that is gone.
struct Counters {
  ObjectId object = 0;
  CounterKindId kind = 0;
  std::int16_t count = 0;
};

/// Damage that waits for prevention and redirection effects to be applied.
struct PendingDamage {
  ObjectId source = kNoObject;
  ObjectId recipient = kNoObject;
  std::int16_t amount = 0;
  bool combat = false;
};

/// A card's move to a graveyard, and the places that replacement effects offer instead.
struct Diversion {
  ObjectId card = kNoObject;
  Player chooser = 0;
  FixedList<Option, 4> places;  ///< Each with the source of its effect.
};

struct PlayerState {
  ObjectSet hand;
  ObjectSet graveyard;
  ObjectSet permanents;  ///< Those that the player controls.
  ObjectSet knows;       ///< Cards in hands and libraries whose place this player knows.
  FixedList<ObjectId, kMaxLibrary> library;  ///< The top card is last.
  std::int32_t life = kStartingLife;
  ManaPool mana{};
  std::uint8_t lands_played = 0;

  std::uint8_t draws_owed = 0;
  std::uint8_t mulligans = 0;
  bool kept_hand = false;
  bool has_drawn = false;  ///< This turn.
  bool drew_from_nothing = false;
  /// The options at priority without sorcery timing, if they have been listed since the last
  /// change.
  FixedList<Option, kMostKnownOptions> known_options;
};

/// The procedure that runs next, or that waits for an answer.
enum class Task : std::uint8_t {
  Mulligans,
  BeginStep,
  Settle,  ///< State-based actions and waiting triggers.
  TargetTrigger,
  Priority,
  Announce,
  Resolve,
  // These interrupt the ones above.
  Divert,
  EnterChoice,
  Damage,
  ReplaceDraw,
  Draw,
};

/// How cards have reached a hand, for statistics. No rule reads it, and a sampled game has none.
struct History {
  ObjectSet opening;  ///< The kept hands.
  ObjectSet drawn;    ///< Drawn since.
  ObjectSet fetched;  ///< Put from a library into a hand without being drawn.
};

struct State {
  std::array<PlayerState, kPlayers> players;

  ObjectSet exile;
  ObjectSet spells;  ///< Cards on the stack, those being cast or resolving included.
  ObjectSet gone;    ///< Ids in use for last known information.
  ObjectSet spare;   ///< Ids free for tokens and last known information.

  // Status. A permanent's bits are reset as it leaves the battlefield.
  ObjectSet tapped;
  ObjectSet sick;  ///< Not controlled continuously since its controller's turn began (rule 302.6).
  ObjectSet attacking;
  ObjectSet blocking;
  ObjectSet blocked;
  ObjectSet struck_first;
  ObjectSet attacked;   ///< This turn.
  ObjectSet damaged;    ///< This turn.
  ObjectSet used_once;  ///< Its once-a-turn ability has been activated.
  ObjectSet shielded;   ///< It was given a regeneration shield this turn.
  ObjectSet skips_untap;

  // Indices over the permanents, kept by the layer system.
  ObjectSet stale;  ///< Permanents whose cached characteristics need recomputing.
  ObjectSet creatures;
  ObjectSet lands;
  ObjectSet auras;
  ObjectSet listeners;     ///< With triggered abilities.
  ObjectSet actors;        ///< With activated abilities other than plain mana.
  ObjectSet unusual;       ///< With haste, or a mark that matters in the untap step.
  ObjectSet mana_sources;  ///< With plain mana abilities.
  ObjectSet rich_sources;  ///< Those of them that give more than one mana.
  std::array<ObjectSet, kColorCount> makes;

  // Indices over the cards, fixed for the game.
  ObjectSet instants;
  ObjectSet graveyard_actors;

  ObjectSet unchecked;  ///< Permanents that state-based actions must look at.
  ObjectSet to_ask;     ///< The objects that a turn-based action has still to ask about.
  ObjectSet declared;   ///< Those that it has collected so far.
  ObjectSet entering;   ///< Permanents waiting for their "as this enters" choice.
  ObjectSet replacers;  ///< Sources whose replacement has been applied to the current draw.

  History history;

  Frame frame;
  Frame draw_frame;  ///< A draw replacement, which may interrupt `frame`.

  const CardPool* pool = nullptr;
  Random random;
  GameOptions options;
  std::uint64_t present = 0;       ///< One bit for each lasting Op in `effects`.
  EventMask watched = 0;           ///< Events that a permanent or delayed trigger may be watching.
  std::uint32_t actions = 0;       ///< Plays and resolutions this turn, to stop endless loops.
  std::uint16_t turn = 0;          ///< From 1; 0 during mulligans.
  std::int16_t counter = 0;        ///< Progress within a stage of the current turn-based action.
  std::uint8_t stage = 0;          ///< Progress within the current turn-based action.
  ObjectId card_end = kFirstCard;  ///< One past the last card's id.
  Outcome outcome = Outcome::Ongoing;
  Task task = Task::Mulligans;
  Task asking = Task::Mulligans;  ///< The task that the pending decision belongs to.
  Step step = Step::Untap;
  Player starter = 0;
  Player active = 0;
  Player regular = 0;  ///< Who took the latest turn that wasn't an extra one.
  Player priority = 0;
  Player drawer = 0;  ///< Whose draw is being replaced.
  std::uint8_t passes = 0;
  std::uint8_t combats_left = 0;
  std::uint8_t waiting = 0;  ///< The top entries of `stack` that are triggers not yet placed.
  std::uint8_t batch = 0;    ///< How many of them are older than the damage being dealt.
  std::uint8_t shield = kNoShield;  ///< The effect being applied to the first pending damage.
  bool has_attack = false;          ///< Attackers were declared in this combat.
  bool drawing = false;             ///< A draw is under way.
  bool wide_effects = false;        ///< A continuous effect picks its objects by a filter.
  bool varying_effects = false;     ///< A continuous effect's amount is counted from the game.
  bool interrupted = false;         ///< An interrupting task may have work.
  bool answered = false;
  Option answer;
  std::array<std::uint64_t, 2> applied{};  ///< Effects already applied to the first pending damage.

  FixedList<Player, 14> extra_turns;       ///< The next one is last (rule 500.7).
  FixedList<KeywordId, 32> keyword_slots;  ///< The keywords without a bit that the game has met.
  FixedList<Counters, 64> counters;
  Decision decision;
  FixedList<Diversion, 6> diversions;  ///< Those that wait for a choice.
  FixedList<PendingDamage, 40> damage;
  FixedList<Effect, kMaxEffects> effects;  ///< In timestamp order.
  FixedList<StackEntry, 72> stack;
  std::array<Object, kNoObject + 1> objects;  ///< The players and kNoObject are in Zone::Gone.

  [[nodiscard]] const Card& card(ObjectId id) const { return pool->card(objects[id].card); }
  [[nodiscard]] ObjectSet battlefield() const {
    return players[0].permanents | players[1].permanents;
  }
  [[nodiscard]] bool on_battlefield(ObjectId id) const {
    return objects[id].zone == Zone::Battlefield;
  }
  [[nodiscard]] std::size_t stack_size() const { return stack.size() - waiting; }
  [[nodiscard]] bool over() const { return outcome != Outcome::Ongoing; }
  [[nodiscard]] bool in_main_phase() const { return step == Step::Main1 || step == Step::Main2; }
  [[nodiscard]] const Instruction& instruction(const Effect& effect) const {
    return pool->instruction(effect.instruction);
  }
  /// The frame that is running, if either is.
  [[nodiscard]] Frame& current_frame() { return draw_frame.active ? draw_frame : frame; }
  [[nodiscard]] const Frame& current_frame() const {
    return draw_frame.active ? draw_frame : frame;
  }

  /// Ends the game, unless it has ended already.
  void finish(Outcome result) {
    if (!over()) outcome = result;
  }
};

static_assert(std::is_trivially_copyable_v<State>);

}  // namespace manamill
