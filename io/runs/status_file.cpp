#include "io/runs/status_file.hpp"

#include <sys/utsname.h>

#include <ctime>
#include <nlohmann/json.hpp>

#include "engine/core/error.hpp"
#include "io/files/sealed_file.hpp"
#include "io/files/text_file.hpp"

namespace manamill {
namespace {

constexpr const char* kStatusFile = "status.json";
constexpr const char* kStatusFormat = "manamill-status";

}  // namespace

void write_status(const std::filesystem::path& run, const Json& status) {
  Json file = {{"format", kStatusFormat}, {"format_version", 1}};
  file.update(status);
  file["host"] = host_name();
  file["updated"] = std::time(nullptr);
  write_sealed(run / kStatusFile, json_text(file, 2) + "\n", IfExists::Replace);
}

Json read_status(const std::filesystem::path& run) {
  try {
    Json status = parse_json(read_text(run / kStatusFile));
    if (status.is_object() && status["format"] == kStatusFormat && status["state"].is_string() &&
        status["host"].is_string() && status["updated"].is_number_unsigned()) {
      return status;
    }
  } catch (const Error&) {
    // The next job writes a new one.
  }
  return Json::object();
}

std::string host_name() {
  utsname names{};
  return uname(&names) == 0 ? static_cast<const char*>(names.nodename) : "";
}

std::chrono::seconds age_of_status(const Json& status) {
  return std::chrono::seconds(std::time(nullptr) - status["updated"].get<std::int64_t>());
}

}  // namespace manamill
