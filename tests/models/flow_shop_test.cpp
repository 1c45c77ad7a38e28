#include "tests/support/back_ends.hpp"

namespace wright::test {

using testing::ElementsAre;
using testing::HasSubstr;

TEST(FlowShop, ScoresTheShoesOfThePaper) {
  const Instance shoes = instance_of(data_file("flow-shop/shoes.json"));
  EXPECT_NEAR(evaluate(shoes, {.sequence = {3, 2, 4, 1, 5}}).objective, 184.156922, 1e-6);
  EXPECT_NEAR(evaluate(shoes, {.sequence = {3, 2, 1, 5, 4}}).objective, 200.811056, 1e-6);
  // The paper's "optimum" is not one.
  EXPECT_NEAR(evaluate(shoes, {.sequence = {3, 2, 1, 4, 5}}).objective, 184.039987, 1e-6);
  EXPECT_THAT(solve(shoes).solution->sequence, ElementsAre(3, 4, 1, 2, 5));
}

TEST(FlowShop, ThePapersHeuristicsGiveTheSequencesOfItsTable2) {
  const Instance shoes = instance_of(data_file("flow-shop/shoes.json"));
  const auto sequence = [&](const char* method) {
    return solve(shoes, {.method = method}).solution->sequence;
  };
  EXPECT_THAT(sequence("johnson"), ElementsAre(3, 2, 4, 1, 5));
  EXPECT_THAT(sequence("greedy"), ElementsAre(3, 2, 1, 5, 4));
  EXPECT_THAT(sequence("jih"), ElementsAre(3, 4, 1, 2, 5));
  EXPECT_THAT(sequence("jsh"), ElementsAre(3, 4, 1, 2, 5));
  EXPECT_THAT(sequence("gih"), ElementsAre(4, 3, 2, 1, 5));
  EXPECT_THAT(sequence("gsh"), ElementsAre(4, 2, 1, 3, 5));
}

TEST(FlowShop, TheMostMachinesAreSearchedOnCuda) {
  REQUIRE_GPU();
  std::vector<std::vector<int>> times(60);
  for (int i = 0; i < 60 * 4; ++i) times[i / 4].push_back(1 + i * i * 37 % 101);
  const Json classical = {{"model", "flow-shop"}, {"processing_time", times}};
  for (const Json& effects : {Json::object(), Json{{"position_exponent", -0.322}},
                              Json{{"position_exponent", -0.322}, {"forgetting_rate", 0.02}}}) {
    const Instance instance = instance_of(with(classical, effects));
    for (const char* method : {"exhaustive", "bnb"})
      expect_proved(solve(instance, {.method = method, .backend = Backend::kCuda}),
                    enumerate_scalar(instance).objective);
  }
}

TEST(FlowShop, EnumerationScoresEveryOrderOnce) {
  const Json document = {
      {"model", "flow-shop"},
      {"processing_time", {{3, 1, 4, 1, 5, 9, 2, 6, 5}, {2, 7, 1, 8, 2, 8, 1, 8, 3}}}};
  EXPECT_EQ(solve(instance_of(document), {.method = "exhaustive"}).stats.evaluated, 362'880);
}

TEST(FlowShop, RefusesBadInstancesAndSolutions) {
  const Json shoes = data_file("flow-shop/shoes.json");
  EXPECT_THAT(refusal_of(with(shoes, {{"processing_time", {{1, 2}, {3}}}})),
              HasSubstr("processing_time[2] is a list of 1"));
  EXPECT_THAT(refusal_of(with(shoes, {{"processing_time", {{1, -2}}}})),
              HasSubstr("processing_time[1][2] is -2"));
  EXPECT_THAT(refusal_of(with(shoes, {{"work_exponent", 0.5}})), HasSubstr("0 (off)"));
  EXPECT_THAT(refusal_of(with(shoes, {{"position_exponent", 0.3}})), HasSubstr("at most 0"));
  EXPECT_THAT(refusal_of(with(shoes, {{"experience", 1}})), HasSubstr("below 1"));
  const auto refusal_for = [&](const std::vector<int>& sequence) {
    return refusal([&] { evaluate(instance_of(shoes), {.sequence = sequence}); });
  };
  EXPECT_THAT(refusal_for({1, 2, 3, 4}), HasSubstr("lacks job 5"));
  EXPECT_THAT(refusal_for({1, 2, 3, 4, 4}), HasSubstr("job 4 twice"));
  EXPECT_THAT(refusal_for({1, 2, 3, 4, 6}), HasSubstr("from 1 to 5"));
}

}  // namespace wright::test
