#include "learner/training/batch.hpp"

#include <algorithm>

#include "learner/network/encoding.hpp"

namespace manamill::learning {
namespace {

void append_bag(Bags& bags, std::span<const Observation::Term> terms) {
  bags.starts.push_back(std::ssize(bags.words));
  for (const Observation::Term& term : terms) {
    bags.words.push_back(term.word);
    bags.weights.push_back(term.weight());
  }
}

void append_tokens(Batch& batch, std::int64_t sample, const Observation& seen) {
  for (std::size_t token = 0; token < static_cast<std::size_t>(batch.tokens); ++token) {
    const bool real = token < seen.tokens();
    append_bag(batch.bags, real ? seen.bag(token) : std::span<const Observation::Term>());
    batch.token_mask.push_back(real ? 0 : kMaskedScore);
  }
  for (const Observation::Relation& relation : seen.relations) {
    batch.relation_words.push_back(relation.word);
    batch.relation_cells.push_back((sample * batch.tokens + relation.from) * batch.tokens +
                                   relation.to);
  }
}

void append_options(Batch& batch, std::int64_t sample, const Observation& seen) {
  for (std::size_t option = 0; option < seen.options(); ++option) {
    append_bag(batch.bags, seen.bag(seen.tokens() + option));
    for (const std::uint8_t token : Encoding::tokens_of_option(seen, option)) {
      batch.option_rows.push_back(sample * batch.tokens + token);
    }
  }
}

}  // namespace

Labels make_labels(std::span<const Sample> samples) {
  Labels labels{.samples = std::ssize(samples)};
  for (const Sample& sample : samples) {
    labels.options = std::max<std::int64_t>(labels.options, std::ssize(sample.move->policy));
    labels.advantages.push_back(sample.advantage);
    labels.targets.push_back(sample.target);
  }
  labels.policy.resize(labels.samples * labels.options);
  for (std::int64_t sample = 0; sample < labels.samples; ++sample) {
    const Trajectory::Move& move = *samples[sample].move;
    const std::int64_t first_cell = sample * labels.options;
    labels.chosen.push_back(std::ssize(labels.option_cells) + move.choice);
    labels.chosen_cells.push_back(first_cell + move.choice);
    for (std::int64_t option = 0; option < std::ssize(move.policy); ++option) {
      labels.option_samples.push_back(sample);
      labels.option_cells.push_back(first_cell + option);
      labels.policy[first_cell + option] = move.policy[option];
    }
  }
  return labels;
}

Batch make_batch(std::span<const Sample> samples) {
  Batch batch{make_labels(samples)};
  for (const Sample& sample : samples) {
    batch.tokens = std::max(batch.tokens, static_cast<std::int64_t>(sample.move->seen.tokens()));
    batch.heads.push_back(sample.move->seen.head);
  }
  for (std::int64_t sample = 0; sample < std::ssize(samples); ++sample) {
    append_tokens(batch, sample, samples[sample].move->seen);
  }
  for (std::int64_t sample = 0; sample < std::ssize(samples); ++sample) {
    append_options(batch, sample, samples[sample].move->seen);
  }
  return batch;
}

}  // namespace manamill::learning
