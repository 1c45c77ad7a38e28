#include "kernels/simd/assignment.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/simd/assignment.cpp"
#include <hwy/foreach_target.h>

#include "kernels/simd/math-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace wright::kernels::HWY_NAMESPACE {
namespace {

constexpr int kStep = static_cast<int>(kNativeLanes);

class Augmenter {
 public:
  explicit Augmenter(Assignments& problem) : problem_(problem), size_(problem.size) {
    for (int column = 0; column < size_; ++column) row_of_[column] = -1;
    for (int column = size_; column % kStep != 0; ++column)
      problem.column_values[column] = -kInfinity;
  }

  void solve() {
    for (int row = 0; row < size_; ++row) assign(row);
    // Taken afresh, so that they are valid whatever was rounded on the way.
    for (int row = 0; row < size_; ++row) {
      Native least = splat(kInfinity);
      for (int at = 0; at < size_; at += kStep)
        least =
            hn::Min(least, lanes(problem_.costs[row] + at) - lanes(problem_.column_values + at));
      problem_.row_values[row] = hn::GetLane(hn::MinOfLanes(Doubles(), least));
    }
  }

 private:
  HWY_INLINE static Native lanes(const double* from) { return hn::Load(Doubles(), from); }

  // Dijkstra's search, in which a column that is done has an infinite distance and value.
  HWY_INLINE void assign(int new_row) {
    for (int at = 0; at < size_; at += kStep) {
      hn::Store(splat(kInfinity), Doubles(), distances_ + at);
      hn::Store(lanes(problem_.column_values + at), Doubles(), open_values_ + at);
    }
    int done[Assignments::kMost];
    double done_at[Assignments::kMost];
    int count = 0;
    int column = -1;
    double distance = 0;
    for (int row = new_row; row >= 0; row = row_of_[column]) {
      const double* costs = problem_.costs[row];
      const Native base =
          splat(column < 0 ? 0 : distance - (costs[column] - problem_.column_values[column]));
      Native least = splat(kInfinity);
      Native nearest = splat(0);
      Native index = hn::Iota(Doubles(), 0);
      for (int at = 0; at < size_; at += kStep, index += splat(kStep)) {
        const Native through = base + (lanes(costs + at) - lanes(open_values_ + at));
        const Native old =
            hn::IfThenElse(index == splat(column), splat(kInfinity), lanes(distances_ + at));
        const Native now = hn::Min(through, old);
        const Native open = hn::IfThenElse(index == splat(column), splat(kInfinity), now);
        hn::Store(
            hn::IfThenElse(index == splat(column), splat(-kInfinity), lanes(open_values_ + at)),
            Doubles(), open_values_ + at);
        hn::Store(hn::IfThenElse(open < old, splat(row), lanes(reached_from_ + at)), Doubles(),
                  reached_from_ + at);
        hn::Store(open, Doubles(), distances_ + at);
        nearest = hn::IfThenElse(open < least, index, nearest);
        least = hn::Min(least, open);
      }
      const Native overall = hn::MinOfLanes(Doubles(), least);
      column = static_cast<int>(hn::GetLane(hn::MinOfLanes(
          Doubles(), hn::IfThenElse(least == overall, nearest, splat(Assignments::kMost)))));
      done[count] = column;
      done_at[count++] = distance = hn::GetLane(overall);
    }
    for (int i = 0; i < count; ++i) problem_.column_values[done[i]] -= distance - done_at[i];
    for (int row = -1; row != new_row;) {
      row = row_of_[column] = static_cast<int>(reached_from_[column]);
      std::swap(column, problem_.column_of[row]);
    }
  }

  Assignments& problem_;
  int size_;
  int row_of_[Assignments::kMost];
  alignas(64) double distances_[Assignments::kMost];
  alignas(64) double open_values_[Assignments::kMost];
  alignas(64) double reached_from_[Assignments::kMost];
};

void solve_by_augmenting(Assignments& problem) { Augmenter(problem).solve(); }

}  // namespace
}  // namespace wright::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace wright::kernels {

HWY_EXPORT(solve_by_augmenting);

void solve_assignment(Assignments& problem) { HWY_DYNAMIC_DISPATCH(solve_by_augmenting)(problem); }

}  // namespace wright::kernels
#endif
