using RosPatrol.Executive.Events;

namespace RosPatrol.Executive.Tests.Events;

public sealed class RecentIdsTests
{
    // From the test suite that comes with FNV. Log paths and Nav2 goal tags depend on these never changing.
    [Theory]
    [InlineData("", 0xCBF29CE484222325)]
    [InlineData("a", 0xAF63DC4C8601EC8C)]
    [InlineData("foobar", 0x85944171F73967E8)]
    public void The_hash_is_fnv_1a(string text, ulong hash) => Assert.Equal(hash, TextHash.Of(text));

    [Fact]
    public void Exactly_the_last_ten_thousand_ids_are_known()
    {
        var ids = new RecentIds();

        Assert.All(Enumerable.Range(0, 25_000), number => Assert.True(ids.Add($"camera-{number}")));

        Assert.All(Enumerable.Range(15_000, 10_000), number => Assert.False(ids.Add($"camera-{number}")));
        Assert.True(ids.Add("camera-14999"));
    }
}
