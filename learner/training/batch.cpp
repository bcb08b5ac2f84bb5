#include "learner/training/batch.hpp"

#include <algorithm>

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
    batch.token_mask.push_back(real ? 0 : Batch::kMasked);
  }
  for (const Observation::Relation& relation : seen.relations) {
    batch.relation_words.push_back(relation.word);
    batch.relation_cells.push_back((sample * batch.tokens + relation.from) * batch.tokens +
                                   relation.to);
  }
}

void append_options(Batch& batch, std::int64_t sample, const Trajectory::Move& move) {
  const Observation& seen = move.seen;
  const std::int64_t first_row = sample * batch.tokens;
  for (std::int64_t option = 0; option < std::ssize(seen.pointers); ++option) {
    append_bag(batch.bags, seen.bag(seen.tokens() + option));
    batch.option_rows.insert(batch.option_rows.end(), {first_row + seen.pointers[option],
                                                       first_row + seen.subject, first_row});
    batch.option_heads.push_back(seen.head);
    batch.option_cells.push_back(sample * batch.options + option);
    batch.policy[batch.option_cells.back()] = move.policy[option];
  }
}

}  // namespace

Batch make_batch(std::span<const Sample> samples) {
  Batch batch;
  batch.samples = std::ssize(samples);
  for (const Sample& sample : samples) {
    batch.tokens = std::max<std::int64_t>(batch.tokens, sample.move->seen.tokens());
    batch.options = std::max<std::int64_t>(batch.options, sample.move->seen.options());
    batch.choices.push_back(sample.move->choice);
    batch.advantages.push_back(sample.advantage);
    batch.targets.push_back(sample.target);
  }
  batch.policy.resize(batch.samples * batch.options);
  for (std::int64_t sample = 0; sample < batch.samples; ++sample) {
    append_tokens(batch, sample, samples[sample].move->seen);
  }
  for (std::int64_t sample = 0; sample < batch.samples; ++sample) {
    append_options(batch, sample, *samples[sample].move);
  }
  return batch;
}

}  // namespace manamill::learning
