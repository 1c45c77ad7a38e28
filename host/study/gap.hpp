// Sets heuristics and users' claims against proven optima.
#pragma once

#include "host/api/read.hpp"
#include "host/io/claims.hpp"
#include "host/report/gap_rows.hpp"

namespace wright {

struct GapRequest {
  std::vector<ReadEntry> entries;
  std::vector<std::string> heuristics;  // empty: all that each instance has
  std::vector<Claim> claims;
  Options options;
  std::function<void(std::size_t instances_done)> on_progress;
};

// In input order. An interrupted study has the rows of the instances that it began.
std::vector<GapRow> study_gaps(const GapRequest&);

}  // namespace wright
