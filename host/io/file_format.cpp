#include "host/io/file_format.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "host/io/words.hpp"
#include "wright/wright.hpp"

namespace wright {
namespace {

// By Format. Messages use the first extension of each.
constexpr std::array<std::string_view, 8> kExtensions = {
    ".txt", ".json .jsonl .ndjson", ".csv", ".tsv", ".xlsx", ".tex", ".html .htm", ".svg"};
constexpr std::string_view kNeverWritten =
    ".png .jpg .jpeg .gif .bmp .tif .tiff .webp .pdf .eps .ps .emf .svgz .xls .xlsm .ods .doc "
    ".docx "
    ".odt .rtf .ppt .pptx .xml .yaml .yml .toml .parquet .zip .gz";

std::string_view extension_of(Format format) {
  return split(kExtensions.at(static_cast<int>(format)), " ").front();
}

}  // namespace

Format format_for(const std::filesystem::path& file, const std::vector<Format>& offered,
                  std::optional<Format> asked) {
  const std::string extension = lower_case(file.extension().string());
  const auto known =
      std::find_if(kExtensions.begin() + 1, kExtensions.end(),
                   [&](std::string_view list) { return is_one_of(extension, list); });
  if (extension.empty() || (known == kExtensions.end() && !is_one_of(extension, kNeverWritten)))
    return asked.value_or(offered.front());
  const auto named = static_cast<Format>(known - kExtensions.begin());
  if (std::ranges::count(offered, named) == 0) {
    std::vector<std::string_view> extensions;
    for (const Format format : offered) extensions.push_back(extension_of(format));
    throw InputError(fmt::format("{}: this output cannot be written as {}; end the name in {}",
                                 file.string(), extension, fmt::join(extensions, " or ")));
  }
  if (asked && *asked != named)
    throw InputError(
        fmt::format("{}: the name asks for {}, but a flag asks for {}; change one of them",
                    file.string(), extension, extension_of(*asked)));
  return named;
}

}  // namespace wright
