using Timetabling.Model;

namespace Timetabling.Formats.Courses;

/// <summary>
/// The times of an event that is longer than a period, where it cannot just take the next in the list: the periods overlap, or
/// it would need too many. Each is a run of periods that follow on.
/// </summary>
internal sealed class LongTimes(CoursePeriods periods)
{
    private readonly ILookup<(int Day, int Minute), Period> byStart = periods.All.ToLookup(p => (p.Day, p.StartMinute));
    private readonly Dictionary<(int Periods, int Minutes), TimeOffer[]> known = [];

    /// <summary>None if no day has such a run.</summary>
    public TimeOffer[] OfPeriods(int count) =>
        Remembered((count, 0), () =>
            from first in periods.All
            let run = RunFrom(first).Take(count).ToList()
            where run.Count == count
            select Over(run, SpanOf(run), $"{count} periods")
        );

    /// <summary>The periods of just that length, if there are any; else every period or run that holds it.</summary>
    public TimeOffer[] OfMinutes(int minutes) =>
        Remembered((0, minutes), () =>
            periods.All.Any(period => period.Minutes == minutes)
                ? periods.All.Where(period => period.Minutes == minutes).Select(period => new TimeOffer(period, 0))
                : periods.All.Select(first => Holding(minutes, first)).OfType<TimeOffer>()
        );

    private static int SpanOf(List<Period> run) => run[^1].StartMinute + run[^1].Minutes - run[0].StartMinute;

    private static TimeOffer Over(List<Period> run, int minutes, string name) =>
        run is [var only]
            ? new TimeOffer(only, 0)
            : new TimeOffer(
                new Period(run[0].Day, run[0].Start, minutes) { Pattern = name },
                (int)Math.Min(run.Sum(period => (long)period.Penalty), Limits.Weight)
            );

    private TimeOffer[] Remembered((int, int) length, Func<IEnumerable<TimeOffer>> find)
    {
        if (!known.TryGetValue(length, out var offers))
        {
            offers = [.. find()];
            known[length] = offers;
        }

        return offers;
    }

    /// <summary>As on a grid, an event may use the changeover after its last period.</summary>
    private TimeOffer? Holding(int minutes, Period first)
    {
        var run = new List<Period>();
        foreach (var period in RunFrom(first))
        {
            run.Add(period);
            if (SpanOf(run) + periods.Changeover >= minutes)
            {
                return Over(run, Math.Min(minutes, SpanOf(run)), $"{minutes} minutes");
            }
        }

        return null;
    }

    /// <summary>Of the periods that could follow one, the soonest of the same length does, or else the soonest.</summary>
    private IEnumerable<Period> RunFrom(Period first)
    {
        for (var period = first; period is not null;)
        {
            yield return period;
            var next = Enumerable
                .Range(period.StartMinute + period.Minutes, periods.LongestChangeover + 1)
                .SelectMany(minute => byStart[(first.Day, minute)]);
            period = next.FirstOrDefault(later => later.Minutes == first.Minutes) ?? next.FirstOrDefault();
        }
    }
}
