#include <fmt/core.h>

#include <map>
#include <nlohmann/json.hpp>

#include "host/api/read.hpp"
#include "host/io/checksum.hpp"
#include "host/io/clock_text.hpp"
#include "host/io/json_text.hpp"
#include "kernels/core/portable.hpp"

namespace wright {
namespace {

constexpr int kInstanceFormat = 1;

std::vector<std::string> names_in(const Field& list, const Length& length) {
  return list.present() ? list.names(length) : std::vector<std::string>();
}

double seconds_in(const Field& unit) {
  if (!unit.present()) return 0;
  return std::array{1.0, kSecondsInMinute, 3600.0,
                    kSecondsInDay}[unit.one_of({"seconds", "minutes", "hours", "days"})];
}

// The same whatever the order of the fields and the spelling of the numbers.
void add_to_checksum(const Json& value, Checksum& checksum) {
  if (value.is_number()) {
    checksum.add(kernels::same_bits<std::uint64_t>(value.get<double>() + 0.0));
  } else if (value.is_string()) {
    checksum.add(value.get_ref<const std::string&>());
  } else if (value.is_array()) {
    checksum.add(value.size());
    for (const Json& item : value) add_to_checksum(item, checksum);
  } else if (value.is_object()) {
    std::map<std::string, const Json*> sorted;
    for (const auto& member : value.items()) sorted[member.key()] = &member.value();
    for (const auto& [key, member] : sorted) add_to_checksum(*member, checksum);
  }
}

std::string fingerprint_of(const Json& document, const ModelInfo& model) {
  Checksum checksum;
  checksum.add(model.name);
  for (const std::string_view name : model.fields) {
    const auto field = document.find(std::string(name));
    if (field == document.end() || field->is_null()) continue;
    checksum.add(name);
    add_to_checksum(*field, checksum);
    if (!field->is_object()) continue;
    // The user chooses these names, unlike those of deeper objects.
    std::vector<std::string> members = Field(*field).member_names();
    std::ranges::sort(members);
    for (const std::string& member : members) checksum.add(member + "=");
  }
  return checksum.hex();
}

}  // namespace

Instance make_instance(const Json& document, std::string name, TableReading table,
                       const Overrides& swept) {
  const Field fields(document);
  const ModelInfo& model = model_of(fields);
  std::vector<std::string_view> allowed = model.fields;
  allowed.insert(allowed.end(), {"model", "name", "comment", "format", "time_unit"});
  if (model.takes_names) allowed.insert(allowed.end(), {"job_names", "machine_names"});
  fields.allow_only(allowed);
  if (fields["format"].present()) fields["format"].whole(kInstanceFormat, kInstanceFormat);
  std::unique_ptr<Problem> problem = model.read(fields);
  const Outline outline = problem->outline();
  std::vector<std::string> warnings;
  for (const auto& [field, reason] : outline.idle_fields) {
    const auto value = document.find(std::string(field));
    if (value != document.end() && !value->is_null() && *value != 0)
      warnings.push_back(fmt::format("{} has no effect: {}", field, reason));
  }
  Overrides values = swept;
  for (auto& [field, value] : values)
    if (!Json::accept(value)) value = dump_json(value);
  return Instance(std::make_shared<Instance::Data>(Instance::Data{
      std::move(name), model.name, std::move(problem),
      fields["name"].present() ? fields["name"].text() : "", fingerprint_of(document, model),
      names_in(fields["job_names"], exactly(outline.jobs, "job")),
      names_in(fields["machine_names"], exactly(outline.machines, "machine")), table.rows,
      std::move(table.columns), std::move(warnings), seconds_in(fields["time_unit"]),
      std::move(values)}));
}

}  // namespace wright
