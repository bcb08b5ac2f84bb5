#include "learner/trajectories/trajectory_group.hpp"

#include <algorithm>
#include <cmath>

#include "engine/state/decision.hpp"
#include "io/models/word_places.hpp"

namespace manamill {
namespace {

constexpr const char* kTrajectoryGroup = "trajectories";
constexpr std::int64_t kTrajectoryVersion = 1;

/// One array of the group, which is filled or read from the front.
template <class Number>
struct FlatColumn {
  const char* name;
  std::vector<Number> values{};
  std::size_t next = 0;

  void put(auto value) { values.push_back(static_cast<Number>(value)); }
  void load(const hdf5::Group& group) { values = group.read<Number>(name); }
  Number take(const hdf5::Group& group) {
    if (next == values.size()) throw group.damaged(name, "is too short");
    return values[next++];
  }
  Number take_below(const hdf5::Group& group, std::size_t bound) {
    const Number value = take(group);
    if (value >= bound) throw group.damaged(name, "is out of range");
    return value;
  }
  Number take_within_one(const hdf5::Group& group) {
    const Number value = take(group);
    if (!(std::abs(value) <= 1.001F)) throw group.damaged(name, "is out of range");
    return value;
  }
};

struct TrajectoryColumns {
  FlatColumn<std::uint64_t> game{"seats/game"};
  FlatColumn<std::uint8_t> seat{"seats/seat"};
  FlatColumn<std::int8_t> result{"seats/result"};
  FlatColumn<std::uint32_t> moves{"seats/moves"};
  FlatColumn<std::uint8_t> tokens{"moves/tokens"};
  FlatColumn<std::uint8_t> options{"moves/options"};
  FlatColumn<std::uint16_t> relations{"moves/relations"};
  FlatColumn<std::uint8_t> subject{"moves/subject"};
  FlatColumn<WordId> head{"moves/head"};
  FlatColumn<std::uint8_t> choice{"moves/choice"};
  FlatColumn<float> value{"moves/value"};
  FlatColumn<std::uint8_t> pointer{"options/token"};
  FlatColumn<float> policy{"options/policy"};
  FlatColumn<std::uint8_t> bag_size{"bags/terms"};
  FlatColumn<WordId> word{"terms/word"};
  FlatColumn<std::int8_t> amount{"terms/amount"};
  FlatColumn<WordId> relation{"relations/word"};
  FlatColumn<std::uint8_t> from{"relations/from"};
  FlatColumn<std::uint8_t> to{"relations/to"};

  void for_each(auto visit) {
    const auto visit_all = [&](auto&... columns) { (visit(columns), ...); };
    visit_all(game, seat, result, moves, tokens, options, relations, subject, head, choice, value,
              pointer, policy, bag_size, word, amount, relation, from, to);
  }
};

void put_move(TrajectoryColumns& columns, const Trajectory::Move& move) {
  const Observation& seen = move.seen;
  columns.tokens.put(seen.tokens());
  columns.options.put(seen.options());
  columns.relations.put(seen.relations.size());
  columns.subject.put(seen.subject);
  columns.head.put(seen.head);
  columns.choice.put(move.choice);
  columns.value.put(move.value);
  for (const std::uint8_t token : seen.pointers) columns.pointer.put(token);
  for (const float probability : move.policy) columns.policy.put(probability);
  for (std::size_t bag = 0; bag < seen.bag_ends.size(); ++bag) {
    columns.bag_size.put(seen.bag(bag).size());
  }
  for (const Observation::Term& term : seen.terms) {
    columns.word.put(term.word);
    columns.amount.put(term.amount);
  }
  for (const Observation::Relation& relation : seen.relations) {
    columns.relation.put(relation.word);
    columns.from.put(relation.from);
    columns.to.put(relation.to);
  }
}

class TrajectoryParser {
 public:
  TrajectoryParser(const hdf5::Group& root, std::span<const std::string> words)
      : group_(root.group(kTrajectoryGroup)),
        names_(group_.read_strings("words")),
        places_(places_of_words(names_, words)) {
    columns_.for_each([&](auto& column) { column.load(group_); });
  }

  std::vector<Trajectory> parse() {
    std::vector<Trajectory> trajectories(columns_.game.values.size());
    for (Trajectory& trajectory : trajectories) {
      trajectory.game = columns_.game.take(group_);
      trajectory.seat = columns_.seat.take_below(group_, kPlayers);
      trajectory.result = columns_.result.take_within_one(group_);
      for (std::uint32_t left = columns_.moves.take(group_); left > 0; --left) {
        trajectory.moves.push_back(take_move());
      }
    }
    columns_.for_each([&](const auto& column) {
      if (column.next != column.values.size()) throw group_.damaged(column.name, "is too long");
    });
    return trajectories;
  }

