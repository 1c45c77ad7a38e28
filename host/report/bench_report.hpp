#pragma once

#include "host/study/hardware_bench.hpp"

namespace wright {

std::string bench_text(const BenchReport&);
std::string bench_json(const BenchReport&);
std::string bench_svg(const BenchReport&);

}  // namespace wright
