#include "bench/census.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>

#include "bench/command.hpp"

namespace wright::bench {
namespace {

Json find_row(const std::string& name) {
  std::ifstream lines(WRIGHT_SOURCE_DIR "/bench/census.jsonl");
  for (std::string line; std::getline(lines, line);)
    if (Json row = Json::parse(line); row["row"] == name) return row;
  throw std::runtime_error("the census has no row " + name);
}

}  // namespace

Census take_census(const std::string& row) {
  const Json wanted = find_row(row);
  const std::filesystem::path file =
      std::filesystem::temp_directory_path() / fmt::format("wright-census-{}.json", getpid());
  const Json result = result_of(fmt::format(
      "echo '{}' | PTXEMU_CENSUS='{}' PTXEMU_RACES=0 PTXEMU_DEVICES=1 '" WRIGHT_BINARY_DIR
      "/wright-emulated' solve - --json --method {} --backend cuda --threads 1",
      wanted["instance"].dump(), file.string(), wanted["method"].get<std::string>()));
  const Json counts = Json::parse(std::ifstream(file));
  std::filesystem::remove(file);
  const auto total = [&](const char* field) {
    double sum = 0;
    for (const Json& kernel : counts["kernels"]) sum += kernel[field].get<double>();
    return sum;
  };
  constexpr double kLanes = 32;
  constexpr double kSectorBytes = 32;
  return {.units = result["stats"][wanted["method"] == "bnb" ? "nodes" : "evaluated"],
          .slots = kLanes * total("warp_instructions"),
          .used_slots = total("lane_instructions"),
          .double_slots = kLanes * total("double_instructions"),
          .stack_bytes = total("local_bytes"),
          .memory_bytes = kSectorBytes * total("global_sectors"),
          .launches = total("launches"),
          .downloads = counts["copies_to_host"],
          .allocations = counts["allocations"]};
}

}  // namespace wright::bench
