using Timetabling.Model.Definitions;

namespace Timetabling.Model.Rules;

/// <summary>An event starts in one of some periods.</summary>
public sealed record PinnedPeriod(int Event, ImmutableArray<int> Periods) : ProblemRule
{
    internal override RuleKind Kind => PinnedPeriodKind.Instance;

    internal override RuleTerms Terms => new() { Events = [Event], Periods = Periods };
}

internal sealed class PinnedPeriodKind() : StartKind("pinned_period", "Not held when it is pinned")
{
    public static PinnedPeriodKind Instance { get; } = new();

    public override string Meaning => "An event starts in one of some periods.";

    public override ImmutableArray<string> TableNames => ["pin", "pinned", "fixed"];

    public override ImmutableArray<RuleSubject> Subjects =>
        [RuleSubject.One(SubjectType.Event, "The event."), RuleSubject.Some(SubjectType.ChosenPeriod, "Where it may start.")];

    public override ProblemRule Make(RuleTerms terms) => new PinnedPeriod(terms.Events[0], terms.Periods);

    public override bool Allows(ProblemRule rule, int start, int length) => ((PinnedPeriod)rule).Periods.AsSpan().Contains(start);
}
