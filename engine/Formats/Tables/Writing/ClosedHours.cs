using Timetabling.Formats.Courses;
using Timetabling.Model;

namespace Timetabling.Formats.Tables.Writing;

/// <summary>Some hours of some weekdays, in minutes of the day, which a rule closes.</summary>
internal sealed record ClosedHours(string Days, int From, int To)
{
    /// <summary>The hours that touch each of some times of a week, and no others.</summary>
    /// <exception cref="ArgumentException">There are no such hours.</exception>
    public static List<ClosedHours> Of(ImmutableArray<Period> times, ImmutableArray<int> closed)
    {
        var isClosed = closed.ToHashSet();
        var open = MinutesOf(times.Where((_, period) => !isClosed.Contains(period)));
        var wanted = MinutesOf(closed.Select(period => times[period]));
        bool IsClosed(int day, int minute) => wanted[day][minute] && !open[day][minute];

        bool IsTouched(Period time) =>
            time.Days.Any(day => MinutesIn(time).Any(minute => IsClosed(day % WeekdaySet.DaysInAWeek, minute)));
        if (!closed.All(period => IsTouched(times[period])))
        {
            throw new ArgumentException("No hours close these times and leave the others open.", nameof(closed));
        }

        // Within a run, the minute and its place in the list go up together.
        var runs =
            from day in Enumerable.Range(0, WeekdaySet.DaysInAWeek)
            from minute in Enumerable.Range(0, Limits.MinutesInADay).Where(minute => IsClosed(day, minute)).Index()
            group minute.Item by (Day: day, Run: minute.Item - minute.Index) into run
            group Period.WeekdayName(run.Key.Day) by (From: run.First(), To: run.Last() + 1);
        return [.. runs.Select(days => new ClosedHours(string.Join('/', days), days.Key.From, days.Key.To))];
    }

    private static IEnumerable<int> MinutesIn(Period time) =>
        Enumerable.Range(time.StartMinute, Math.Min(time.Minutes, Limits.MinutesInADay - time.StartMinute));

    /// <summary>For each weekday and minute, whether any of some times is held then.</summary>
    private static bool[][] MinutesOf(IEnumerable<Period> times)
    {
        bool[][] held = [.. Enumerable.Range(0, WeekdaySet.DaysInAWeek).Select(_ => new bool[Limits.MinutesInADay])];
        foreach (var time in times)
        {
            foreach (var day in time.Days)
            {
                held[day % WeekdaySet.DaysInAWeek].AsSpan(time.StartMinute, MinutesIn(time).Count()).Fill(true);
            }
        }

        return held;
    }
}
