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

    /// <summary>The same term, with its end filled in if the problem, or every event, says in which week it stops.</summary>
    internal Term EndedFor(CourseProblem problem) =>
        End is not null || (problem.TermWeeks == 0 && PossibleWeeks(problem).Any(weeks => weeks.IsOpenEnded))
            ? this
            : this with { End = EndOfNamedWeeks(problem) };

    /// <summary>The last day of the problem's last week, or of the last in which an event stops; null if none is said.</summary>
    internal DateOnly? EndOfNamedWeeks(CourseProblem problem)
    {
        var lastWeek =
            problem.TermWeeks > 0
                ? problem.TermWeeks
                : PossibleWeeks(problem).Where(weeks => !weeks.IsOpenEnded).SelectMany(weeks => weeks.Numbers).Max(n => (int?)n);
        return lastWeek is { } last ? StartOfWeekOne(problem.FirstWeekday).AddDays((7 * last) - 1) : null;
    }

    /// <summary>The dates on which something is held in a teaching week that starts on Monday, which is weekday 0.</summary>
    public IEnumerable<DateOnly> DatesOf(int weekday, Weeks weeks) => DatesFrom(StartOfWeekOne(0).AddDays(weekday), weeks);

    /// <summary>The dates on which something is held in one of a problem's periods, on all of its days, in order.</summary>
    public IEnumerable<DateOnly> DatesOf(CourseProblem problem, int period, Weeks weeks) =>
        problem.Periods[period].Days.SelectMany(day => DatesOn(problem, period, day, weeks)).Order();

    /// <summary>The same for one of the period's days.</summary>
    internal IEnumerable<DateOnly> DatesOn(CourseProblem problem, int period, int day, Weeks weeks) =>
        DatesFrom(DateInWeekOne(problem, day), new Weeks(weeks.Bits & problem.Periods[period].Weeks.Bits));

    /// <summary>It is before the start if the term starts later in that week.</summary>
    /// <param name="day">Numbered as <see cref="Period.Day"/> is.</param>
    internal DateOnly DateInWeekOne(CourseProblem problem, int day) =>
        StartOfWeekOne(problem.FirstWeekday).AddDays(day - problem.FirstWeekday);

    /// <summary>The weeks in which each event may be held, whichever of its times it takes.</summary>
    private static IEnumerable<Weeks> PossibleWeeks(CourseProblem problem) =>
        from held in problem.CourseEvents.DistinctBy(held => (held.Weeks, held.Times))
        let ofTimes = held.Times.Aggregate(0UL, (weeks, time) => weeks | problem.Periods[time.Position].Weeks.Bits)
        select held.Times.IsEmpty ? held.Weeks : new Weeks(held.Weeks.Bits & ofTimes);

    // Day number 0 is a Monday.
    private DateOnly StartOfWeekOne(int firstWeekday) => Start.AddDays(-((Start.DayNumber + 7 - firstWeekday) % 7));

    private IEnumerable<DateOnly> DatesFrom(DateOnly inWeekOne, Weeks weeks) =>
        weeks
            .Numbers.Select(week => inWeekOne.AddDays(7 * (week - 1)))
            .Where(date => date >= Start && !(date > End) && !Holidays.Contains(date));
}