 private:
  WordId take_word(FlatColumn<WordId>& column) {
    const WordId stored = column.take_below(group_, places_.size());
    if (!places_[stored]) {
      throw group_.damaged(column.name, "has the unknown word '" + names_[stored] + "'");
    }
    return static_cast<WordId>(*places_[stored]);
  }

  Trajectory::Move take_move() {
    Trajectory::Move move;
    Observation& seen = move.seen;
    const std::size_t tokens = columns_.tokens.take_below(group_, Observation::kMaxTokens + 1);
    const std::size_t options = columns_.options.take_below(group_, kMaxOptions + 1);
    seen.subject = columns_.subject.take_below(group_, tokens);
    seen.head = take_word(columns_.head);
    move.choice = columns_.choice.take_below(group_, options);
    move.value = columns_.value.take_within_one(group_);
    for (std::size_t option = 0; option < options; ++option) {
      seen.pointers.push_back(columns_.pointer.take_below(group_, tokens));
      move.policy.push_back(columns_.policy.take_within_one(group_));
    }
    take_bags(seen, tokens + options);
    seen.relations.resize(columns_.relations.take(group_));
    for (Observation::Relation& relation : seen.relations) {
      relation = {take_word(columns_.relation), columns_.from.take_below(group_, tokens),
                  columns_.to.take_below(group_, tokens)};
    }
    return move;
  }

  void take_bags(Observation& seen, std::size_t count) {
    seen.bag_ends.resize(count);
    std::size_t terms = 0;
    for (std::uint16_t& end : seen.bag_ends) {
      terms += columns_.bag_size.take(group_);
      if (terms > UINT16_MAX) throw group_.damaged(columns_.bag_size.name, "is out of range");
      end = static_cast<std::uint16_t>(terms);
    }
    seen.terms.resize(terms);
    for (Observation::Term& term : seen.terms) {
      term = {take_word(columns_.word), columns_.amount.take(group_)};
    }
  }

  hdf5::Group group_;
  std::vector<std::string> names_;
  std::vector<std::optional<std::size_t>> places_;
  TrajectoryColumns columns_;
};

struct TrajectoryGroup final : ExtraGroup {
  TrajectorySource source;
  std::span<const std::string> words;
  std::vector<Trajectory> trajectories;

  void absorb(ExtraGroup& later) override {
    std::ranges::move(dynamic_cast<TrajectoryGroup&>(later).trajectories,
                      std::back_inserter(trajectories));
  }
  void store(hdf5::Group& root) const override {
    store_trajectories(root, source, words, trajectories);
  }
};

}  // namespace

void store_trajectories(hdf5::Group& root, const TrajectorySource& source,
                        std::span<const std::string> words,
                        std::span<const Trajectory> trajectories) {
  TrajectoryColumns columns;
  for (const Trajectory& trajectory : trajectories) {
    columns.game.put(trajectory.game);
    columns.seat.put(trajectory.seat);
    columns.result.put(trajectory.result);
    columns.moves.put(trajectory.moves.size());
    for (const Trajectory::Move& move : trajectory.moves) put_move(columns, move);
  }
  hdf5::Group group = root.add_group(kTrajectoryGroup);
  group.set_integer("format_version", kTrajectoryVersion);
  group.set_integer("epoch", static_cast<std::int64_t>(source.epoch));
  group.set_text("weights", source.weights);
  group.write_strings("words", words);
  columns.for_each([&](const auto& column) { group.write(column.name, column.values); });
}

std::unique_ptr<ExtraGroup> trajectory_group(TrajectorySource source,
                                             std::span<const std::string> words,
                                             std::vector<Trajectory> trajectories) {
  auto group = std::make_unique<TrajectoryGroup>();
  group->source = std::move(source);
  group->words = words;
  group->trajectories = std::move(trajectories);
  return group;
}

bool has_trajectories(const hdf5::Group& root) {
  return root.has(kTrajectoryGroup);
}

TrajectorySource load_trajectory_source(const hdf5::Group& root) {
  const hdf5::Group group = root.group(kTrajectoryGroup);
  if (group.integer("format_version") > kTrajectoryVersion) {
    throw group.damaged("format_version", "is that of a later Manamill");
  }
  return {static_cast<std::uint64_t>(group.integer("epoch")), group.text("weights")};
}

std::vector<std::string> load_trajectory_words(const hdf5::Group& root) {
  return root.group(kTrajectoryGroup).read_strings("words");
}

std::vector<Trajectory> load_trajectories(const hdf5::Group& root,
                                          std::span<const std::string> words) {
  static_cast<void>(load_trajectory_source(root));
  return TrajectoryParser(root, words).parse();
}

}  // namespace manamill
