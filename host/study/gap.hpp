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
  // `size`, `jobs`, `machines`, or fields of the instances. The entries must have kept their
  // fields.
  std::vector<std::string> group_by = {};
  bool wants_shares = false;  // of the solutions that beat each row
};

// In input order. An interrupted study has the rows of the instances that it began.
GapStudy study_gaps(const GapRequest&);

}  // namespace wright
