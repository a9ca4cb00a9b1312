#include <gtest/gtest.h>

#include "output/json.hpp"

namespace relthue::output {
namespace {

TEST(JsonObject, WritesEachKindOfValue) {
  JsonObject json;
  json.add("a\"", "[").add("big", arith::Integer::parse("-100000000000000000000")).add("no", false);
  json.add("one", 1L).add("half", 0.5).add("time", Seconds{0.25}).add_unless_empty("none", "");
  json.add("lists", std::vector<std::vector<std::string>>{{}, {"[", "±\n"}});
  json.add("pair", Solution{"t", "-1"}).add("empty", JsonObject());
  EXPECT_EQ(json.str(),
            R"({"a\"": "[", "big": -100000000000000000000, "no": false, "one": 1, "half": 0.5, )"
            R"("time": 0.250000, "lists": [[], ["[", "±\n"]], "pair": {"X": "t", "Y": "-1"}, )"
            R"("empty": {}})");
}

TEST(JsonObject, JoinsObjects) {
  const JsonObject one = JsonObject().add("a", 1L);
  EXPECT_EQ(JsonObject().add_all(one).add_all({}).add_all(JsonObject(R"("b": 2)")).line(),
            "{\"a\": 1, \"b\": 2}\n");
}

}  // namespace
}  // namespace relthue::output
