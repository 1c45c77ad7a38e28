#include "kernels/core/math.hpp"

#include <gtest/gtest.h>

#include <cmath>

namespace wright::kernels {

TEST(PortableMath, ExpIsWithinAFewBitsOfTheLibrary) {
  for (int i = -50'000; i <= 50'000; ++i) {
    const double x = i * 0.01371;
    ASSERT_NEAR(portable_exp(x) / std::exp(x), 1, 7e-16) << x;
  }
  EXPECT_EQ(portable_exp(0), 1);
  EXPECT_LT(portable_exp(-1e30), 1e-300);
}

TEST(PortableMath, SmallArgumentsKeepTheirDigits) {
  for (int i = -50'000; i <= 3'000; ++i) {
    const double x = std::exp(i * 0.00137);
    ASSERT_NEAR(one_less_exp(-x) / -std::expm1(-x), 1, 2e-15) << x;
    ASSERT_NEAR(log_above_one(x) / std::log1p(x), 1, 2e-15) << x;
  }
  EXPECT_EQ(one_less_exp(0), 0);
}

TEST(PortableMath, LogIsWithinAFewBitsOfTheLibrary) {
  for (int i = 1; i <= 50'000; ++i) {
    for (const double x :
         {1 + i * 1e-13, 0.4 + i * 3.7e-5, std::exp(i * 0.0137), std::exp(i * -0.0137)})
      ASSERT_NEAR(portable_log(x) / std::log(x), 1, 7e-16) << x;
  }
  EXPECT_EQ(portable_log(1), 0);
}

}  // namespace wright::kernels
