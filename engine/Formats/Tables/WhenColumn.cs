using System.Globalization;
using Timetabling.Formats.Courses;
using Timetabling.Formats.Tables.Reading;
using Timetabling.Formats.Tables.Values;
using Timetabling.Model;
using Timetabling.Model.Rules;

namespace Timetabling.Formats.Tables;

/// <summary>Reads the column of a rules table in which one row lists several times.</summary>
internal sealed class WhenColumn(Problem problem)
{
    public static readonly Column When = Column.Optional("when");

    // Many rows list the same times, and a large university has thousands of periods to look through for each.
    private readonly Dictionary<string, ImmutableArray<int>> touchedBy = [];

    public bool StartsWithATime(Row row) =>
        CellText.Items(row.Text(When)) is [var first, ..] && DaysIn(first.Split(' ')[0]) is not null;

    /// <summary>As <see cref="Touched"/>, for a rule that counts a period on each of its days.</summary>
    public ImmutableArray<int> TouchedOnAllTheirDays(Row row)
    {
        var periods = Touched(row);
        var listed = periods.IsEmpty ? 0 : Read(row).Aggregate(0, (days, time) => days | time.Days);
        foreach (var period in periods.Where(period => (DaysOf(problem.Periods[period]) & ~listed) != 0).Take(1))
        {
            row.Fault(When, $"takes in {problem.PeriodName(period)} on only some of its days. List them all, or none.");
        }

        return periods;
    }

    /// <summary>The periods that touch any of a row's times.</summary>
    public ImmutableArray<int> Touched(Row row)
    {
        if (touchedBy.TryGetValue(row.Text(When), out var known))
        {
            return known;
        }

        var warningsBefore = row.WarningsSoFar;
        var periods = new SortedSet<int>();
        foreach (var (time, days) in Read(row))
        {
            var hours = RuleTable.ClosedBy(time.Hours?.Start, time.Hours?.End);
            bool Touches(Period period) =>
                Extent.Of(0, period.Start, period.Minutes).Overlaps(hours)
                && period.Weeks.Meets(time.Weeks ?? Weeks.Every)
                && (problem.RepeatsWeekly ? (DaysOf(period) & days) != 0 : DaysOf(period) == days);

            var touched = Enumerable.Range(0, problem.Periods.Length).Where(p => Touches(problem.Periods[p])).ToList();
            periods.UnionWith(touched);
            if (touched.Count == 0)
            {
                row.Warn(When, "rules for no period", $"there is no period at {time}, so that has no effect.", $"{time}");
            }
            else if (time.Weeks is not null && touched.Exists(period => problem.Periods[period].Weeks == Weeks.Every))
            {
                var message = $"{time} takes in a period of every week. Only the times of a pattern have weeks of their own.";
                row.Warn(When, "every week", message, $"{time}");
            }
        }

        ImmutableArray<int> found = [.. periods];
        if (!found.IsEmpty && row.WarningsSoFar == warningsBefore)
        {
            touchedBy[row.Text(When)] = found;
        }

        return found;
    }

    /// <summary>
    /// Each event starts at one of a row's times: on just its days, and with its end and its weeks if it has any.
    /// </summary>
    public List<PinnedPeriod> Pins(Row row, List<int> events)
    {
        var byDays = Read(row).ToLookup(listed => listed.Days, listed => listed.Time);
        var unmatched = byDays.SelectMany(times => times).ToList();
        var pins = new List<PinnedPeriod>();
        foreach (var e in events)
        {
            var matches = (
                from period in problem.PossibleStarts(e)
                from time in byDays[DaysOf(problem.Periods[period])]
                where Is(e, period, time)
                select (Period: period, Time: time)
            ).ToList();
            pins.Add(new PinnedPeriod(e, [.. matches.Select(match => match.Period).Distinct()]));
            unmatched = [.. unmatched.Except(matches.Select(match => match.Time))];
        }

        if (byDays.Count > 0 && pins.Find(pin => pin.Periods.IsEmpty) is { } empty)
        {
            row.Fault(When, $"matches no time that {problem.Events[empty.Event].Id} may have. Check its days and hours.");
        }
        else if (events.Count > 0 && unmatched is [var first, ..])
        {
            row.Warn(When, "no such start", $"nothing pinned here can start at {first}, so that is no choice.", $"{first}");
        }

        return pins;
    }

    private bool Is(int e, int period, ListedTime time)
    {
        var when = problem.Periods[period];
        var last = problem.Periods[problem.Covered(e, period).Last()];
        var end = ListedTime.Clock(last.StartMinute + last.Minutes);
        return when.Start == (time.Hours?.Start ?? when.Start)
            && end == (time.Hours?.End ?? end)
            && when.Weeks == (time.Weeks ?? when.Weeks);
    }

    /// <summary>The bits of its weekdays, or the number of its date.</summary>
    private int DaysOf(Period period) => problem.RepeatsWeekly ? WeekdaySet.Of(period).Bits : period.Day;

    private int? DaysIn(string text) =>
        problem.RepeatsWeekly ? WeekText.Days(text) is { } days ? WeekdaySet.Of(days).Bits : null
        : DateOnly.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, default, out var date) ? date.DayNumber
        : null;

    private List<(ListedTime Time, int Days)> Read(Row row)
    {
        var listed = new List<(ListedTime, int)>();
        foreach (var item in CellText.Items(row.Text(When)).Distinct())
        {
            if (ListedTime.Parse(item) is not { } time || DaysIn(time.Days) is not { } days)
            {
                var example = problem.RepeatsWeekly ? "Mon 9:00-11:00; Fri" : "2027-05-14 9:00-11:00; 2027-05-21";
                row.Fault(When, $"has {Phrases.Quote(item)}, which cannot be read. Write times such as {example}.");
                return [];
            }

            if (listed.Count == Limits.CourseTimes)
            {
                throw row.Error(OverLimit.Of(Limits.CourseTimes, "times in one rule"));
            }

            listed.Add((time, days));
        }

        if (listed.Count == 0)
        {
            row.Fault(When, "lists no time. Add one, or clear the cell.");
        }

        return listed;
    }
}
