#include "learner/training/torch_module.hpp"

#include <dlfcn.h>
#include <fmt/format.h>

#include <charconv>
#include <filesystem>
#include <set>

namespace manamill::learning {
namespace {

constexpr const char* kModuleFile = "libmanamill_torch.so";

/// The module lies beside a built program, and in lib/manamill beside an installed one's bin. It
/// stays loaded, because LibTorch can't be unloaded.
void* open_module() {
  const std::filesystem::path home = std::filesystem::read_symlink("/proc/self/exe").parent_path();
  std::filesystem::path path = home / kModuleFile;
  if (!std::filesystem::exists(path)) path = home.parent_path() / "lib/manamill" / kModuleFile;
  if (!std::filesystem::exists(path)) {
    throw Error::bad_input(fmt::format(
        "cannot train: this Manamill was built without LibTorch, or has lost its {}", kModuleFile));
  }
  void* module = dlopen(path.c_str(), RTLD_LAZY | RTLD_LOCAL);
  if (module == nullptr) throw Error::fault(fmt::format("cannot load LibTorch: {}", dlerror()));
  return module;
}

Bags parts_as_bags(const Vocabulary& vocabulary) {
  Bags bags;
  for (const WordTable::Part& part : vocabulary.table().parts) {
    bags.starts.resize(part.compound + 1, std::ssize(bags.words));
    bags.words.push_back(part.word);
    bags.weights.push_back(part.weight);
  }
  bags.starts.resize(vocabulary.size(), std::ssize(bags.words));
  return bags;
}

Indices muted_words(const Vocabulary& vocabulary, Ablation ablation) {
  std::set<WordId> words;
  if (ablation == Ablation::Components) {
    for (const WordTable::Part& part : vocabulary.table().parts) {
      if (!vocabulary.is_head(part.compound)) words.insert(part.word);
    }
  } else if (ablation == Ablation::Relations) {
    for (int number = 0; number < static_cast<int>(Tie::Count); ++number) {
      const auto tie = static_cast<Tie>(number);
      words.insert({vocabulary.word(tie), vocabulary.reverse(tie)});
    }
  }
  return {words.begin(), words.end()};
}

}  // namespace

DeviceChoice parse_device(const std::string& text) {
  if (text == "auto") return {};
  if (text == "cpu") return {.kind = DeviceChoice::Kind::Cpu};
  DeviceChoice choice{.kind = DeviceChoice::Kind::Cuda};
  if (text == "cuda") return choice;
  if (constexpr std::string_view kPrefix = "cuda:"; text.starts_with(kPrefix)) {
    const char* end = text.data() + text.size();
    const auto [stop, error] = std::from_chars(text.data() + kPrefix.size(), end, choice.gpu);
    if (error == std::errc() && stop == end && choice.gpu >= 0) return choice;
  }
  throw Error::bad_input(fmt::format("--device must be auto, cpu, cuda or cuda:N, not '{}'", text));
}

LoadedBackend load_backend(const ModelShape& shape, const Vocabulary& vocabulary,
                           const DeviceChoice& device, Ablation ablation) {
  void* module = open_module();
  const auto make = reinterpret_cast<MakeBackend>(dlsym(module, kBackendEntry));
  if (make == nullptr) throw Error::fault(fmt::format("{} is not Manamill's", kModuleFile));
  std::unique_ptr<Backend> backend(make({.layout = ModelLayout(shape, vocabulary.size()),
                                         .parts = parts_as_bags(vocabulary),
                                         .muted = muted_words(vocabulary, ablation),
                                         .cuda = device.kind != DeviceChoice::Kind::Cpu,
                                         .gpu = device.gpu}));
  if (device.kind == DeviceChoice::Kind::Cuda && backend->device() == "cpu") {
    throw Error::bad_input(fmt::format(
        "--device: this LibTorch finds no CUDA device {}; use --device cpu or auto", device.gpu));
  }
  // OpenBLAS's own threads would spin against ours.
  const auto limit = reinterpret_cast<void (*)(int)>(dlsym(module, "openblas_set_num_threads"));
  if (limit != nullptr) limit(1);
  const bool slow_blas = limit == nullptr && !backend->has_own_blas();
  return {std::move(backend), slow_blas};
}

}  // namespace manamill::learning
