#include "io/net/http_client.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <thread>

#include "engine/core/error.hpp"
#include "io/files/sealed_stream.hpp"
#include "io/net/http_transfer.hpp"

namespace manamill {

struct HttpClient::Sink {
  /// Forgets what an earlier try has given.
  std::function<void()> begin;
  HttpTransfer::Receive receive;
  bool compress = false;
};

HttpClient::HttpClient(HttpOptions options)
    : options_(std::move(options)), transfer_(std::make_unique<HttpTransfer>(options_)) {}

HttpClient::~HttpClient() = default;

HttpReply HttpClient::get(const std::string& url) {
  std::string body;
  HttpReply reply = request(url, {.begin = [&] { body.clear(); },
                                  .receive = [&](std::string_view bytes) { body += bytes; },
                                  .compress = true});
  if (reply.is_success()) reply.body = std::move(body);
  return reply;
}

HttpReply HttpClient::download(const std::string& url, const std::filesystem::path& path,
                               const std::function<void(const std::filesystem::path&)>& check) {
  std::optional<SealedStream> file;
  HttpReply reply = request(url, {.begin = [&] { file.emplace(path); },
                                  .receive = [&](std::string_view bytes) { file->append(bytes); }});
  if (reply.is_success()) {
    if (check) check(file->unsealed_path());
    file->seal();
  }
  return reply;
}

HttpReply HttpClient::request(const std::string& url, const Sink& sink) {
  using Time = HttpOptions::Time;
  Time backoff = options_.first_pause;
  for (int tries = 1;; ++tries, backoff = std::min(2 * backoff, options_.longest_pause)) {
    wait_for_turn();
    sink.begin();
    HttpOutcome outcome = transfer_->perform(url, sink.compress, sink.receive);
    next_turn_ = std::chrono::steady_clock::now() + options_.spacing;
    if (outcome.failure.empty() && !outcome.worth_retrying) return std::move(outcome.reply);

    const long status = outcome.reply.status;
    const std::string cause =
        outcome.failure.empty() ? fmt::format("{}: the server answers with status {}", url, status)
                                : fmt::format("{}: {}", url, outcome.failure);
    if (!outcome.worth_retrying) throw Error::fault(cause);
    if (tries >= options_.attempts) {
      throw Error::fault(fmt::format("{} (try {} of {})", cause, tries, options_.attempts));
    }
    const Time pause = std::max<Time>({backoff, options_.spacing, outcome.retry_after,
                                       status == 429 ? options_.pause_after_429 : Time(0)});
    const double seconds = std::chrono::duration<double>(pause).count();
    if (outcome.retry_after > options_.longest_pause) {
      throw Error::fault(fmt::format("{}, and asks to wait {:.0f} s", cause, seconds));
    }
    if (options_.notice) options_.notice(fmt::format("{}; trying again in {:g} s", cause, seconds));
    next_turn_ = std::chrono::steady_clock::now() + pause;
  }
}

void HttpClient::wait_for_turn() const {
  constexpr std::chrono::milliseconds kPause(100);
  for (;;) {
    if (options_.carry_on && !options_.carry_on(0, 0)) throw HttpCancelled();
    const auto now = std::chrono::steady_clock::now();
    if (now >= next_turn_) return;
    std::this_thread::sleep_until(std::min(next_turn_, now + kPause));
  }
}

}  // namespace manamill
