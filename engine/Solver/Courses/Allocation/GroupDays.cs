using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Courses.Allocation;

/// <summary>Students' days where events may be long or held in some weeks only, and a student may stand for a group.</summary>
internal sealed class GroupDays(CourseData data) : StudentDays
{
    private readonly WeekShape week = data.Week;
    private readonly Attendance attendance = data.Attendance;
    private readonly Occupancy busy = new(data, data.Attendance.HeadCounts.Length);
    private readonly Occupancy starts = new(data, data.Attendance.HeadCounts.Length);

    public override void Toggle(int e, int period)
    {
        var (length, weeks) = (data.Lengths.At(e), data.WeeksOf.At(e));
        foreach (var student in attendance.Of.At(e))
        {
            busy.Toggle(student, period, length, weeks);
            starts.Toggle(student, period, 1, weeks);
        }
    }

    public override long CostAt(int e, int period)
    {
        var (day, last) = (week.DayOf.At(period), period + data.Lengths.At(e) - 1);
        var (span, start) = (week.Span(period, data.Lengths.At(e)), week.BitOf.At(period));
        long cost = 0;
        foreach (var student in attendance.Of.At(e))
        {
            var (taken, started) = (busy.Pattern(student, day), starts.Pattern(student, day));
            var late = (taken & week.BitOf.At(last)) == 0 ? week.LastPeriodCosts.At(last) : 0;
            cost +=
                (long)attendance.HeadCounts.At(student)
                * (week.CostOf(day, taken | span, started | start) - week.CostOf(day, taken, started) + late);
        }

        return cost;
    }

    /// <summary>Makes the change step by step, and then unmakes it.</summary>
    public override long CostOfSwapping(int e, int from, int to, int other, int otherFrom)
    {
        Toggle(e, from);
        var change = -CostAt(e, from);
        if (other == Board.Nowhere)
        {
            change += CostAt(e, to);
        }
        else
        {
            Toggle(other, otherFrom);
            change += CostAt(e, to) - CostAt(other, otherFrom);
            Toggle(e, to);
            change += CostAt(other, from);
            Toggle(e, to);
            Toggle(other, otherFrom);
        }

        Toggle(e, from);
        return change;
    }
}
