using Timetabling.Model.Definitions;
using Timetabling.Model.Scoring;

namespace Timetabling.Model.Rules;

/// <summary>
/// A kind of rule on the places of two events. A new one needs only its entry in <see cref="PairKinds"/>: the boards and
/// diagnosis
/// call <see cref="Holds"/>, and the tables read it like the others.
/// </summary>
/// <param name="parameters">The numbers that its rules have, if any.</param>
internal sealed class PairKind(
    string name,
    string fault,
    string meaning,
    ProblemTypes types = ProblemTypes.Both,
    params ImmutableArray<RuleParameter> parameters
) : RuleKind(name, fault, Family.Pair, types)
{
    /// <summary>Whether a rule of this kind is kept.</summary>
    public required Func<PairTimes, bool> Holds { get; init; }

    /// <summary>One rule in words, from the ids of its two events and its parameters.</summary>
    public required Func<string, string, ImmutableArray<int>, string> Sentence { get; init; }

    /// <summary>Whether <see cref="Holds"/> looks at the events' rooms, or the journey between them.</summary>
    public bool DependsOnRooms { get; init; }

    /// <summary>
    /// Whether <see cref="Holds"/> looks at which weeks the events have, and not only at whether they share one.
    /// </summary>
    public bool ComparesWeeks { get; init; }

    /// <summary>What a rules table calls it, if that is not its name.</summary>
    public string? UsualTableName { get; init; }

    /// <summary>What else a rules table may call it.</summary>
    public ImmutableArray<string> OtherNames { get; init; } = [];

    /// <summary>
    /// Whether it matters which event is first. If it does, a row of a table relates each of its events to each of its others.
    /// If not, it relates every two that it names.
    /// </summary>
    public bool IsOrdered { get; init; }

    /// <summary>What a rules table calls it when it names the second event first, as "after" is to "before".</summary>
    public string? ReversedName { get; init; }

    /// <summary>Its value in the public <see cref="PairRule"/>, if it has one.</summary>
    public Relation? Relation { get; init; }

    public override string Meaning => meaning;

    public override ImmutableArray<string> TableNames =>
        UsualTableName is null ? [Name, .. OtherNames] : [UsualTableName, Name, .. OtherNames];

    public override ImmutableArray<RuleSubject> Subjects =>
        [new(SubjectType.Event, Least: 2, Most: 2, IsOrdered ? "The first event, then the second." : "The two events.")];

    public override ImmutableArray<RuleParameter> Parameters => parameters;

    public override ProblemRule Make(RuleTerms terms) =>
        Relation is { } relation
            ? new PairRule(relation, terms.Events[0], terms.Events[1])
            : new Pair(this, terms.Events[0], terms.Events[1], terms.Parameters);

    public override IEnumerable<Violation> Breaches(Problem problem, Timetable timetable)
    {
        var travel = DependsOnRooms && problem is CourseProblem week ? new TravelTimes(week) : null;
        return from rule in problem.Pairs(this)
               where timetable[rule.First] is { } first
                   && timetable[rule.Second] is { } second
                   && !rule.Holds(problem, first, second, travel)
               select BreachOf(rule, rule.First, rule.Second);
    }

    public override ObstacleFinder ObstaclesIn(Problem problem, Timetable timetable)
    {
        var rulesOn = Pair.ByEvent(problem.Pairs(this).Where(rule => rule.IsHard));
        return (e, period) =>
        {
            int? PeriodOf(int either) => either == e ? period : timetable[either]?.Period;

            var broken = rulesOn[e].FirstOrDefault(rule => IsBroken(problem, rule, PeriodOf(rule.First), PeriodOf(rule.Second)));
            return broken is null ? null : new Obstacle("it would break ", broken.Describe(problem));
        };
    }

    /// <summary>The period of an unplaced event is null.</summary>
    private static bool IsBroken(Problem problem, Pair rule, int? firstPeriod, int? secondPeriod) =>
        firstPeriod is { } first
        && secondPeriod is { } second
        && !rule.Holds(problem.TimeOf(rule.First, first), problem.TimeOf(rule.Second, second));
}
