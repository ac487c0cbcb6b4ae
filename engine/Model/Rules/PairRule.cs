using Timetabling.Model.Definitions;

namespace Timetabling.Model.Rules;

/// <summary>The kinds of <see cref="PairRule"/>. Further kinds on pairs are stated through the tables or the contract.</summary>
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
/// one day, wherever they are. For them <see cref="Relation.SameStart"/> asks only for the same hour, while
/// <see cref="Relation.Before"/> and <see cref="Relation.SameTime"/> compare places in the week as usual.
/// </summary>
public sealed record PairRule(Relation Relation, int First, int Second) : ProblemRule
{
    internal override RuleKind Kind => PairKinds.Of(Relation);

    internal override RuleTerms Terms => new() { Events = [First, Second] };

    public string Describe(Problem problem) => AsPair().Describe(problem);

    internal Pair AsPair() => new(PairKinds.Of(Relation), First, Second, []) { Weight = Weight, Source = Source };
}
