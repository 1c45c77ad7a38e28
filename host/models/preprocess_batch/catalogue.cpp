// Lists the types of batch and times their trips.
#include <fmt/core.h>

#include <array>
#include <cmath>

#include "host/models/checks.hpp"
#include "host/models/preprocess_batch/preprocess_batch.hpp"

namespace wright::preprocess_batch {
namespace {

constexpr int kMostAllowedTypes = 16'384;
constexpr int kMostEnumeratedTypes = 1 << 18;
constexpr double kNeverNeeded = 1e300;

struct Trip {
  std::array<double, kernels::kMostPreprocessMachines + 1> ends{};
  std::array<double, kernels::kMostPreprocessMachines + 1> needs{};
  bool allowed = true;
};

// `fresh_times` are the machines' times for this size before deterioration.
Trip time_trip(const Shop& shop, double size, const std::vector<double>& fresh_times, int flags) {
  Trip trip;
  trip.needs[0] = -shop.preprocess_setup_time;
  double now = 0;
  double age = 0;
  double work = 0;
  for (int k = 0; k < shop.machines(); ++k) {
    if (k == 0 || kernels::has_bit(flags, k - 1)) {
      trip.ends[0] = now += shop.preprocess_time;
      age = work = 0;
    }
    const double duration =
        fresh_times[k] * (1 + shop.deterioration_rate * (work / shop.unit_times[k] + size / 2));
    trip.allowed &= std::max(duration, age) <= with_tolerance(shop.processable_time);
    age += duration;
    trip.needs[k + 1] = now - shop.setup_times[k];
    trip.ends[k + 1] = now += duration;
    work += shop.unit_times[k] * size;
  }
  if (!trip.allowed) trip.ends[0] = kernels::kInfinity;
  return trip;
}

void add_type(const Shop& shop, Catalogue& catalogue, int size, int flags, const Trip& trip) {
  catalogue.types.push_back({size, kernels::count_bits(flags)});
  catalogue.flags.push_back(flags);
  catalogue.ends.insert(catalogue.ends.end(), trip.ends.begin(),
                        trip.ends.begin() + shop.machines() + 1);
  catalogue.needs.insert(catalogue.needs.end(), trip.needs.begin(),
                         trip.needs.begin() + shop.machines() + 1);
}

// Returns how many were added.
int add_types_of_size(const Shop& shop, Catalogue& catalogue, int steps, bool made_first,
                      bool allowed_only) {
  const double size = parts_in(steps, shop.step());
  std::vector<double> fresh_times;
  for (int k = 0; k < shop.machines(); ++k) {
    const double exponent = 1 - shop.learning_slopes[k];
    const double learnt =
        made_first ? std::pow(size, exponent) : std::expm1(exponent * std::log1p(size));
    fresh_times.push_back(shop.unit_times[k] * (shop.paper_batch_time ? size : 1) * learnt /
                          exponent);
  }
  // Pre-processing before every machine is the freshest a batch can be.
  if (allowed_only && !time_trip(shop, size, fresh_times, shop.flag_patterns() - 1).allowed)
    return 0;
  const std::size_t before = catalogue.types.size();
  for (int flags = 0; flags < shop.flag_patterns(); ++flags) {
    const Trip trip = time_trip(shop, size, fresh_times, flags);
    if (trip.allowed || !allowed_only) add_type(shop, catalogue, steps, flags, trip);
  }
  const int most = allowed_only ? kMostAllowedTypes : kMostEnumeratedTypes;
  if (std::ssize(catalogue.types) > most)
    throw InputError(
        fmt::format("step {} on {} machines gives over {} types of batch (sizes times "
                    "pre-processing patterns), the most allowed; use a coarser step",
                    shop.step(), shop.machines(), most));
  return static_cast<int>(catalogue.types.size() - before);
}

}  // namespace

Catalogue list_types(const Shop& shop, bool allowed_only) {
  const int one_part = shop.steps_in_one_part;
  Catalogue catalogue;
  catalogue.menus.resize(shop.steps() + 1);
  for (int size = one_part; size + one_part <= shop.steps(); ++size)
    catalogue.menus[size + one_part].ordinary = catalogue.ordinary +=
        add_types_of_size(shop, catalogue, size, false, allowed_only);
  for (int size = one_part; size <= shop.steps(); ++size) {
    catalogue.menus[size].first_opening = static_cast<int>(catalogue.types.size());
    catalogue.menus[size].openings = add_types_of_size(shop, catalogue, size, true, allowed_only);
  }
  // The due date acts as a batch that needs only the last machine, at its own arrival.
  Trip due_date;
  due_date.needs.fill(kNeverNeeded);
  due_date.needs[shop.machines()] = 0;
  add_type(shop, catalogue, 0, 0, due_date);
  return catalogue;
}

void fill_tables(const Shop& shop, const Catalogue& catalogue, kernels::PreprocessBatch& model,
                 TableStore& store) {
  model.types = store.add(catalogue.types);
  model.ends = store.add(catalogue.ends);
  model.needs = store.add(catalogue.needs);
  model.menus = store.add(catalogue.menus);
  model.resources = shop.machines() + 1;
  model.steps = shop.steps();
  model.due_date_type = static_cast<int>(catalogue.types.size()) - 1;
  model.step_size = shop.step();
  model.latest_lead = with_tolerance(shop.due_date);
  model.tables = store.view();
}

Solution decode(const Shop& shop, const Catalogue& catalogue, const Path& path) {
  Solution solution;
  int left = shop.steps();
  for (const int choice : path) {
    const int type = catalogue.menus[left].type_of(choice);
    left -= catalogue.types[type].size;
    solution.batches.push_back(parts_in(catalogue.types[type].size, shop.step()));
    std::vector<int>& flags = solution.preprocess.emplace_back(1, 1);
    for (int k = 1; k < shop.machines(); ++k)
      flags.push_back((catalogue.flags[type] >> (k - 1)) & 1);
  }
  return solution;
}

}  // namespace wright::preprocess_batch
