// One machine, identical parts, whole batches (Yusriski, Sukoyo, Samadhi and Halim 2015).
// Batches are chosen in the order they are made; choice c is a batch of c + 1 parts.
#pragma once

#include <cmath>

#include "kernels/core/math.hpp"
#include "kernels/core/model.hpp"

namespace wright::kernels {

struct SingleBatch {
  static constexpr int kEnumerationDepth = 64;
  static constexpr double kFloorSlack = 1e-9;

  // The shop as a batch is about to start.
  struct State {
    double cost;
    double elapsed;
    double unit_time;   // T, of the batch about to start
    double parts_lost;  // the parts that the setups so far could have made
    int parts_done;
  };

  // The setup after that batch, whose effect on the operator grows with the batch's size.
  struct Fork {
    double parts_lost;
    double forgetting_per_log_size;
  };

  Tables tables;
  Table<double> learning;          // (1 + done)^-m
  Table<double> log_size;          // ln q
  Table<double> forgetting_slope;  // m (1 - m) / ln(1 + X), for the X below `tabled_slopes`
  int tabled_slopes;
  int parts;
  double latest_end;  // the due date with its tolerance
  double first_unit_time;
  double setup_time;
  double min_unit_time;
  double max_unit_time;
  double total_forgetting_time;
  double slope_scale;  // m (1 - m)

  WRIGHT_HD State root() const { return {0, 0, first_unit_time, 0, 0}; }
  WRIGHT_HD int choices(const State& state) const { return parts - state.parts_done; }
  WRIGHT_HD bool complete(const State& state) const { return state.parts_done == parts; }

  WRIGHT_HD double objective(const State& state) const {
    return state.elapsed <= latest_end ? state.cost : kInfinity;
  }

  WRIGHT_HD Rank ranks_below(const State& state, int choice) const {
    return bit(greater(choices(state) - choice - 2, 0));
  }

  WRIGHT_HD double parts_per_setup(double unit_time) const {  // X
    return floor(setup_time / unit_time + kFloorSlack);
  }

  WRIGHT_HD double parts_to_forget(double unit_time) const {  // Y
    return floor(total_forgetting_time / unit_time + kFloorSlack);
  }

  WRIGHT_HD double slope(double per_setup) const {
    return per_setup < tabled_slopes ? tables[forgetting_slope][static_cast<int>(per_setup)]
                                     : slope_scale / portable_log(1 + per_setup);
  }

  WRIGHT_HD double unit_time_after(int parts_done, double forgetting) const {
    const double unclamped = first_unit_time * (tables[learning][parts_done] + forgetting);
    return lesser(greater(unclamped, min_unit_time), max_unit_time);
  }

  WRIGHT_HD Fork fork(const State& state) const {
    // With two parts left only a batch of one can be followed by another, and ln 1 is 0.
    if (choices(state) <= 2) return {state.parts_lost, 0};
    const double per_setup = parts_per_setup(state.unit_time);
    return fork_at(per_setup, parts_to_forget(state.unit_time), state.parts_lost + per_setup);
  }

  WRIGHT_HD Fork fork_at(double per_setup, double to_forget, double lost) const {
    return {lost, slope(per_setup) * portable_log(1 + lost / to_forget)};
  }

  WRIGHT_HD double unit_time_after_batch(const Fork& fork, int size, int parts_done) const {
    const double forgetting =
        size == 1 ? 0.0 : portable_exp(fork.forgetting_per_log_size * tables[log_size][size]) - 1;
    return unit_time_after(parts_done, forgetting);
  }

  // Work delays the parts made so far and its own; the setup after it delays the same parts.
  WRIGHT_HD double batch_duration(double unit_time, int size, int parts_done_after) const {
    return unit_time * size + (parts_done_after < parts ? setup_time : 0.0);
  }

  WRIGHT_HD bool step(const State& state, const Fork& fork, int choice, State& child) const {
    const int size = choice + 1;
    const int done = state.parts_done + size;
    const double duration = batch_duration(state.unit_time, size, done);
    child = {state.cost + duration * done, state.elapsed + duration, 0, fork.parts_lost, done};
    if (done < parts) child.unit_time = unit_time_after_batch(fork, size, done);
    return true;
  }
};

}  // namespace wright::kernels
