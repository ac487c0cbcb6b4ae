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

/// <summary>A rule on the periods of two different events.</summary>
public sealed record PairRule(Relation Relation, int First, int Second) : ProblemRule
{
    internal bool Holds(Extent first, Extent second) =>
        Relation switch
        {
            Relation.Before => first.EndsBefore(second),
            Relation.SameTime => first.From == second.From,
            Relation.DifferentTime => !first.Overlaps(second),
            Relation.DifferentDay => first.Day != second.Day,
            _ => first.Day != second.Day && first.MinuteOfDay == second.MinuteOfDay,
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
