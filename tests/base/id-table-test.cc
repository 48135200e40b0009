#include "netopt/base/id-table.h"

#include <gtest/gtest.h>

namespace netopt::test
{
namespace
{

TEST(IdTable, TellsApartIdsOfEveryLength)
{
    std::vector<std::string> ids{"", {'\0'}, {'a', '\0'}, {'\0', 'a'}};
    for (std::size_t length = 0; length < 30; ++length)
    {
        for (char last = 'a'; last <= 'z'; ++last)
        {
            ids.push_back(std::string(length, 'a') + last);
        }
    }
    IdTable table;
    for (const std::string& id : ids)
    {
        ASSERT_TRUE(table.AddIfNew(id)) << id;
    }
    for (std::uint32_t index = 0; index < ids.size(); ++index)
    {
        EXPECT_EQ(table.Find(ids[index]), index);
        EXPECT_FALSE(table.AddIfNew(ids[index]));
    }
    EXPECT_EQ(table.TakeIds(), ids);
    EXPECT_FALSE(table.Find("a"));
}

TEST(IdTable, FindsTheFirstRepeat)
{
    EXPECT_EQ(FirstRepeat({"a", "b", "c", "b", "a"}), "b");
    EXPECT_EQ(FirstRepeat({"a", "b", ""}), std::nullopt);
}

} // namespace
} // namespace netopt::test
