#include "io/files/text_file.hpp"
#include "tests/jobs/program.hpp"
#include "tests/support/loopback_server.hpp"

namespace manamill {
namespace {

struct DraftFetch : testing::Test {
  void SetUp() override {
    folder.write("plain",
                 "draft_id,pack_number,pick_number,pick,pack_card_Axe,pool_Axe\na,0,0,Axe,1,0\n");
    packed = run_program({"gzip", "-c", folder / "plain"}).out;
  }

  [[nodiscard]] Arguments fetch(const char* set, const Arguments& more = {}) const {
    return Arguments{"draft",      "fetch",        set, "--out", folder / "data",
                     "--base-url", server.url("/")} +
           more;
  }

  ScratchFolder folder;
  LoopbackServer server;
  std::string packed;
  std::string target = "/analysis_data/draft_data/draft_data_public.DSK.PremierDraft.csv.gz";
};

TEST_F(DraftFetch, TriesAgainAfterACutAndThenKeepsTheFile) {
  server.on(target, {{.body = packed, .fault = LoopbackServer::Fault::CutShort}, {.body = packed}});
  const std::string file = result_of(fetch("dsk"))["file"];
  EXPECT_EQ(result_of({"draft", "stats", "--data", file})["picks"], 1);
  EXPECT_EQ(result_of(fetch("DSK"))["downloaded"], false);
  EXPECT_EQ(server.requests().size(), 2);

  server.on(target, {{.body = "<html>Sign in</html>"}});
  expect_refusal(fetch("DSK", {"--refresh"}), target + ": not a 17Lands draft file");
  EXPECT_EQ(read_bytes(file, packed.size()), packed);
}

TEST_F(DraftFetch, KeepsNothingOfWhatIsMissingOrTruncated) {
  server.on(target, {{.body = packed.substr(0, packed.size() - 9)}});
  expect_refusal(fetch("DSK"), target + ": the gzip data is cut short");
  expect_refusal(fetch("DSK", {"--event", "Other"}), "DSK.Other.csv.gz: no such file (status 404)");
  expect_refusal(fetch("../DSK"), "is not a set's code");
  EXPECT_FALSE(std::filesystem::exists(folder / "data"));
}

}  // namespace
}  // namespace manamill
