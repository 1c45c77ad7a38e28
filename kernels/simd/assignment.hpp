// The assignment problem, by shortest augmenting paths with a vector lane for each column.
#pragma once

namespace wright::kernels {

struct Assignments {
  static constexpr int kMost = 64;

  int size;
  alignas(64) double costs[kMost][kMost];  // finite; rows are read to a multiple of 8
  // Any values will do as a start, and those of a like problem make it quick. At the end no cost is
  // below its row's and its column's value together, and the assigned ones equal that.
  alignas(64) double column_values[kMost];
  double row_values[kMost];
  int column_of[kMost];
};

void solve_assignment(Assignments&);

}  // namespace wright::kernels
