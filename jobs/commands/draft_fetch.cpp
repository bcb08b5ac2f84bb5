#include <fmt/core.h>

#include <nlohmann/json.hpp>
#include <optional>

#include "io/files/folder.hpp"
#include "io/net/url.hpp"
#include "io/seventeenlands/draft_download.hpp"
#include "jobs/cli/command.hpp"
#include "jobs/output/progress.hpp"
#include "jobs/output/table.hpp"

namespace manamill {
namespace {

constexpr std::uint64_t kLargestDraftDownload = std::uint64_t{8} << 30U;
constexpr std::string_view kDraftDataCredit = "17Lands (www.17lands.com), CC BY 4.0";

class DraftFetchCommand : public Command {
 public:
  void declare(FlagSet& flags) override {
    Flag& set = flags.text("set", "SET", set_, "the set's code, such as DSK");
    set.required = true;
    set.positional = true;
    flags.text("event", "NAME", event_, "the kind of draft, such as TradDraft");
    flags.text("out", "DIR", out_, "the folder for the file");
    flags.toggle("refresh", refresh_, "download it again even if it is there");
    flags.text("base-url", "URL", base_url_, "where the public data sets are");
  }

  int run(Context& context) override {
    if (!context.cluster().leads()) return kExitDone;
    const auto file =
        (std::filesystem::path(out_) / draft_data_name(set_, event_)).lexically_normal();
    static_cast<void>(origin_of(base_url_));
    const bool downloads = refresh_ || !is_present(file);
    if (downloads) download(context, file);

    std::error_code failure;
    const std::uintmax_t bytes = file_size(file, failure);
    if (failure) throw Error::bad_input(file.string() + ": " + failure.message());
    context.report({{"file", file.string()},
                    {"bytes", bytes},
                    {"downloaded", downloads},
                    {"credit", kDraftDataCredit}},
                   fmt::format("{}: {} bytes{}\nData by {}\n", file.string(), with_commas(bytes),
                               downloads ? "" : ", there already; --refresh downloads it again",
                               kDraftDataCredit));
    return kExitDone;
  }

 private:
  void download(const Context& context, const std::filesystem::path& file) const {
    make_folder(out_);
    std::optional<Progress> progress;
    HttpClient client({.max_bytes = kLargestDraftDownload,
                       .carry_on =
                           [&](std::uint64_t done, std::uint64_t total) {
                             if (!progress && total > 0) progress.emplace(true, "bytes", total);
                             if (progress) progress->update(done);
                             return true;
                           },
                       .notice =
                           [&](const std::string& line) {
                             progress.reset();
                             context.note(line);
                           }});
    download_draft_data(client, base_url_, file);
  }

  std::string set_;
  std::string event_ = "PremierDraft";
  std::string out_ = ".";
  bool refresh_ = false;
  std::string base_url_{kSeventeenLandsUrl};
};

const Registration<DraftFetchCommand> kDraftFetchCommand({
    .name = "draft fetch",
    .summary = "Downloads a set's human picks from 17Lands",
    .example = "DSK --out data",
});

}  // namespace
}  // namespace manamill
