using Timetabling.Model.Definitions;

namespace Timetabling.Model.Rules.Workloads;

/// <summary>
/// A rule of any <see cref="Workloads.WorkloadKind"/>. It holds for each of its teachers and students separately.
/// </summary>
/// <param name="Events">
/// If it names people, only these of their events count; all do if there are none. If it names nobody, it is a rule on these
/// events, as if one person had them all.
/// </param>
internal sealed record WorkloadRule(
    WorkloadKind WorkloadKind,
    ImmutableArray<int> Teachers,
    ImmutableArray<int> Students,
    ImmutableArray<int> Events,
    ImmutableArray<int> Parameters
) : ProblemRule
{
    /// <summary>Those that count, for a kind that <see cref="WorkloadKind.CountsPeriods"/>.</summary>
    public ImmutableArray<int> Periods { get; init; } = [];

    internal override RuleKind Kind => WorkloadKind;

    internal override RuleTerms Terms =>
        new()
        {
            Teachers = Teachers,
            Students = Students,
            Events = Events,
            Periods = Periods,
            Parameters = Parameters,
        };

    /// <summary>Each of those for whom it holds.</summary>
    public IEnumerable<Owner> Owners =>
        Teachers.IsEmpty && Students.IsEmpty
            ? [Owner.TheEvents]
            : Teachers.Select(Owner.OfTeacher).Concat(Students.Select(Owner.OfStudent));

    /// <summary>Such as "at most 240 minutes a day for teacher Ash (rules.csv, row 2)".</summary>
    public string Describe(Problem problem, Owner owner) =>
        $"{WorkloadKind.Sentence(Parameters)} for {owner.Name(problem, Events)}{Phrases.Cite([this])}";
}
