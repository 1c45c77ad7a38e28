// The leads of one machine of operator-batch when its operator forgets only in part. Experience
// depends on the pauses, and the pauses on how long the batches take; docs/models/operator-batch.md
// says why the circle has one solution.
#pragma once

#include "kernels/core/math.hpp"

namespace wright::kernels {

// One operator at one machine.
struct Post {
  double setup_time;
  double scale;     // t / (1 - l)
  double exponent;  // 1 - l

  // The time for this many parts from no experience: T(0, parts).
  WRIGHT_HD double time_for(double parts) const { return scale * portable_pow(parts, exponent); }
};

class PartialForgetting {
 public:
  // sizes[0] is the batch made last.
  WRIGHT_HD PartialForgetting(const Post& post, double total_forgetting_time, const double* sizes)
      : post_(post), total_forgetting_time_(total_forgetting_time), sizes_(sizes) {}

  // A batch's setup and work, and the experience after it.
  struct Made {
    double duration;
    double experience;
    double time_learnt;  // T(0, experience)
  };

  WRIGHT_HD Made make(int batch, double experience) const {
    const double after = experience + sizes_[batch];
    const double learnt = post_.time_for(after);
    return {post_.setup_time + (learnt - post_.time_for(experience)), after, learnt};
  }

  // Jaber and Bonney's curve, for the setup and `idle` more.
  WRIGHT_HD double retained(const Made& made, double idle) const {
    const double pause = post_.setup_time + idle;
    if (made.experience <= 1 || pause >= total_forgetting_time_)
      return lesser(made.experience, 1.0);
    const double lost = log_above_one(pause / made.time_learnt) /
                        log_above_one(total_forgetting_time_ / made.time_learnt);
    return portable_pow(made.experience, 1 - lost);
  }

  // `leads` comes in as the next machine's, the deadlines here, and goes out as this machine's.
  // Batches run back to back up to the one whose deadline binds; only then is there room to idle.
  WRIGHT_HD void settle(int batches, double* leads, double* durations) const {
    Made made = make(batches - 1, 0);
    int binding = lead_needed(batches - 1, made, leads).binding;
    for (int batch = batches - 1; batch > 0; --batch) {
      durations[batch] = made.duration;
      const double idle = batch == binding ? longest_idle(batch - 1, made, leads, binding) : 0;
      made = make(batch - 1, retained(made, idle));
    }
    durations[0] = made.duration;
    double lead = 0;
    for (int batch = 0; batch < batches; ++batch)
      leads[batch] = lead = greater(lead, leads[batch]) + durations[batch];
  }

 private:
  struct Need {
    double lead;
    int binding;  // the batch whose deadline sets it
  };

  // For this batch and all later ones, back to back, to meet their deadlines.
  WRIGHT_HD Need lead_needed(int batch, Made made, const double* deadlines) const {
    double busy = made.duration;
    Need need{busy + deadlines[batch], batch};
    while (--batch >= 0) {
      made = make(batch, retained(made, 0));
      busy += made.duration;
      if (busy + deadlines[batch] > need.lead) need = {busy + deadlines[batch], batch};
    }
    return need;
  }

  // Before `batch`, when the one before it ends at its deadline. The slack falls at least as fast
  // as the idle time grows, so its value at 0 brackets the root, and its size bounds the error.
  // Regula falsi, with the Illinois halving.
  WRIGHT_HD double longest_idle(int batch, const Made& before, const double* deadlines,
                                int& binding) const {
    const double lead = deadlines[batch + 1];
    const double wipes_out = greater(total_forgetting_time_ - post_.setup_time, 0.0);
    double low = 0;
    double high = 0;
    double at_low = 0;
    double at_high = 0;
    double idle = 0;
    bool was_low = true;
    for (int round = 0; round < 400; ++round) {
      const Need need = lead_needed(batch, make(batch, retained(before, idle)), deadlines);
      binding = need.binding;
      const double slack = lead - idle - need.lead;
      const bool is_low = slack > 0;
      if (greater(slack, -slack) <= 1e-14 * lead || (is_low ? idle >= wipes_out : round == 0))
        break;
      if (is_low == was_low) (is_low ? at_high : at_low) /= 2;
      was_low = is_low;
      (is_low ? low : high) = idle;
      (is_low ? at_low : at_high) = slack;
      if (at_high != 0 && high - low <= 1e-15 * high) break;
      idle = at_high == 0 ? lesser(idle + slack, wipes_out)
                          : low + (high - low) * (at_low / (at_low - at_high));
    }
    return idle;
  }

  Post post_;
  double total_forgetting_time_;
  const double* sizes_;
};

}  // namespace wright::kernels
