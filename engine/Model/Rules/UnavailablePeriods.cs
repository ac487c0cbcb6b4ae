using Timetabling.Model.Definitions;

namespace Timetabling.Model.Rules;

/// <summary>None of some events is held in any of some periods.</summary>
public sealed record UnavailablePeriods(ImmutableArray<int> Events, ImmutableArray<int> Periods) : ProblemRule
{
    internal override RuleKind Kind => UnavailablePeriodsKind.Instance;

    internal override RuleTerms Terms => new() { Events = Events, Periods = Periods };
}

internal sealed class UnavailablePeriodsKind() : StartKind("unavailable_period", "Held in a period that is ruled out")
{
    public static UnavailablePeriodsKind Instance { get; } = new();

    public override string Meaning => "None of some events is held in any of some periods.";

    public override ImmutableArray<string> TableNames => ["unavailable", "not_available", "avoid"];

    public override ImmutableArray<RuleSubject> Subjects =>
        [RuleSubject.Some(SubjectType.Event, "The events."), RuleSubject.Some(SubjectType.ClosedPeriod, "What they avoid.")];

    public override ProblemRule Make(RuleTerms terms) => new UnavailablePeriods(terms.Events, terms.Periods);

    public override bool Allows(ProblemRule rule, int start, int length) =>
        !((UnavailablePeriods)rule).Periods.AsSpan().ContainsAnyInRange(start, start + length - 1);
}
