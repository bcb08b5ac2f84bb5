#pragma once

namespace manamill {

/// Every number of greedy's that is tuned. They are points, unless a comment or the name gives
/// another unit. `tune_greedy` fits them by self-play and writes them back into this file.
struct Weights {
  // The life number N is worth `life_base` tenths, plus `life_scarcity` / (N + `life_offset` / 10).
  int life_base = 16;
  int life_scarcity = 259;
  int life_offset = 5;

  // A player's second, fourth, sixth and eighth land. The others lie between.
  int second_land = 203;
  int fourth_land = 92;
  int sixth_land = 57;
  int eighth_land = 24;
  int land_in_hand_percent = 66;
  int other_mana_percent = 73;  ///< Of mana that is no creature's, nor a land's first unit.

  // A creature, in tenths of a point. "Power" and "toughness" are for each point of them.
  int creature = 139;
  int attacking_power = 302;
  int attacking_toughness = 54;
  int blocking_power = 61;
  int blocking_toughness = 143;
  int power_by_toughness = 12;  ///< For their product.
  int wall_percent = 112;       ///< Of the worth of one that can't attack.
  int evasive_power = 226;
  int unblockable_power = 351;
  int elusive_power = 11;  ///< With menace or the like.
  int first_strike_power = 71;
  int vigilant_power = 25;
  int reaching_toughness = 31;
  int keyword = 95;  ///< Any other that helps; one that harms costs as much.
  int mana_creature = 224;
  int regenerator = 284;

  // What is done again and again, in percent of the static summary's figure.
  int creature_ability_percent = 53;
  int damage_ability_percent = 171;
  int fixture_ability_percent = 155;
  int trigger_percent = 167;
  int static_percent = 58;

  // Cards in hand.
  int creature_in_hand_per_mana = 20;  ///< Taken off its worth in play.
  int answer_in_hand = 57;
  int spell_in_hand = 15;
  int lacking_land = 19;
  int lacking_color = 25;

  // Reserves: the gain below which a card is better kept for later.
  int spell_reserve = 4;
  int aura_reserve = 10;
  int removal_reserve = 52;
  int removal_reserve_per_mana = 26;
  int removal_reserve_percent = 2;  ///< Of the mean worth of the other deck's creatures.
  int burn_reserve = 38;
  int sweeper_reserve = 43;
  int bounce_reserve = 64;
  int counter_reserve = 41;
  int boost_reserve = 96;
  int guard_reserve = 53;
  int x_reserve = 113;
  int tap_reserve = 42;                   ///< Of a harmful ability, before the other's end step.
  int preparation_reserve = 28;           ///< Of an ability that changes who can attack or block.
  int reserve_drop_per_card_percent = 5;  ///< For each card in hand.
  int own_turn_reserve_percent = 131;     ///< Of an instant, in a main phase.

  // Mana: what leaving it untapped for the other's turn is worth, and a unit that a spell lacks.
  int hold_for_counter = 80;
  int hold_for_removal = 1;
  int hold_for_regeneration = 14;
  int hold_for_ability_percent = 96;
  int mana_for_spell = 25;
  int crowding_out = 37;      ///< Spending mana early that a spell of the same turn needs.
  int spending_per_mana = 2;  ///< Added to a play's gain in choosing among plays.

  // A race, divided by the square of the attacks that it takes.
  int race_lead = 422;            ///< The active player wins it.
  int race_deficit = 581;         ///< The player who attacks next does.
  int race_trailing_clock = 164;  ///< The other's clock counts too.
  int race_play_percent = 51;     ///< How much it counts in judging a play.
  int race_block_percent = 95;

  // Who leads, by creatures, life and cards. The leader is the one to press on.
  int lead_life_percent = 113;
  int lead_per_card = 17;

  // Attacking.
  int attack_life_percent = 172;
  int attack_life_percent_per_lead = 19;  ///< For each 100 points by which the attacker leads.
  int attack_damage = 6;                  ///< In tenths, for each point.
  int attack_damage_per_burn = 6;         ///< In tenths, for each tenth of the deck that is burn.
  int attack_zeal = 1;                    ///< For each attacker.
  int short_library = 30;  ///< In cards. Below it, zeal grows for one who would run out first.
  int zeal_per_card = 6;
  int idle_attack_price = 60;  ///< Of one that deals no damage and wins no trade.
  int attack_loss_percent = 191;
  int attack_kill_percent = 192;
  int attack_trick_price = 68;  ///< Of a card spent on a boost.
  int attack_mana_price = 103;  ///< Of tapping a creature whose mana a spell needs.
  int attack_tap_percent = 43;  ///< Of the worth of an ability that needs the attacker untapped.
  int counterattack_percent = 104;
  int counterattack_percent_per_lead = 7;
  int counterattack_death = 2318;

  // Blocking.
  int block_life_percent = 122;
  int block_life_percent_per_lead = 7;  ///< For each 100 points by which the attacker leads.
  int trade_percent = 94;               ///< Of the attacker's worth, against the blocker's.
  int block_change_margin = 3;          ///< What a change to the blocks by rule of thumb must gain.
  int gang_percent = 74;
  int chump_percent = 157;  ///< Of the blocker's worth, which the life saved must exceed.
};

}  // namespace manamill
