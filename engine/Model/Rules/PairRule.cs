namespace Timetabling.Model.Rules;

public enum Relation
{
    /// <summary>The first event ends before the second starts.</summary>
    Before,

    /// <summary>The two start together.</summary>
    SameTime,

    /// <summary>The two do not overlap.</summary>
    DifferentTime,
}

/// <summary>A rule on the periods of two different events.</summary>
public sealed record PairRule(Relation Relation, int First, int Second) : ProblemRule
{
    public bool Holds(Extent first, Extent second) => Relation switch
    {
        Relation.Before => first.EndsBefore(second),
        Relation.SameTime => first.From == second.From,
        _ => !first.Overlaps(second),
    };

    public string Describe(Problem problem)
    {
        var (first, second) = (problem.Events[First].Id, problem.Events[Second].Id);
        var rule = Relation switch
        {
            Relation.Before => $"{first} before {second}",
            Relation.SameTime => $"{first} at the same time as {second}",
            _ => $"{first} at a different time from {second}",
        };
        return Source == "" ? rule : $"{rule} ({Source})";
    }
}
