#pragma once

#include "host/models/generator.hpp"
#include "host/study/job_data.hpp"
#include "wright/wright.hpp"

namespace wright {

struct GenerateRequest {
  std::string model;
  std::vector<Sizes> sizes = {{}};  // `count` instances of each; 0 stands for the usual size
  std::uint64_t seed = 1;
  int count = 1;
  bool whole_grid = false;  // each instance under every combination, not one drawn at random
  bool taillard = false;    // times from Taillard's generator, with no effects
  std::vector<std::pair<std::string, std::string>> overrides = {};
  std::vector<DateShares> dates = {{}};  // each instance with each of these
  std::string shape = {};                // of a flow shop's times; uniform if empty
};

// One instance as a line of JSON, with a name that is unique within the request.
struct Generated {
  std::string name;
  std::string json;
};

// The same on every platform. Instance k of a count has the seed `seed + k`.
void generate(const GenerateRequest&, const std::function<void(const Generated&)>&);
std::vector<Instance> generate_instances(const GenerateRequest&);

// ta001 to ta120 by number, from the seeds that Taillard published.
GenerateRequest taillard_instance(int number);

}  // namespace wright
