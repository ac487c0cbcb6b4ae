namespace Timetabling.Model.Rules;

public enum Relation
{
    /// <summary>The first event ends before the second starts.</summary>
    Before,

    /// <summary>The two start together.</summary>
    SameTime,

    /// <summary>The two do not overlap.</summary>
    DifferentTime,

    /// <summary>The two are on different days.</summary>
    DifferentDay,

    /// <summary>The two start at one time of day, on different days.</summary>
    SameStart,
}

/// <summary>
/// A rule on the periods of two different events. Two course events with no week in common never overlap and are never on
/// one day, wherever they are. What the rule says of their order, or of their hour, is about the week's grid and still binds.
/// </summary>
public sealed record PairRule(Relation Relation, int First, int Second) : ProblemRule
{
    internal bool ShareAWeek(Problem problem) => problem.WeeksOf(First).Meets(problem.WeeksOf(Second));

    /// <summary>Whether it forbids its two events to start in one period.</summary>
    internal bool KeepsApart(Problem problem) =>
        Relation == Relation.Before || (Relation != Relation.SameTime && ShareAWeek(problem));

    internal bool Holds(Problem problem, Extent first, Extent second) => Holds(first, second, ShareAWeek(problem));

    internal bool Holds(Extent first, Extent second, bool shareAWeek) =>
        Relation switch
        {
            Relation.Before => first.EndsBefore(second),
            Relation.SameTime => first.From == second.From,
            Relation.DifferentTime => !shareAWeek || !first.Overlaps(second),
            Relation.DifferentDay => !shareAWeek || first.Day != second.Day,
            _ => (!shareAWeek || first.Day != second.Day) && first.MinuteOfDay == second.MinuteOfDay,
        };

    public string Describe(Problem problem)
    {
        var (first, second) = (problem.Events[First].Id, problem.Events[Second].Id);
        var rule = Relation switch
        {
            Relation.Before => $"{first} before {second}",
            Relation.SameTime => $"{first} at the same time as {second}",
            Relation.DifferentTime => $"{first} at a different time from {second}",
            Relation.DifferentDay => $"{first} on a different day from {second}",
            _ => $"{first} at the same hour as {second} on another day",
        };
        return Source == "" ? rule : $"{rule} ({Source})";
    }
}
