using Timetabling.Model.Definitions;

namespace Timetabling.Model.Rules;

/// <summary>A rule of any <see cref="Rules.DaysKind"/>: a limit on what some events make of the days, taken together.</summary>
internal sealed record DaysRule(DaysKind DaysKind, ImmutableArray<int> Events, ImmutableArray<int> Parameters) : ProblemRule
{
    internal override RuleKind Kind => DaysKind;

    internal override RuleTerms Terms => new() { Events = Events, Parameters = Parameters };

    /// <summary>
    /// Whether it is judged only once all its events are placed, since no hard rule is broken by an unplaced event.
    /// </summary>
    public bool WaitsForAllItsEvents => IsHard && DaysKind.CanBeBrokenByRemoval;

    /// <summary>How far events at some times go past the limit. It is 0 if the rule is kept.</summary>
    /// <param name="weeksInTerm">See <see cref="CourseProblem.WeeksInTerm"/>.</param>
    public long Excess(IEnumerable<EventTime> times, int weeksInTerm) => DaysKind.Excess([.. times], Parameters, weeksInTerm);

    /// <summary>What an excess costs; null if the rule is hard.</summary>
    /// <param name="step">See <see cref="CourseProblem.AveragedCostStep"/>.</param>
    public long? CostOf(long excess, int weeksInTerm, int step) =>
        DaysKind.IsAveraged ? Weight * excess / ((long)weeksInTerm * step) * step : Weight * excess;

    /// <summary>Such as "A and B on at most 2 days (rules.csv, row 2)".</summary>
    public string Describe(Problem problem) =>
        DaysKind.Sentence(Phrases.List(Events.Select(e => problem.Events[e].Id)), Parameters) + Phrases.Cite([this]);
}
