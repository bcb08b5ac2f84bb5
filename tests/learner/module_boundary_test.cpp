#include <gmock/gmock.h>

#include "tests/support/process.hpp"

namespace manamill {
namespace {

// The two kinds of std::string differ in size, and in the names of the types that use them.
TEST(ModuleBoundary, IsTheSameWithEitherKindOfString) {
  const ScratchFolder folder;
  folder.write("boundary.cpp", R"(
      #include <typeinfo>
      #include "learner/training/backend.hpp"
      using namespace manamill;
      using namespace manamill::learning;
      extern const std::size_t sizes[] = {
          sizeof(BackendRequest), sizeof(ModelLayout::Array), sizeof(ModelLayout::Layer),
          sizeof(Batch), sizeof(OptimiserState), sizeof(Prediction), sizeof(HeadInputs)};
      extern const std::type_info* const types[] = {
          &typeid(&Backend::gpu), &typeid(&Backend::load), &typeid(&TorchModule::make_backend)};)");
  const auto assembly = [&](const std::string& abi) {
    const Finished compiled =
        run_program({MANAMILL_COMPILER, "-std=c++20", "-S", "-o", "-", "-I", MANAMILL_SOURCE_DIR,
                     "-D_GLIBCXX_USE_CXX11_ABI=" + abi, folder / "boundary.cpp"});
    EXPECT_EQ(compiled.status, 0) << compiled.err;
    return compiled.out;
  };
  EXPECT_EQ(assembly("0"), assembly("1"));
}

}  // namespace
}  // namespace manamill
