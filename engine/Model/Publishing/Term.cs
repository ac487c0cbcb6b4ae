namespace Timetabling.Model.Publishing;

/// <summary>The dates over which a week of courses repeats.</summary>
/// <param name="Start">Its first day. Week 1 is the teaching week that holds it.</param>
/// <param name="End">Its last day, if that is known. Until it is, an event held every week goes on for 63 weeks.</param>
public sealed record Term(DateOnly Start, DateOnly? End, ImmutableArray<DateOnly> Holidays)
{
    /// <summary>No term, with or without a known end, holds anything this many days after its start.</summary>
    internal const int MostDays = 7 * Weeks.Last;

    /// <summary>Whether it ends before it starts, or has more weeks than can be named.</summary>
    internal bool HasImpossibleEnd => End < Start || End > Start.AddDays(7 * (Weeks.Last - 1));

    /// <summary>The same term, with its end filled in if every event says in which week it stops.</summary>
    internal Term EndedFor(CourseProblem problem) =>
        End is not null || problem.CourseEvents.Any(e => e.Weeks.IsOpenEnded)
            ? this
            : this with { End = EndOfNamedWeeks(problem) };

    /// <summary>The last day of the last week in which an event is said to stop; null if none is.</summary>
    internal DateOnly? EndOfNamedWeeks(CourseProblem problem)
    {
        var lastWeek = problem.CourseEvents.Where(e => !e.Weeks.IsOpenEnded).Max(e => (int?)e.Weeks.Numbers.Last());
        return lastWeek is { } weeks ? StartOfWeekOne(problem.FirstWeekday).AddDays((7 * weeks) - 1) : null;
    }

    /// <summary>The dates on which something is held in a teaching week that starts on Monday, which is weekday 0.</summary>
    public IEnumerable<DateOnly> DatesOf(int weekday, Weeks weeks) => DatesFrom(StartOfWeekOne(0).AddDays(weekday), weeks);

    /// <summary>The dates on which something is held in one of a problem's periods.</summary>
    public IEnumerable<DateOnly> DatesOf(CourseProblem problem, int period, Weeks weeks) =>
        DatesFrom(DateInWeekOne(problem, period), weeks);

    /// <summary>It is before the start if the term starts later in that week.</summary>
    internal DateOnly DateInWeekOne(CourseProblem problem, int period) =>
        StartOfWeekOne(problem.FirstWeekday).AddDays(problem.Periods[period].Day - problem.FirstWeekday);

    // Day number 0 is a Monday.
    private DateOnly StartOfWeekOne(int firstWeekday) => Start.AddDays(-((Start.DayNumber + 7 - firstWeekday) % 7));

    private IEnumerable<DateOnly> DatesFrom(DateOnly inWeekOne, Weeks weeks) =>
        weeks
            .Numbers.Select(week => inWeekOne.AddDays(7 * (week - 1)))
            .Where(date => date >= Start && !(date > End) && !Holidays.Contains(date));
}
