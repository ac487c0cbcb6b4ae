namespace Timetabling.Model.Scoring;

/// <summary>An event keeps to the periods that are on offer to it, and needs time there.</summary>
internal static class WrongPeriod
{
    private static readonly Rule TooLong = new("too_long", "It runs past the end of its period or its day, or into a break");
    private static readonly Rule Unlisted = new("unlisted_time", "The time is not one that it may have");

    public static IEnumerable<Check> Apply(Problem problem, Timetable timetable)
    {
        var misfits = timetable.Placed.Where(placed => !problem.FitsAt(placed.Event, placed.At.Period)).ToList();
        IEnumerable<Violation> Breaches(Rule rule, bool isOffered) =>
            from placed in misfits
            where problem.IsOffered(placed.Event, placed.At.Period) == isOffered
            select Violation.Hard(rule, placed.Event);

        return
        [
            Check.Hard(TooLong, Breaches(TooLong, isOffered: true)),
            Check.Hard(Unlisted, Breaches(Unlisted, isOffered: false)),
        ];
    }
}
