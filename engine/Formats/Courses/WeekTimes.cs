using Timetabling.Formats.Tables.Reading;
using Timetabling.Model;

namespace Timetabling.Formats.Courses;

/// <summary>Numbers a week's times: its ordinary periods, and then each distinct time of a pattern.</summary>
internal sealed class WeekTimes
{
    private readonly Dictionary<Period, int> positions;

    // Events with the same offers share one list, which keeps a large university small.
    private readonly Dictionary<TimeOffer[], ImmutableArray<Allowed>> lists = [];

    /// <param name="offers">Where several have one time, it goes by the pattern of the first.</param>
    public WeekTimes(ImmutableArray<Period> ordinary, IEnumerable<TimeOffer> offers, Faults faults, string place)
    {
        var ofPatterns = offers.Select(offer => offer.Time).Where(time => time.Pattern != "").DistinctBy(PeriodOrder.KeyOf);
        var limited = ofPatterns.Take(Limits.CourseTimes + 1).OrderBy(PeriodOrder.KeyOf);
        All = [.. ordinary, .. limited];
        if (All.Length > Limits.CourseTimes)
        {
            faults.Error($"{place}: {OverLimit.Of(Limits.CourseTimes, "periods and times of patterns")}");
            faults.Close();
        }

        positions = All.Index().ToDictionary(time => Unnamed(time.Item), time => time.Index);
    }

    public ImmutableArray<Period> All { get; }

    /// <summary>A time that is offered twice costs the lesser penalty.</summary>
    public ImmutableArray<Allowed> Of(TimeOffer[] offers)
    {
        if (!lists.TryGetValue(offers, out var list))
        {
            var allowed = offers.Select(offer => new Allowed(positions[Unnamed(offer.Time)], offer.Penalty));
            list = [.. allowed.OrderBy(time => (time.Position, time.Penalty)).DistinctBy(time => time.Position)];
            lists[offers] = list;
        }

        return list;
    }

    /// <summary>A time of a pattern is the same whichever pattern offers it, but is never an ordinary period.</summary>
    private static Period Unnamed(Period time) => time.Pattern == "" ? time : time with { Pattern = "any" };
}
