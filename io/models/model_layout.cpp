#include "io/models/model_layout.hpp"

namespace manamill {

ModelLayout::ModelLayout(const ModelShape& model_shape, std::size_t words) : shape(model_shape) {
  const auto array = [this](const std::string& name, std::size_t rows, std::size_t columns) {
    Array& added = arrays.emplace_back(Array{.offset = size, .rows = rows, .columns = columns});
    name.copy(added.letters.data(), added.letters.size() - 1);
    size += rows * columns;
    return arrays.size() - 1;
  };
  const auto affine = [&](const std::string& name, std::size_t inputs, std::size_t outputs) {
    return Affine{array(name + "/weight", inputs, outputs), array(name + "/bias", 1, outputs)};
  };
  const std::size_t width = shape.width;
  array("words", words, width);
  for (std::size_t layer = 0; layer < shape.layers; ++layer) {
    const std::string name = "layer" + std::to_string(layer);
    layers.push_back({affine(name + "/attend", width, 3 * width),
                      affine(name + "/merge", width, width),
                      affine(name + "/expand", width, shape.hidden),
                      affine(name + "/contract", shape.hidden, width)});
  }
  actor_hidden = affine("actor/hidden", 4 * width, shape.hidden);
  actor_out = affine("actor/out", shape.hidden, width);
  actor_worth = affine("actor/worth", shape.hidden, 1);
  critic_hidden = affine("critic/hidden", width, shape.hidden);
  critic_out = affine("critic/out", shape.hidden, 1);
}

}  // namespace manamill
