namespace Timetabling.Model;

public enum Relation
{
    /// <summary>The first event ends before the second starts.</summary>
    Before,

    /// <summary>The two start together.</summary>
    SameTime,

    /// <summary>The two do not overlap.</summary>
    DifferentTime,
}

/// <summary>A rule on the periods of two events. It is not broken while either is unplaced.</summary>
public sealed record PairRule(Relation Relation, int First, int Second)
{
    public bool Holds(Period first, Period second) => Relation switch
    {
        Relation.Before => first.EndsBefore(second),
        Relation.SameTime => first.From == second.From,
        _ => !first.Overlaps(second),
    };
}
