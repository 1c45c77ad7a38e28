#include "host/study/generate.hpp"

#include <array>
#include <nlohmann/json.hpp>

#include "host/api/read.hpp"
#include "host/io/checksum.hpp"
#include "host/io/json_text.hpp"
#include "host/io/words.hpp"
#include "host/study/shapes.hpp"

namespace wright {
namespace {

constexpr std::int64_t kTaillardModulus = 2147483647;

// Taillard (1993): Lehmer's generator, mapped to 1..99, machine by machine.
std::string draw_taillard(const Sizes& sizes, std::uint64_t seed) {
  if (seed < 1 || seed >= kTaillardModulus)
    throw InputError("the seed of Taillard's generator must be from 1 to 2147483646");
  auto state = static_cast<std::int64_t>(seed);
  const auto time = [&] {
    state = state * 16807 % kTaillardModulus;
    return std::to_string(1 + state * 99 / kTaillardModulus);
  };
  return R"("processing_time":)" +
         json_list(sizes.machines, [&] { return json_list(sizes.jobs, time); });
}

// Also returns how a name spells them.
std::string complete_sizes(Sizes& sizes, const ModelInfo& model) {
  std::vector<int> used;
  for (const auto& [name, member] : kSizeNames) {
    const int usual = model.generator().usual.*member;
    if (usual == 0 && sizes.*member != 0)
      throw InputError(fmt::format("--{} does not apply to {}", name, model.name));
    if (sizes.*member == 0) sizes.*member = usual;
    if (usual != 0) used.push_back(sizes.*member);
  }
  const double per_job =
      sizes.stages == 0 ? sizes.machines : 1.0 * sizes.stages * sizes.workers * sizes.jobs;
  if (sizes.jobs * per_job > 2e7)
    throw InputError(
        "an instance of that size would hold over 20 million numbers, the most allowed");
  return fmt::to_string(fmt::join(used, "x"));
}

int count_combinations(const std::vector<GridAxis>& grid) {
  int count = 1;
  for (const GridAxis& axis : grid) count *= static_cast<int>(axis.values.size());
  return count;
}

void set_combination(Json& document, const std::vector<GridAxis>& grid, int combination) {
  for (const GridAxis& axis : grid) {
    document[std::string(axis.field)] = axis.values[combination % axis.values.size()];
    combination /= static_cast<int>(axis.values.size());
  }
}

bool sets(const GenerateRequest& request, std::string_view field) {
  return std::ranges::count(request.sweep.fields, field) > 0 ||
         std::ranges::any_of(request.overrides,
                             [&](const auto& change) { return change.first == field; });
}

bool sets_formula(const GenerateRequest& request) {
  return std::ranges::count(request.sweep.fields, "actual_time") > 0 ||
         std::ranges::any_of(request.overrides, [](const auto& change) {
           return change.first == "actual_time" && change.second != "null";
         });
}

// Somebody who sets one effect may not expect the others.
void warn_of_other_effects(const GenerateRequest& request, const std::vector<GridAxis>& grid) {
  std::vector<std::string_view> others;
  for (const GridAxis& axis : grid)
    if (!sets(request, axis.field)) others.push_back(axis.field);
  if (!others.empty() && others.size() < grid.size() && !request.whole_grid && request.on_warning)
    request.on_warning(
        fmt::format("the instances also get {} from the paper's grid; --no-effects leaves them out",
                    fmt::join(others, ", ")));
}

// The usual name tells only the size, the seed, the grid and the dates. If more can differ, the
// name gets a tag that is made from the instance's content.
std::string tag_of(const GenerateRequest& request, const Json& document) {
  const bool is_usual = request.overrides.empty() && request.sweep.fields.empty() &&
                        !request.times && !request.no_effects &&
                        (!request.taillard || request.taillard_number != 0);
  if (is_usual) return "";
  Checksum checksum;
  checksum.add(dump_json(document));
  return "~" + checksum.hex().substr(8);
}

bool sequences_jobs(const ModelInfo& model) {
  return std::ranges::count(model.fields, "actual_time") > 0;
}

void check_request(const GenerateRequest& request, const ModelInfo& model) {
  if (request.taillard && model.name != "flow-shop")
    throw InputError("Taillard's generator makes only flow-shop instances");
  if (!request.dates.front().suffix().empty() && !sequences_jobs(model))
    throw InputError(
        "--release-range, --tardiness-factor and --due-range apply only to single-machine and "
        "flow-shop");
  if (!request.shape.empty() && (model.name != "flow-shop" || request.taillard))
    throw InputError("--shape applies only to flow-shop, and not with Taillard's generator");
  if (request.times && (!sequences_jobs(model) || request.taillard || !request.shape.empty()))
    throw InputError(
        "--times applies only to single-machine and flow-shop, and not with --shape or Taillard's "
        "generator");
  if (request.no_effects && (!sequences_jobs(model) || request.whole_grid))
    throw InputError(
        "--no-effects applies only to single-machine and flow-shop, and not with --grid");
  if (request.whole_grid && sets_formula(request))
    throw InputError("--grid varies the built-in learning, which actual_time replaces");
}

}  // namespace

void generate(GenerateRequest request, const std::function<void(const Generated&)>& take) {
  if (request.taillard_number != 0) {
    const GenerateRequest published = taillard_instance(request.taillard_number);
    std::tie(request.sizes, request.seed, request.taillard) =
        std::tie(published.sizes, published.seed, published.taillard);
  }
  const ModelInfo& model = model_named(request.model);
  check_request(request, model);
  const bool has_grid = ((!request.taillard && request.shape.empty()) || request.whole_grid) &&
                        !sets_formula(request) && !request.no_effects;
  const std::vector<GridAxis> grid = has_grid ? model.generator().grid : std::vector<GridAxis>{};
  const int combinations = count_combinations(grid);
  if (sequences_jobs(model)) warn_of_other_effects(request, grid);
  const bool makes_one =
      request.count == 1 && !request.whole_grid &&
      request.sizes.size() * request.dates.size() * request.sweep.settings.size() == 1;
  const auto finish = [&](Json document, const std::string& stem, const DateShares& dates,
                          const Overrides& setting, Random random) {
    document["name"] = stem;
    if (sets_formula(request) || (request.no_effects && !sets(request, "work_exponent")))
      document.erase("work_curve");
    apply_overrides(document, request.overrides);
    apply_overrides(document, setting);
    if (sequences_jobs(model)) draw_job_data(document, dates, random);
    // It refuses sizes and overrides that are out of range.
    const std::string given = make_instance(document, stem).data().label;
    const std::string tag = tag_of(request, document);
    const std::string name = given == stem || given.empty() ? stem + tag
                             : makes_one                    ? given
                                                            : given + "-" + stem + tag;
    if (!given.empty()) document["name"] = name;
    take({name, dump_json(document), setting.empty() ? stem : stem + tag});
  };
  for (Sizes sizes : request.sizes) {
    if (request.times) std::tie(sizes.least_time, sizes.most_time) = *request.times;
    const std::string size_name = complete_sizes(sizes, model);
    for (std::uint64_t seed = request.seed; seed < request.seed + request.count; ++seed) {
      // Mixed with the size, or instances of different sizes would share their first times.
      Random random(seed * 1'000'003 + sizes.jobs + sizes.parts);
      const std::string fields = request.taillard        ? draw_taillard(sizes, seed)
                                 : request.shape.empty() ? model.generator().draw(sizes, random)
                                                         : draw_shape(request.shape, sizes, random);
      Json drawn = Json::parse(fmt::format(R"({{"model":"{}","name":"",{}}})", model.name, fields));
      const int chosen = random.below(combinations);
      for (int combination = 0; combination < combinations; ++combination) {
        if (!request.whole_grid && combination != chosen) continue;
        set_combination(drawn, grid, combination);
        const std::string in_grid = request.whole_grid ? fmt::format("-g{}", combination + 1) : "";
        for (const DateShares& dates : request.dates)
          for (const Overrides& setting : request.sweep.settings)
            finish(drawn,
                   fmt::format("{}-{}-s{}{}{}", request.shape.empty() ? model.name : request.shape,
                               size_name, seed, in_grid, dates.suffix()),
                   dates, setting, random);
      }
    }
  }
}

std::vector<Instance> generate_instances(const GenerateRequest& request) {
  std::vector<Instance> instances;
  generate(request, [&](const Generated& made) {
    instances.push_back(make_instance(Json::parse(made.json), made.name));
  });
  return instances;
}

GenerateRequest taillard_instance(int number) {
  constexpr std::array kSeeds = {
      873654221,  379008056,  1866992158, 216771124,  495070989,  402959317,  1369363414,
      2021925980, 573109518,  88325120,   587595453,  1401007982, 873136276,  268827376,
      1634173168, 691823909,  73807235,   1273398721, 2065119309, 1672900551, 479340445,
      268827376,  1958948863, 918272953,  555010963,  2010851491, 1519833303, 1748670931,
      1923497586, 1829909967, 1328042058, 200382020,  496319842,  1203030903, 1730708564,
      450926852,  1303135678, 1273398721, 587288402,  248421594,  1958948863, 575633267,
      655816003,  1977864101, 93805469,   1803345551, 49612559,   1899802599, 2013025619,
      578962478,  1539989115, 691823909,  655816003,  1315102446, 1949668355, 1923497586,
      1805594913, 1861070898, 715643788,  464843328,  896678084,  1179439976, 1122278347,
      416756875,  267829958,  1835213917, 1328833962, 1418570761, 161033112,  304212574,
      1539989115, 655816003,  960914243,  1915696806, 2013025619, 1168140026, 1923497586,
      167698528,  1528387973, 993794175,  450926852,  1462772409, 1021685265, 83696007,
      508154254,  1861070898, 26482542,   444956424,  2115448041, 118254244,  471503978,
      1215892992, 135346136,  1602504050, 160037322,  551454346,  519485142,  383947510,
      1968171878, 540872513,  2013025619, 475051709,  914834335,  810642687,  1019331795,
      2056065863, 1342855162, 1325809384, 1988803007, 765656702,  1368624604, 450181436,
      1927888393, 1759567256, 606425239,  19268348,   1298201670, 2041736264, 379756761,
      28837162};
  constexpr std::array<std::pair<int, int>, 12> kTaillardSizes = {{{20, 5},
                                                                   {20, 10},
                                                                   {20, 20},
                                                                   {50, 5},
                                                                   {50, 10},
                                                                   {50, 20},
                                                                   {100, 5},
                                                                   {100, 10},
                                                                   {100, 20},
                                                                   {200, 10},
                                                                   {200, 20},
                                                                   {500, 20}}};
  const auto [jobs, machines] = kTaillardSizes.at((number - 1) / 10);
  return {.model = "flow-shop",
          .sizes = {{.jobs = jobs, .machines = machines}},
          .seed = static_cast<std::uint64_t>(kSeeds.at(number - 1)),
          .taillard = true};
}

}  // namespace wright
