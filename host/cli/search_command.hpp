// What solve, landscape and front share: a team that reads one file, checkpoints, shards and
// Ctrl-C.
#pragma once

#include "host/api/solve.hpp"
#include "host/cli/output.hpp"

namespace wright::cli {

struct SearchCommand {
  std::string file;
  std::string chart_file;
  std::string checkpoint_file;
  ReadOptions reading;
  Options options;
  Setting setting;
  Sweep sweep;
  Output output;

  void declare_file(Arguments&);
  void declare_long_runs(Arguments&);

  // Chooses the output's format and reads the instances. `own_flags` names the command's flags that
  // take one instance only, and `has_own_flag` says whether one besides the chart's is given.
  std::vector<Instance> begin(std::string_view own_flags, bool has_own_flag);
  std::string read_for_team(const std::string& path) const;
  Solved with_progress(const std::function<Solved()>& search);
  // Every process of the team must call it.
  bool is_interrupted() const;
};

}  // namespace wright::cli
