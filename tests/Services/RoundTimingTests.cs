using Google.Protobuf.WellKnownTypes;
using Timetabling.Pipeline;
using Timetabling.V1;

namespace Timetabling.Tests.Services;

public class RoundTimingTests
{
    private const long Second = 1_000_000;

    [Theory]
    [InlineData(new[] { 2, 2, 2, 2 }, 2, 4)]
    [InlineData(new[] { 2, 4, 6, 8 }, 8, 1)]
    [InlineData(new[] { 60, 2, 60, 2 }, 4, 2)]
    [InlineData(new[] { 2, 3, 4, 5 }, 5, 2)]
    public void Slices_of_two_seconds_are_charged_once_where_they_overlap_and_not_for_gaps(int[] ends, int busy, int workers)
    {
        var result = new SliceResult { TimeSpent = new Duration { Seconds = 2 } };

        var timing = RoundTiming.Of([.. ends.Select(end => new FinishedSlice(result, end * Second))]);

        Assert.Equal(new RoundTiming(TimeSpan.FromSeconds(busy), workers), timing);
    }
}
