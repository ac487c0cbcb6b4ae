namespace Timetabling.Model.Publishing;

/// <summary>The dates over which a week of courses repeats.</summary>
/// <param name="Start">Its first day, which lies in week 1.</param>
/// <param name="End">Its last day; by default the end of the last week that an event names.</param>
public sealed record Term(DateOnly Start, DateOnly? End, ImmutableArray<DateOnly> Holidays)
{
    /// <summary>Whether it ends before it starts, or has more weeks than can be named.</summary>
    internal bool HasImpossibleEnd => End < Start || End > Start.AddDays(7 * (Weeks.Last - 1));

    internal DateOnly FirstMonday => Start.AddDays(-(Start.DayNumber % 7));

    /// <summary>The same term with its end filled in; null if neither it nor the events say when that is.</summary>
    internal Term? EndedFor(CourseProblem problem)
    {
        // "Odd" and "even" alone run on to the last week that can be named, and say nothing of the term.
        var lastWeek = problem.CourseEvents.Select(e => (int?)e.Weeks.Numbers.Last()).Where(week => week < Weeks.Last - 1).Max();
        return End is not null ? this
            : lastWeek is { } weeks ? this with { End = FirstMonday.AddDays((7 * weeks) - 1) }
            : null;
    }

    /// <summary>The dates on which something is held, Monday being weekday 0.</summary>
    public IEnumerable<DateOnly> DatesOf(int weekday, Weeks weeks) =>
        weeks
            .Numbers.Select(week => FirstMonday.AddDays((7 * (week - 1)) + weekday))
            .Where(date => date >= Start && !(date > End) && !Holidays.Contains(date));
}
