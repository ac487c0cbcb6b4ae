using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Courses.Allocation;

/// <summary>
/// Who teaches what when on one board, so that nobody is booked twice, and what that costs in unwanted times, idle time, hard
/// days and weekly hours. An event's teachers are given by their places among its candidates.
/// </summary>
internal sealed class TeacherLedger
{
    private readonly CourseData data;
    private readonly TeacherTable table;
    private readonly Occupancy busy;

    // For each teacher: their events, their minutes in one week of each mix of events, and the cost of their hours.
    private readonly List<int>[] eventsOf;
    private readonly Grid<int> minutes;
    private readonly long[] hoursCosts;

    public TeacherLedger(CourseData data)
    {
        (this.data, table) = (data, data.TeacherTable!);
        busy = new Occupancy(data, table.Hours.Length);
        eventsOf = Array.ConvertAll(table.Hours, _ => new List<int>());
        minutes = Grid<int>.Unpadded(table.Hours.Length, table.RepresentativeWeeks.Length);
        hoursCosts = Array.ConvertAll(table.Hours, hours => hours?.Violation(0).Times(table.HoursWeight) ?? 0);
    }

    public long CostOfHours => hoursCosts.Sum();

    public List<int> EventsOf(int teacher) => eventsOf.At(teacher);

    /// <summary>What one of an unplaced event's candidates would add, or <see cref="Board.Blocked"/>.</summary>
    public long CostOfAdding(int e, int period, int candidate)
    {
        var (teacher, length, weeks) = (table.Candidates.At(e).At(candidate), data.Lengths.At(e), data.WeeksOf.At(e));
        var cost = table.TimeCosts.At(e).At(candidate).At(period);
        if (cost == Board.Blocked || !busy.IsFree(teacher, period, length, weeks))
        {
            return Board.Blocked;
        }

        if (table.GapWeight > 0)
        {
            cost += busy.CostOfIdling(teacher, period, length, table.GapMinutes, table.GapWeight);
        }

        if (data.Week.Comfort is { TeachersPay: true } comfort)
        {
            var day = data.Week.DayOf.At(period);
            var taken = busy.Pattern(teacher, day);
            cost += comfort.OfATeacher(day, taken | data.Week.Span(period, length)) - comfort.OfATeacher(day, taken);
        }

        return cost
            + CostOfHoursWith(teacher, MinutesOf(e, period), weeks)
            - hoursCosts.At(teacher)
            + table.CostOfChange(e, period, teacher);
    }

    /// <summary>
    /// Roughly the most that a placed event's teacher could save if it moved. Hours count only if another could take it over.
    /// </summary>
    public long LikelySaving(int e, int period, int candidate)
    {
        var teacher = table.Candidates.At(e).At(candidate);
        var day = data.Week.DayOf.At(period);
        return table.TimeCosts.At(e).At(candidate).At(period)
            + (data.Week.Comfort.TeachersPay ? data.Week.Comfort.OfATeacher(day, busy.Pattern(teacher, day)) : 0)
            + table.CostOfChange(e, period, teacher)
            + table.GapWeight
            + (table.Candidates.At(e).Length > table.Needed.At(e) ? hoursCosts.At(teacher) : 0);
    }

    /// <summary>Books a teacher who is free, with a sign of 1, or frees one whom the event has, with -1.</summary>
    public void Book(int e, int period, int candidate, int sign)
    {
        var (teacher, weeks) = (table.Candidates.At(e).At(candidate), data.WeeksOf.At(e));
        busy.Toggle(teacher, period, data.Lengths.At(e), weeks);
        if (sign > 0)
        {
            eventsOf.At(teacher).Add(e);
        }
        else
        {
            eventsOf.At(teacher).Remove(e);
        }

        if (table.Hours.At(teacher) is not null)
        {
            for (var week = 0; week < table.RepresentativeWeeks.Length; week++)
            {
                minutes[teacher, week] += (weeks & table.RepresentativeWeeks.At(week)) == 0 ? 0 : sign * MinutesOf(e, period);
            }

            hoursCosts.At(teacher) = CostOfHoursWith(teacher, more: 0, weeks: 0);
        }
    }

    private int MinutesOf(int e, int period) =>
        table.MinutesBefore.At(period + data.Lengths.At(e)) - table.MinutesBefore.At(period);

    private long CostOfHoursWith(int teacher, int more, ulong weeks)
    {
        if (table.Hours.At(teacher) is not { } wanted)
        {
            return 0;
        }

        var busiest = 0;
        for (var week = 0; week < table.RepresentativeWeeks.Length; week++)
        {
            busiest = Math.Max(busiest, minutes[teacher, week] + ((weeks & table.RepresentativeWeeks.At(week)) == 0 ? 0 : more));
        }

        return wanted.Violation(busiest).Times(table.HoursWeight);
    }
}
