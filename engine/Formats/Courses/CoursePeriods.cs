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
    // Unless the user says otherwise, the shortest time between periods is for changing rooms, if it is no longer than this.
    private const int LongestChangeover = 15;
    private const int DaysInAWeek = 7;
    private const int Monday = 0;
    private const int Saturday = 5;
    private const int Sunday = 6;

    /// <param name="changeover">The longest time between periods that is not a break, if the user gives it.</param>
    /// <param name="firstWeekday">Likewise.</param>
    public CoursePeriods(Table? table, int? changeover, int? firstWeekday)
    {
        var listed = table is not null && Lengths.AreIn(table) ? Read(table) : [];
        FirstWeekday = firstWeekday ?? FirstOf([.. listed.Select(entry => entry.Period.Day).Distinct()]);
        if (firstWeekday is null && FirstWeekday != Monday)
        {
            table!.Faults.Note(
                $"{table.Place}: the week is taken to start on {Period.WeekdayName(FirstWeekday)}. To change that, set "
                    + "week_starts in the weights table."
            );
        }

        listed = [.. listed.Select(InTeachingWeek).OrderBy(entry => entry.Extent.From)];
        var steps = listed.Zip(listed.Skip(1), (before, after) => new Step(before, after)).ToList();
        RefuseOverlaps(steps);
        var longest = changeover ?? Math.Min(steps.Select(step => step.Gap).DefaultIfEmpty().Min(), LongestChangeover);
        var inADay = steps.FindAll(step => step.Before.Period.Day == step.After.Period.Day);
        var afterBreaks = inADay.Where(step => step.Gap > longest).Select(step => step.After.Extent).ToHashSet();
        RefuseLongDays(listed, afterBreaks);
        All = [.. listed.Select(entry => entry.Period with { FollowsBreak = afterBreaks.Contains(entry.Extent) })];
        Changeover = (int)inADay.Select(step => step.Gap).Where(gap => gap >= 0 && gap <= longest).DefaultIfEmpty().Min();
    }

    public static Schema Schema { get; } =
        new("periods", PeriodNames, Day, Start, Minutes, Hours, End, Penalty) { IsEssential = true, Harmless = PeriodLabels };

    public ImmutableArray<Period> All { get; }

    public int FirstWeekday { get; }

    /// <summary>The least time between two periods that follow on.</summary>
    public int Changeover { get; }

    private static List<Listed> Read(Table table)
    {
        var listed = new List<Listed>();
        var rows = table.Distinct(Limits.Periods);
        foreach (var row in rows)
        {
            var days = row.Read(Day, WeekText.Days, "Write a weekday such as Mon, or days such as Mon-Fri or MWF.");
            if (Lengths.OfPeriod(row) is var (start, minutes) && days is not null)
            {
                var penalty = row.Whole(Penalty, 0, Limits.Weight) ?? 0;
                listed.AddRange(days.Value.Select(day => new Listed(new Period(day, start, minutes) { Penalty = penalty }, row)));
            }

            if (listed.Count > Limits.Periods)
            {
                throw row.Error(OverLimit.Of(Limits.Periods, "periods"));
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
        var startsOfRuns = days.FindAll(day => !days.Contains((day + DaysInAWeek - 1) % DaysInAWeek));
        var passesSunday = days.Zip(days.Skip(1)).Any(pair => pair.Second < pair.First);
        if (startsOfRuns is [var only] && days.Contains(Sunday) && days.Contains(Monday))
        {
            return only;
        }

        return days.Exists(day => day >= Saturday) && passesSunday && WeekText.AreInOrder(days) ? days[0] : Monday;
    }

    private static void RefuseOverlaps(List<Step> steps)
    {
        foreach (var step in steps.Where(step => step.Gap < 0).DistinctBy(step => step.After.Row.Place))
        {
            step.After.Row.Fault(
                $"this period overlaps that of row {step.Before.Row.Number}. List short periods that do not overlap, "
                    + "and give long events a length."
            );
        }
    }

    private static void RefuseLongDays(List<Listed> listed, HashSet<Extent> afterBreaks)
    {
        const int Most = CourseProblem.MaxPeriodsInADay;
        var days = listed.GroupBy(entry => entry.Period.Day);
        foreach (var day in days.Where(day => day.Count() + day.Count(entry => afterBreaks.Contains(entry.Extent)) > Most))
        {
            day.Last()
                .Row.Fault(
                    $"{Period.WeekdayName(day.Key)} has more than the limit of {Most} periods and breaks. Use longer periods."
                );
        }
    }

    private Listed InTeachingWeek(Listed entry) =>
        entry.Period.Day < FirstWeekday
            ? entry with { Period = entry.Period with { Day = entry.Period.Day + DaysInAWeek } }
            : entry;

    /// <summary>A period, and the row to name if it is at fault.</summary>
    private sealed record Listed(Period Period, Row Row)
    {
        public Extent Extent => Extent.Of(Period.Day, Period.Start, Period.Minutes);
    }

    /// <summary>Two periods in succession. The minutes between them are an overlap, a changeover or a break.</summary>
    private sealed record Step(Listed Before, Listed After)
    {
        public long Gap => After.Extent.From - Before.Extent.To;
    }
}
