// Batches that need pre-processing and deteriorate. A batch never waits, so its trip through the
// shop depends only on its type: its size, its flags, and whether it is made first. Batches are
// added backward from the due date, and only neighbours constrain each other.
#pragma once

#include "kernels/core/model.hpp"

namespace wright::kernels {

inline constexpr int kMostPreprocessMachines = 10;

struct PreprocessBatch {
  static constexpr int kEnumerationDepth = 64;

  struct Type {
    int size;         // in steps
    int extra_flags;  // visits to the pre-processor after the first
  };

  // The types that may come next: the first `ordinary`, which leave enough for another batch, and
  // those from `first_opening` on that take all the rest.
  struct Menu {
    int ordinary;
    int first_opening;
    int openings;

    WRIGHT_HD int type_of(int choice) const {
      return choice < ordinary ? choice : first_opening + (choice - ordinary);
    }
  };

  struct State {
    double cost;
    double lead;
    int steps_left;
    int type;  // of the earliest batch so far
    int batches;
    int extra_flags;
  };
  using Fork = NoFork;

  Tables tables;
  Table<Type> types;    // the ordinary ones by size, then those made first, then the due date
  Table<double> ends;   // [type][resource], from its arrival; infinite if the trip is not allowed
  Table<double> needs;  // [type][resource]: when the resource must be free for its setup
  Table<Menu> menus;    // by steps left
  Table<Rank> ways;     // to batch the steps left
  int resources;        // the pre-processor and the machines
  int steps;
  int due_date_type;
  double step_size;
  double latest_lead;  // the due date with its tolerance

  WRIGHT_HD State root() const { return {0, 0, steps, due_date_type, 0, 0}; }
  WRIGHT_HD bool complete(const State& state) const { return state.steps_left == 0; }
  WRIGHT_HD Fork fork(const State& /*state*/) const { return {}; }
  WRIGHT_HD double objective(const State& state) const {
    return state.lead <= latest_lead ? state.cost : kInfinity;
  }

  WRIGHT_HD int choices(const State& state) const {
    const Menu& menu = tables[menus][state.steps_left];
    return menu.ordinary + menu.openings;
  }

  WRIGHT_HD int chosen_type(int steps_left, int choice) const {
    return tables[menus][steps_left].type_of(choice);
  }

  WRIGHT_HD Rank ranks_below(const State& state, int choice) const {
    return tables[ways]
                 [state.steps_left - tables[types][chosen_type(state.steps_left, choice)].size];
  }

  // How much earlier than the batch `later` one of type `earlier` must arrive.
  WRIGHT_HD double gap(int later, int earlier) const {
    const double* end = tables[ends] + earlier * resources;
    const double* need = tables[needs] + later * resources;
    double gap = end[0] - need[0];
    for (int r = 1; r < resources; ++r) gap = greater(gap, end[r] - need[r]);
    return gap;
  }

  WRIGHT_HD bool step(const State& state, const Fork& /*fork*/, int choice, State& child) const {
    const int next = chosen_type(state.steps_left, choice);
    const Type type = tables[types][next];
    const double earlier = gap(state.type, next);
    child = {state.cost + state.steps_left * step_size * earlier,
             state.lead + earlier,
             state.steps_left - type.size,
             next,
             state.batches + 1,
             state.extra_flags + type.extra_flags};
    return true;
  }
};

}  // namespace wright::kernels
