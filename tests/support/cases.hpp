// Instances with known optima, and shorthands for solving them.
#pragma once

#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "host/io/field.hpp"
#include "host/search/workers/hardware.hpp"
#include "wright/wright.hpp"

#define REQUIRE_GPU() \
  if (!wright::test::use_last_gpu()) GTEST_SKIP() << wright::gpu_inventory().fault

namespace wright::test {

// A sanitizer makes the vector kernels many times slower, so some tests then take less work.
#ifdef WRIGHT_SANITIZED
inline constexpr bool kIsSanitized = true;
#else
inline constexpr bool kIsSanitized = false;
#endif

// Opens the last usable GPU for the calling thread; false if there is none.
bool use_last_gpu();

inline constexpr std::array kObjectives = {
    "makespan",           "total-completion", "weighted-completion",
    "max-lateness",       "total-tardiness",  "max-tardiness",
    "weighted-tardiness", "tardy-jobs",       "weighted-tardy-jobs"};

struct Case {
  std::string name;
  Json document;
  Instance instance;
  std::optional<double> optimum;  // nothing if infeasible
  Json solution;                  // null if not recorded
};

// Those of one model in the named files of tests/cases/, as in "large papers". There must be some.
// "sequencing" has a file of its own, of which "small" is one case of each curve.
std::vector<Case> load_cases(std::string_view files, std::string_view model);
std::string source_path(std::string_view relative);
Json data_file(std::string_view relative);
Instance instance_of(const Json& document);
Json with(Json document, const Json& changes);

void expect_proved(const Result&, const std::optional<double>& optimum);

// The message of the InputError that `action` must throw.
std::string refusal(const std::function<void()>& action);
std::string refusal_of(const Json& document);

}  // namespace wright::test
