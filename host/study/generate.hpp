#pragma once

#include <array>
#include "host/api/sweep.hpp"
#include "host/models/generator.hpp"
#include "host/study/job_data.hpp"
#include "wright/wright.hpp"

namespace wright {

inline constexpr std::array kSizeNames = {
    std::pair{"jobs", &Sizes::jobs},         std::pair{"parts", &Sizes::parts},
    std::pair{"machines", &Sizes::machines}, std::pair{"operators", &Sizes::operators},
    std::pair{"workers", &Sizes::workers},   std::pair{"stages", &Sizes::stages}};

struct GenerateRequest {
  std::string model;
  std::vector<Sizes> sizes = {{}};  // `count` instances of each; 0 stands for the usual size
  std::uint64_t seed = 1;
  int count = 1;
  bool whole_grid = false;  // each instance under every combination, not one drawn at random
  bool taillard = false;    // times from Taillard's generator, with no effects
  Overrides overrides = {};
  std::vector<DateShares> dates = {{}};  // each instance with each of these
  std::string shape = {};                // of a flow shop's times; uniform if empty
  int taillard_number = 0;  // 1 to 120 for ta001 to ta120, which fixes the sizes and the seed
  std::optional<std::pair<int, int>> times = {};  // the least and the most
  bool no_effects = false;                        // leave out the grid's learning and forgetting
  Sweep sweep = {};
  std::function<void(const std::string&)> on_warning = {};

  // Takes an option that has a value, named as on the command line but without the dashes.
  void set_option(std::string_view name, const std::string& value);
};

// One instance as a line of JSON.
struct Generated {
  std::string name;  // instances that differ have different names
  std::string json;
  std::string file_stem;  // unique within the request
};

// The same on every platform. Instance k of a count has the seed `seed + k`.
void generate(GenerateRequest, const std::function<void(const Generated&)>&);
std::vector<Instance> generate_instances(const GenerateRequest&);

// ta001 to ta120 by number, from the seeds that Taillard published.
GenerateRequest taillard_instance(int number);

}  // namespace wright
