// Scores the children of a beam search that schedules a classical flow shop from both ends.
#pragma once

#include <cstdint>

namespace wright::kernels {

inline constexpr int kMostBeamMachines = 100;

// Single precision is enough, as the plain evaluator scores whatever the beam finds.
struct BeamMachine {
  float free[2];  // by end: the length of the jobs placed there
  float busy[2];  // their work
  float work;     // of the jobs between
};

struct BeamShop {
  static constexpr int kJobsPerWord = 16;
  static constexpr int kMostJobs = 2048;

  const float* times;  // [word][machine][job in the word]
  int words;
  int machines;
};

// The same for all nodes of one depth, but for `worst`.
struct BeamGuide {
  float limit;  // children whose bound reaches it are pruned
  float worst;  // children whose guide reaches it are not wanted
  // Early in a schedule the bound says little. With few jobs to a machine the guide is the bound
  // times (1 + this times the machines' shares of idle time), at the end that leaves fewer
  // children.
  float per_idle;
  // With many it is a soft maximum of the machines' bounds, at ends that alternate.
  bool is_soft;
  int end;
  float mean_time;
  float level;      // about where those bounds lie
  float foresight;  // from 1, to 0 when no job is left to come
};

struct BeamChild {
  float guide;
  int parent;
  std::int16_t job;
  std::int16_t end;
};

// Returns the end of its output.
BeamChild* score_beam_children(const BeamShop&, const BeamMachine*, const std::uint16_t* left,
                               const BeamGuide&, int parent, BeamChild* out);

}  // namespace wright::kernels
