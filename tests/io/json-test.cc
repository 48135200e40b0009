#include "io/json-copy.h"

#include "support/files.h"

#include <random>

namespace netopt::test
{
namespace
{

using testing::HasSubstr;

constexpr std::array<std::size_t, 5> BATCH_SIZES{0, 1, 7, 40, 1U << 16U};

Json
RandomJson(std::mt19937& random, int depth)
{
    static const Json scalars = Json::parse(
        R"([null, true, false, 0, -7, 18446744073709551615, 0.1, -2e-300, "", "]\"[,{\\", "NaN"])");
    if (depth == 0 || random() % 4 == 0)
    {
        return scalars[random() % scalars.size()];
    }
    Json value = random() % 3 == 0 ? Json::object() : Json::array();
    for (auto count = random() % 5; count > 0; --count)
    {
        (value.is_array() ? value.emplace_back() : value["k[" + std::to_string(count)]) =
            RandomJson(random, depth - 1);
    }
    return value;
}

TEST(JsonReading, GivesWhatTheLibraryGivesInBatchesOfAnySize)
{
    std::mt19937 random(1);
    for (int turn = 0; turn < 200; ++turn)
    {
        const Json value = RandomJson(random, 5);
        const std::string text = value.dump(turn % 3 - 1);
        for (const std::size_t bytes : BATCH_SIZES)
        {
            ASSERT_EQ(ReadInBatches(text, bytes, turn % 2 == 0), value) << bytes << ": " << text;
        }
    }
}

TEST(JsonReading, BadSyntaxHasItsLineAndColumnInBatchesOfAnySize)
{
    for (const auto& [text, place] : {std::pair("{\"a\": [1,\n2,\n3 4]}", "line 3, column 3"),
                                      {"[1,\n,2]", "line 2, column 1"},
                                      {"[,1]", "line 1, column 2"},
                                      {"[[1,2],\n[3,4,          ]]", "line 2, column 16"},
                                      {"[1,2,\n3}", "line 2, column 2"},
                                      {"[1,2,\n3", "line 2, column 2"},
                                      {"[1,2],\n[3]", "line 1, column 6"},
                                      {"[1,\nNaN]", "line 2, column 1"}})
    {
        for (const std::size_t bytes : BATCH_SIZES)
        {
            EXPECT_THAT(ErrorOf([json = text, bytes] { ReadInBatches(json, bytes); }),
                        HasSubstr(place))
                << bytes << ": " << text;
        }
    }
}

TEST(JsonReading, AZeroByteDoesNotEndTheText)
{
    const std::string text = std::string("{}\n") + '\0' + "[1, 2]";
    EXPECT_EQ(ErrorOf([&] { ReadInBatches(text, 1); }), "line 2 holds a zero byte");
}

TEST(JsonReading, HabitsFromOtherLanguagesAreNamed)
{
    for (const auto& [text, habit] : {std::pair("[1, \n]", "no comma after the last"),
                                      {"// mine\n{}", "no comments"},
                                      {"{\"a\": 1 # mine\n}", "no comments"},
                                      {"```json\n{}\n```", "no code fence"},
                                      {"{'a': 1}", "no single quotes"},
                                      {"[-Infinity]", "no Infinity"}})
    {
        EXPECT_THAT(ErrorOf([json = text] { JsonPiece{json}; }), HasSubstr(habit));
    }
}

TEST(JsonReading, PlacesAreNamedInBatchesOfAnySize)
{
    const std::string text = R"({"a": [1, [2], {"b\n": [3, 4, {"c": 5, "d": 6, "c": 7}]}]})";
    for (const std::size_t bytes : BATCH_SIZES)
    {
        EXPECT_EQ(ErrorOf([&] { ReadInBatches(text, bytes); }),
                  "a[2].'b\\x0a'[2]: the key 'c' is given twice");
    }
}

TEST(JsonReading, PythonWordsCountAsNullOutsideText)
{
    for (const std::size_t bytes : BATCH_SIZES)
    {
        EXPECT_EQ(ReadInBatches(R"({"NaN": [NaN, -Infinity, "\"NaN", Infinity]})", bytes, true),
                  Json::parse(R"({"NaN": [null, null, "\"NaN", null]})"));
    }
}

} // namespace
} // namespace netopt::test
