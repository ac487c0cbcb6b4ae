using Timetabling.Model;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Model;

public sealed class RepresentativeWeekTests
{
    public static TheoryData<int> Seeds => Given.Seeds(10);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_first_week_of_each_mix_of_events_stands_for_the_rest(int seed)
    {
        var random = new Random(seed);
        var events = Enumerable.Range(0, seed).Select(_ => new Weeks((ulong)random.NextInt64())).ToList();

        var firstOfEachMix = Weeks
            .Every.Numbers.Where(week => events.Exists(weeks => weeks.Contains(week)))
            .DistinctBy(week => string.Concat(events.Select(weeks => weeks.Contains(week))));

        Assert.Equal(firstOfEachMix, Weeks.Representatives(events));
    }
}
