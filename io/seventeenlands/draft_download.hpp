#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "io/net/http_client.hpp"

namespace manamill {

inline constexpr std::string_view kSeventeenLandsUrl = "https://17lands-public.s3.amazonaws.com";

/// Such as "draft_data_public.DSK.PremierDraft.csv.gz" for "dsk". Throws Error if the set or the
/// event has characters that none can have.
[[nodiscard]] std::string draft_data_name(std::string set, const std::string& event);

/// Downloads the public draft data with the file's name. The file appears only once all of it has
/// come and unpacks to a draft table. Throws Error with the address and the cause.
void download_draft_data(HttpClient& client, std::string base_url,
                         const std::filesystem::path& file);

}  // namespace manamill
