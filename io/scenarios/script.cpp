// Reading the steps of a scenario's script.

#include <algorithm>
#include <nlohmann/json.hpp>

#include "engine/core/error.hpp"
#include "io/scenarios/reading.hpp"

namespace manamill::scenario {
namespace {

class StepReader {
 public:
  StepReader(const Cast& cast, const Json& json) : cast_(cast), json_(json) {}

  ScriptStep read() {
    if (!json_.is_object()) refuse("a step", "an object", json_);
    if (json_.contains("expect")) {
      require_keys(json_, "expect", {"expect"});
      step_.action = read_expectations(cast_, json_["expect"]);
    } else if (json_.contains("resolve")) {
      require_keys(json_, "resolve", {"resolve"});
      step_.action = Resolve{as_one_of(json_["resolve"], "resolve", {"top", "all"}) == 1};
    } else if (json_.contains("until")) {
      require_keys(json_, "until", {"until", "of"});
      step_.by = as_player(member(json_, "of"), "of");
      step_.action = Until{as_step(json_["until"], "until",
                                   {Step::Upkeep, Step::Draw, Step::Main1, Step::BeginCombat,
                                    Step::EndCombat, Step::Main2, Step::End})};
    } else {
      read_action();
    }
    return step_;
  }

 private:
  /// Requires the keys of a player's action, and reads those that all have.
  void begin(const std::string& key, std::vector<std::string> more) {
    more.insert(more.end(), {key, "by"});
    require_keys(json_, key, more);
    step_.by = as_player(member(json_, "by"), "by");
    step_.illegal = as_truth(json_.value("illegal", Json(false)), "illegal");
  }

  void read_action() {
    std::vector<std::string> details{"illegal", "targets", "x",   "mode",
                                     "divide",  "cost",    "pay", "color"};
    if (json_.contains("will")) {
      begin("will", {});
      read_answers();
    } else if (json_.contains("attack") || json_.contains("block")) {
      read_declaration(json_.contains("attack") ? "attack" : "block");
    } else if (json_.contains("play")) {
      begin("play", {"illegal"});
      read_play(Verb::Play);
    } else if (json_.contains("cast")) {
      begin("cast", details);
      read_play(Verb::Cast);
    } else if (json_.contains("activate")) {
      details.emplace_back("ability");
      begin("activate", details);
      read_play(Verb::Activate);
    } else {
      details.insert(details.end(), {"by", "of", "ability", "play", "cast", "activate", "attack",
                                     "block", "will", "resolve", "until", "expect"});
      require_keys(json_, "a step", details);
      throw Error::bad_input("the step names no action");
    }
  }

  /// In an illegal step, a reference to nothing is just one more thing that isn't offered.
  [[nodiscard]] Reference reference(const Json& value, std::string_view key) const {
    const std::string text = as_text(value, key);
    return step_.illegal ? cast_.find(text) : cast_.require(text);
  }

  [[nodiscard]] std::vector<Reference> references(const std::string& key) const {
    std::vector<Reference> list;
    if (!json_.contains(key)) return list;
    for (const Json& value : as_list(json_[key], key)) list.push_back(reference(value, key));
    return list;
  }

  void read_play(Verb verb) {
    const std::string key(name_of(verb));
    Play play{.verb = verb, .what = reference(json_[key], key)};
    play.targets = references("targets");
    play.cost = references("cost");
    if (json_.contains("pay")) play.pay = references("pay");
    if (json_.contains("ability")) play.ability = as_number(json_["ability"], "ability", 1) - 1;
    if (json_.contains("mode")) play.mode = as_number(json_["mode"], "mode", 1) - 1;
    if (json_.contains("x")) play.x = as_number(json_["x"], "x");
    if (json_.contains("color"))
      play.color = as_one_of(json_["color"], "color", {"W", "U", "B", "R", "G", "C"});
    if (json_.contains("divide")) {
      for (const Json& share : as_list(json_["divide"], "divide")) {
        play.divide.push_back(as_number(share, "divide"));
      }
      if (play.divide.size() != play.targets.size()) {
        refuse("divide", "one amount for each target", json_["divide"]);
      }
    }
    step_.action = play;
  }

  void read_declaration(const std::string& key) {
    begin(key, {"illegal"});
    Declaration declaration{key == "attack" ? Step::Attackers : Step::Blockers, {}};
    for (const Json& item : as_list(json_[key], key)) {
      if (declaration.step == Step::Attackers) {
        declaration.creatures.emplace_back(reference(item, key), Reference{});
      } else if (item.is_array() && item.size() == 2) {
        declaration.creatures.emplace_back(reference(item[0], key), reference(item[1], key));
      } else {
        refuse(key, "a list of [blocker, attacker] pairs", item);
      }
    }
    step_.action = declaration;
  }

  void read_answers() {
    const std::vector<std::string> words{"tap", "untap", "top", "bottom", "W",
                                         "U",   "B",     "R",   "G",      "C"};
    Will will;
    for (const Json& answer : as_list(json_["will"], "will")) {
      if (answer.is_boolean()) {
        will.answers.emplace_back(answer.get<bool>());
      } else if (answer.is_number()) {
        will.answers.emplace_back(as_number(answer, "will"));
      } else {
        const std::string text = as_text(answer, "will");
        const bool is_word = std::find(words.begin(), words.end(), text) != words.end();
        will.answers.emplace_back(is_word ? cast_.find(text) : cast_.require(text));
      }
    }
    step_.action = will;
  }

  const Cast& cast_;
  const Json& json_;
  ScriptStep step_;
};

}  // namespace

ScriptStep read_step(const Cast& cast, const Json& step) {
  return StepReader(cast, step).read();
}

}  // namespace manamill::scenario
