// Every objective of sequencing, and every weighted sum of them, as charges on the jobs' ends.
#pragma once

#include "kernels/core/job_set.hpp"

namespace wright::kernels {

struct JobCharges {
  double release;
  double due_date;
  double latest;  // the due date with its tolerance
  double per_end;
  double per_tardiness;
  double if_tardy;

  WRIGHT_HD double at(double end) const {
    return per_end * end + per_tardiness * greater(end - due_date, 0.0) +
           (end > latest ? if_tardy : 0.0);
  }
};

struct ShopCharges {
  double per_makespan;
  double per_lateness;   // of the latest job
  double per_tardiness;  // likewise

  WRIGHT_HD bool has_maximum() const { return per_lateness + per_tardiness > 0; }
  WRIGHT_HD double for_lateness(double lateness) const {
    return per_lateness * lateness + per_tardiness * greater(lateness, 0.0);
  }
};

// The sum of a value over a set of jobs, a byte at a time. It depends on the set alone, and never
// falls as the set grows.
WRIGHT_HD double sum_over(JobSet set, const double* by_byte) {
  double sum = 0;
  for (; set != 0; set >>= 8, by_byte += 256) sum += by_byte[set & 255];
  return sum;
}

}  // namespace wright::kernels
