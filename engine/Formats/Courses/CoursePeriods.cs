using Timetabling.Formats.Tables;
using Timetabling.Formats.Tables.Reading;
using Timetabling.Formats.Tables.Values;
using Timetabling.Model;
using static Timetabling.Formats.Courses.CourseColumns;
using static Timetabling.Formats.Tables.Columns;

namespace Timetabling.Formats.Courses;

/// <summary>The periods of a teaching week, with its breaks and the day that it starts on.</summary>
internal sealed class CoursePeriods
{
    private const int Monday = 0;
    private const int Saturday = 5;
    private const int Sunday = 6;

    /// <param name="changeover">The longest time between periods that is not a break, if the user gives it.</param>
    /// <param name="firstWeekday">Likewise.</param>
    public CoursePeriods(Table? table, PatternTable patterns, int? changeover, int? firstWeekday, Faults faults)
    {
        var listed = table is not null && Lengths.AreIn(table) ? Read(table) : [];
        AreAtFault = listed.Count == 0 && faults.Any;
        FirstWeekday = firstWeekday ?? FirstOf([.. listed.Select(entry => entry.Period.Day).Union(patterns.Weekdays)]);
        if (firstWeekday is null && FirstWeekday != Monday)
        {
            faults.Note(
                $"{table?.Place ?? patterns.Place}: the week is taken to start on {Period.WeekdayName(FirstWeekday)}. "
                    + "To change that, set week_starts in the weights table."
            );
        }

        var periods = Distinct(listed.Select(InTeachingWeek)).OrderBy(PeriodOrder.KeyOf).ToList();
        Overlap = StepsBetween(periods).Exists(gap => gap < 0);
        LongestChangeover = changeover ?? UsualChangeover(periods);
        var waits = WaitsBefore(periods);
        All = [.. periods.Zip(waits, (period, wait) => period with { FollowsBreak = wait > LongestChangeover })];
        Changeover = waits.Where(wait => wait <= LongestChangeover).Min() ?? 0;
    }

    public static Schema Schema { get; } =
        new("periods", PeriodNames, Day, Start, Minutes, Hours, End, Penalty) { IsEssential = true, Harmless = PeriodLabels };

    public ImmutableArray<Period> All { get; }

    public int FirstWeekday { get; }

    /// <summary>The least time between two periods that follow on.</summary>
    public int Changeover { get; }

    /// <summary>The longest time between periods that is not a break.</summary>
    public int LongestChangeover { get; }

    /// <summary>Whether any two overlap.</summary>
    public bool Overlap { get; }

    /// <summary>Whether there are none, and a fault that may be why.</summary>
    public bool AreAtFault { get; }

    /// <summary>The changeover that gives some periods their breaks; null if the usual one does.</summary>
    public static int? UnusualChangeover(List<Period> periods)
    {
        var usual = UsualChangeover(periods);
        var waits = periods.Zip(WaitsBefore(periods), (period, wait) => (period.FollowsBreak, Wait: wait)).ToList();
        return waits.TrueForAll(one => one.FollowsBreak == (one.Wait > usual))
            ? null
            : waits.Where(one => !one.FollowsBreak).Max(one => one.Wait) ?? 0;
    }

    /// <summary>The shortest time between the periods of a grid is for changing rooms, if it is short.</summary>
    private static int UsualChangeover(List<Period> periods) =>
        StepsBetween(periods).DefaultIfEmpty().Min() is >= 0 and < CourseProblem.UsualChangeover and var shortest
            ? (int)shortest
            : CourseProblem.UsualChangeover;

    private static List<long> StepsBetween(List<Period> periods) =>
        [.. periods.Zip(periods.Skip(1), (before, after) => ExtentOf(after).From - ExtentOf(before).To)];

    private static Extent ExtentOf(Period period) => Extent.Of(period.Day, period.Start, period.Minutes);

    private static List<Listed> Read(Table table)
    {
        var listed = new List<Listed>();
        var rows = table.Distinct(Limits.CourseTimes);
        foreach (var row in rows)
        {
            var days = row.Read(Day, WeekText.Days, "Write a weekday such as Mon, or days such as Mon-Fri or MWF.");
            if (Lengths.OfPeriod(row) is var (start, minutes) && days is not null)
            {
                var penalty = row.Whole(Penalty, 0, Limits.Weight) ?? 0;
                listed.AddRange(days.Value.Select(day => new Listed(new Period(day, start, minutes) { Penalty = penalty }, row)));
            }

            if (listed.Count > Limits.CourseTimes)
            {
                throw row.Error(OverLimit.Of(Limits.CourseTimes, "periods"));
            }
        }

        if (rows.Count == 0)
        {
            table.Faults.Error($"{table.Place}: it has no periods. Add a row for each, with its day, start and minutes.");
        }

        return listed;
    }

    /// <summary>
    /// Monday, unless teaching runs through a Sunday into a Monday with days off elsewhere, or days that include part of a
    /// weekend are listed in order from another. Rows sorted by name start with Friday, and mean nothing by it.
    /// </summary>
    /// <param name="days">In the order that they are first listed in.</param>
    private static int FirstOf(List<int> days)
    {
        var startsOfRuns = days.FindAll(day => !days.Contains((day + Limits.DaysInAWeek - 1) % Limits.DaysInAWeek));
        var passesSunday = days.Zip(days.Skip(1)).Any(pair => pair.Second < pair.First);
        if (startsOfRuns is [var only] && days.Contains(Sunday) && days.Contains(Monday))
        {
            return only;
        }

        return days.Exists(day => day >= Saturday) && passesSunday && WeekText.AreInOrder(days) ? days[0] : Monday;
    }

    private static IEnumerable<Period> Distinct(IEnumerable<Listed> listed)
    {
        foreach (var alike in listed.GroupBy(entry => PeriodOrder.KeyOf(entry.Period)))
        {
            var (period, first) = alike.First();
            foreach (var (again, row) in alike.Skip(1))
            {
                var repeat = $"{Period.WeekdayName(period.Day)} {period.Start:HH:mm} is also in row {first.Number}";
                if (again.Penalty == period.Penalty)
                {
                    row.Note("repeats", $"{repeat}, and counts once.");
                }
                else
                {
                    row.Fault($"{repeat}, with another penalty. List it once.");
                }
            }

            yield return period;
        }
    }

    /// <summary>For each period, the minutes since the last that ended before it on its day; null if none did.</summary>
    private static List<int?> WaitsBefore(List<Period> periods)
    {
        var endsOfDay = periods
            .GroupBy(period => period.Day, period => period.StartMinute + period.Minutes)
            .ToDictionary(day => day.Key, day => day.Distinct().Order().ToList());
        int? WaitBefore(Period period)
        {
            var ends = endsOfDay[period.Day];
            var at = ends.BinarySearch(period.StartMinute);
            var last = at >= 0 ? at : ~at - 1;
            return last < 0 ? null : period.StartMinute - ends[last];
        }

        return periods.ConvertAll(WaitBefore);
    }

    private Listed InTeachingWeek(Listed entry) =>
        entry.Period.Day < FirstWeekday
            ? entry with { Period = entry.Period with { Day = entry.Period.Day + Limits.DaysInAWeek } }
            : entry;

    /// <summary>A period, and the row to name if it is at fault.</summary>
    private sealed record Listed(Period Period, Row Row);
}
