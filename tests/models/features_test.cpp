#include "host/models/sequencing/searches.hpp"
#include "tests/support/cases.hpp"

namespace wright::test {
namespace {

using enum sequencing::Feature;

sequencing::Shop two_jobs(const Json& changes) {
  const Json document =
      with({{"model", "flow-shop"}, {"processing_time", {{2, 3}, {3, 2}}}}, changes);
  return sequencing::read_shop(Field(document));
}

}  // namespace

TEST(Features, EachFieldThatChangesAScheduleAddsItsFeature) {
  constexpr sequencing::Features kPlain = {kMakespan, kSeveralMachines};
  EXPECT_TRUE(two_jobs(Json::object()).fits(kPlain));
  for (const auto& [changes, feature] : std::vector<std::pair<Json, sequencing::Feature>>{
           {{{"release_date", {0, 1}}}, kReleaseDates},
           {{{"objective", "total-completion"}}, kTotalCompletion},
           {{{"objective", {{"makespan", 2}}}}, kObjectiveFactors},
           {{{"position_exponent", -0.3}}, kTimeByPosition},
           {{{"work_exponent", 1}}, kTimeByWork},
           {{{"experience", 0.1}, {"forgetting_rate", 0.1}}, kTimeByIdling},
           {{{"actual_time", "p * r"}}, kAnyFormula},
           {{{"actual_time", "p + t"}}, kTimeByStart},
           {{{"actual_time", "p + A"}}, kTimeByCountedWork}}) {
    EXPECT_TRUE(two_jobs(changes).features.has(feature)) << changes;
    EXPECT_FALSE(two_jobs(changes).fits(kPlain)) << changes;
  }
}

TEST(Features, NoSearchAcceptsAFeatureThatItDoesNotName) {
  using namespace sequencing;
  for (const ShopSearch& search : {classical_search(), positional_search(), forgetting_search(),
                                   one_machine_search(), general_search()}) {
    Shop shop;
    shop.features = {kMakespan};
    EXPECT_TRUE(shop.fits(search.accepts));
    shop.features.add_if(true, static_cast<Feature>(63));
    EXPECT_FALSE(shop.fits(search.accepts));
  }
}

TEST(Cases, AModelWithNoCasesIsAnError) {
  EXPECT_THROW(load_cases("small", "no-such-model"), std::runtime_error);
}

}  // namespace wright::test
