#include "io/models/model_file.hpp"

#include <algorithm>
#include <cmath>

#include "io/files/text_file.hpp"
#include "io/models/word_places.hpp"

namespace manamill {
namespace {

void store_weights(hdf5::Group group, const ModelLayout& layout, std::span<const float> values) {
  for (const ModelLayout::Array& array : layout.arrays) {
    group.write(array.name(), values.subspan(array.offset, array.size()),
                {array.rows, array.columns});
  }
}

void store_vocabulary(hdf5::Group& root, const WordTable& vocabulary) {
  std::vector<WordId> compounds;
  std::vector<WordId> words;
  std::vector<float> weights;
  for (const WordTable::Part& part : vocabulary.parts) {
    compounds.push_back(part.compound);
    words.push_back(part.word);
    weights.push_back(part.weight);
  }
  root.write_strings("words", vocabulary.names);
  root.write("parts/compound", compounds);
  root.write("parts/word", words);
  root.write("parts/weight", weights);
}

void store_model(hdf5::Group& root, const WordTable& vocabulary, const StoredModel& model) {
  root.set_integer("width", model.shape.width);
  root.set_integer("layers", model.shape.layers);
  root.set_integer("heads", model.shape.heads);
  root.set_integer("hidden", model.shape.hidden);
  store_vocabulary(root, vocabulary);
  store_weights(root.add_group("weights"), ModelLayout(model.shape, vocabulary.names.size()),
                model.weights);
}

std::uint64_t load_count(const hdf5::Group& group, const std::string& name) {
  const std::int64_t count = group.integer(name);
  if (count < 0) throw group.damaged(name, "is negative");
  return static_cast<std::uint64_t>(count);
}

class ModelReader {
 public:
  ModelReader(const std::filesystem::path& path, std::span<const std::string> words)
      : root_(hdf5::open_file(path, kModelFormat)),
        shape_{load_count(root_, "width"), load_count(root_, "layers"), load_count(root_, "heads"),
               load_count(root_, "hidden")},
        stored_words_(root_.read_strings("words")),
        words_(words) {
    if (!shape_.valid()) throw root_.damaged("width", "does not fit layers, heads and hidden");
  }

  [[nodiscard]] const hdf5::Group& root() const { return root_; }
  [[nodiscard]] StoredModel model() const { return {shape_, weights("weights")}; }

  [[nodiscard]] std::vector<float> weights(const std::string& group) const {
    std::vector<float> all;
    for (const ModelLayout::Array& array : ModelLayout(shape_, stored_words_.size()).arrays) {
      const std::string name = group + "/" + array.name();
      std::vector<float> values = root_.read_exactly<float>(name, {array.rows, array.columns});
      if (!std::ranges::all_of(values, [](float value) { return std::isfinite(value); })) {
        throw root_.damaged(name, "has a number that is not finite");
      }
      if (array.name() == "words") values = reworded(values, shape_.width, stored_words_, words_);
      all.insert(all.end(), values.begin(), values.end());
    }
    return all;
  }

 private:
  hdf5::Group root_;
  ModelShape shape_;
  std::vector<std::string> stored_words_;
  std::span<const std::string> words_;
};

}  // namespace

void write_model(const std::filesystem::path& path, const WordTable& vocabulary,
                 const Checkpoint& checkpoint) {
  const ModelShape& shape = checkpoint.model.shape;
  const ModelLayout layout(shape, vocabulary.names.size());
  const auto fill = [&](hdf5::Group& root) {
    store_model(root, vocabulary, checkpoint.model);
    hdf5::Group group = root.add_group("checkpoint");
    group.set_integer("epochs", checkpoint.epochs);
    group.set_integer("games", checkpoint.games);
    group.set_integer("samples", checkpoint.samples);
    group.set_integer("steps", checkpoint.optimiser.steps);
    group.set_real("seconds", checkpoint.seconds);
    store_weights(group.add_group("first_moment"), layout, checkpoint.optimiser.first_moment);
    store_weights(group.add_group("second_moment"), layout, checkpoint.optimiser.second_moment);
    store_weights(group.add_group("previous"), layout, checkpoint.previous);
  };
  hdf5::write_file(path, kModelFormat, fill, IfExists::Replace);
}

void write_model(const std::filesystem::path& path, const WordTable& vocabulary,
                 const StoredModel& model) {
  const auto fill = [&](hdf5::Group& root) { store_model(root, vocabulary, model); };
  hdf5::write_file(path, kModelFormat, fill, IfExists::Replace);
}

StoredModel read_model(const std::filesystem::path& path, std::span<const std::string> words) {
  return ModelReader(path, words).model();
}

Checkpoint read_checkpoint(const std::filesystem::path& path, std::span<const std::string> words) {
  const ModelReader reader(path, words);
  const hdf5::Group group = reader.root().group("checkpoint");
  return {.model = reader.model(),
          .optimiser = {reader.weights("checkpoint/first_moment"),
                        reader.weights("checkpoint/second_moment"), load_count(group, "steps")},
          .previous = reader.weights("checkpoint/previous"),
          .epochs = load_count(group, "epochs"),
          .games = load_count(group, "games"),
          .samples = load_count(group, "samples"),
          .seconds = group.real("seconds")};
}

std::vector<float> reworded(std::span<const float> values, std::size_t width,
                            std::span<const std::string> from, std::span<const std::string> to) {
  const std::vector<std::optional<std::size_t>> rows = places_of_words(to, from);
  std::vector<float> wanted(rows.size() * width);
  for (std::size_t word = 0; word < rows.size(); ++word) {
    if (rows[word]) std::copy_n(&values[*rows[word] * width], width, &wanted[word * width]);
  }
  const std::span<const float> rest = values.subspan(from.size() * width);
  wanted.insert(wanted.end(), rest.begin(), rest.end());
  return wanted;
}

std::string weights_fingerprint(std::span<const float> weights) {
  return fingerprint_of({reinterpret_cast<const char*>(weights.data()), weights.size_bytes()});
}

}  // namespace manamill
