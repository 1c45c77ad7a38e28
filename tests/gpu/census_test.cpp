// Budgets for what the kernels execute. They leave a little room for other versions of nvcc.
#include "bench/census.hpp"

#include <gtest/gtest.h>

#ifdef WRIGHT_HAS_EMULATOR
namespace wright::bench {
namespace {

void expect_each_within(const char* row, double slots, double doubles) {
  const Census counts = take_census(row);
  EXPECT_LE(counts.slots / counts.units, slots);
  EXPECT_LE(counts.double_slots / counts.units, doubles);
  EXPECT_LE(counts.stack_bytes / counts.units, 8);
  EXPECT_GE(counts.used_slots / counts.slots, 0.8);
}

Census expect_proof_within(const char* row, double slots, double memory_bytes) {
  const Census counts = take_census(row);
  EXPECT_LE(counts.slots, slots);
  EXPECT_LE(counts.memory_bytes, memory_bytes);
  EXPECT_LE(counts.downloads, 20);
  EXPECT_LE(counts.allocations, 5);
  return counts;
}

}  // namespace

TEST(Budget, Compositions) { expect_each_within("compositions", 25, 1); }
TEST(Budget, OrdersWithForgetting) { expect_each_within("forgetting-orders", 135, 2); }
TEST(Budget, ClassicalOrders) { expect_each_within("classical-orders", 60, 1); }
TEST(Budget, ClassicalTree) { expect_proof_within("classical-tree", 125e6, 13e6); }

TEST(Budget, LearningTreeAndItsCountsRepeat) {
  EXPECT_EQ(expect_proof_within("learning-tree", 110e6, 8e6), take_census("learning-tree"));
}

}  // namespace wright::bench
#endif
