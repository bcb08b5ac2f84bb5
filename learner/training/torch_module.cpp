#include "learner/training/torch_module.hpp"

#include <dlfcn.h>
#include <fmt/format.h>

#include <charconv>
#include <cstdlib>
#include <filesystem>
#include <set>

namespace manamill::learning {
namespace {

constexpr const char* kModuleFile = "libmanamill_torch.so";

constexpr const char* kNoGpuSupport =
    "cannot train on a GPU: this LibTorch was built without CUDA; build Manamill with one that has "
    "it (docs/install.md), or give --device cpu";

std::string no_module() {
  return fmt::format("cannot train: this Manamill was built without LibTorch, or has lost its {}",
                     kModuleFile);
}

/// The module lies beside a built program, and in lib/manamill beside an installed one's bin.
std::optional<std::filesystem::path> find_module() {
  const std::filesystem::path home = std::filesystem::read_symlink("/proc/self/exe").parent_path();
  for (const std::filesystem::path& folder : {home, home.parent_path() / "lib/manamill"}) {
    if (std::filesystem::exists(folder / kModuleFile)) return folder / kModuleFile;
  }
  return std::nullopt;
}

/// It stays loaded, because LibTorch can't be unloaded.
void* open_module() {
  const std::optional<std::filesystem::path> path = find_module();
  if (!path) throw Error::bad_input(no_module());
  // As it loads, OpenBLAS would start a thread for each core, with a buffer that we never use.
  setenv("OPENBLAS_NUM_THREADS", "1", /*overwrite=*/0);
  void* module = dlopen(path->c_str(), RTLD_LAZY | RTLD_LOCAL);
  if (module == nullptr) throw Error::fault(fmt::format("cannot load LibTorch: {}", dlerror()));
  return module;
}

const TorchModule& entry_of(void* module) {
  const auto* entry = static_cast<const TorchModule*>(dlsym(module, kModuleEntry));
  if (entry == nullptr) throw Error::fault(fmt::format("{} is not this Manamill's", kModuleFile));
  return *entry;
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

std::optional<std::string> obstacle_to_training(const DeviceChoice& device) {
  if (!find_module()) return no_module();
  if (device.kind != DeviceChoice::Kind::Cuda) return std::nullopt;
  try {
    if (!entry_of(open_module()).built_for_gpus()) return kNoGpuSupport;
  } catch (const Error&) {
    // Another machine may have the libraries that this one lacks.
  }
  return std::nullopt;
}

std::string device_name(const Backend& backend) {
  const std::optional<int> gpu = backend.gpu();
  return gpu ? fmt::format("cuda:{}", *gpu) : "cpu";
}

LoadedBackend load_backend(const ModelShape& shape, const Vocabulary& vocabulary,
                           const DeviceChoice& device, Ablation ablation) {
  void* module = open_module();
  const TorchModule& entry = entry_of(module);
  std::unique_ptr<Backend> backend(
      entry.make_backend({.layout = ModelLayout(shape, vocabulary.size()),
                          .parts = parts_as_bags(vocabulary),
                          .muted = muted_words(vocabulary, ablation),
                          .cuda = device.kind != DeviceChoice::Kind::Cpu,
                          .gpu = device.gpu}));
  if (device.kind == DeviceChoice::Kind::Cuda && !backend->gpu()) {
    throw Error::bad_input(fmt::format(
        "this job asks for a GPU, but LibTorch finds no CUDA device {}{}; --device cpu trains "
        "without one",
        device.gpu, entry.built_for_gpus() ? "" : ", since it was built without CUDA"));
  }
  // OpenBLAS's own threads would spin against ours.
  const auto limit = reinterpret_cast<void (*)(int)>(dlsym(module, "openblas_set_num_threads"));
  if (limit != nullptr) limit(1);
  const bool slow_blas = limit == nullptr && !backend->has_own_blas();
  return {std::move(backend), slow_blas};
}

}  // namespace manamill::learning
