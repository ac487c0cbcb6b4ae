using Timetabling.Model.Definitions;
using Timetabling.Model.Scoring;

namespace Timetabling.Model.Rules.Workloads;

/// <summary>
/// A kind of rule on the days of a teacher, a student or a list of events. The kinds are defined in <see cref="WorkloadKinds"/>.
/// Each measures a day, and bounds the measures of a week. Where weeks differ, the worst counts; but the weeks of a
/// cycle add up.
/// </summary>
internal sealed class WorkloadKind(string name, string fault, string meaning, params ImmutableArray<RuleParameter> parameters)
    : RuleKind(name, fault, Family.SomeonesDays, ProblemTypes.Courses)
{
    /// <summary>Measures a day that has events, given a rule's parameters. Any other day measures 0.</summary>
    public required Func<WorkDay, ImmutableArray<int>, int> OfADay { get; init; }

    /// <summary>
    /// For a limit on the term whose measure is not the sum of its days'. Those then only say which are at fault.
    /// </summary>
    public Func<List<WorkDay>, int>? OfTheTerm { get; init; }

    /// <summary>By default each day's measure is an excess in itself.</summary>
    public Func<ImmutableArray<int>, WeekLimit> OfAWeek { get; init; } = _ => WeekLimit.None;

    /// <summary>One rule in words, from its parameters.</summary>
    public required Func<ImmutableArray<int>, string> Sentence { get; init; }

    /// <summary>Whether taking an event out can make an excess, as one from the middle of a day makes a gap.</summary>
    public bool CanBeBrokenByRemoval { get; init; }

    public bool DependsOnRooms { get; init; }

    /// <summary>Whether it needs to know the <see cref="ClosedSlots"/>.</summary>
    public bool PassesOverClosedSlots { get; init; }

    /// <summary>Whether a rule names the periods that it counts.</summary>
    public bool CountsPeriods { get; init; }

    public override bool MayStayBroken => CanBeBrokenByRemoval || DependsOnRooms;

    public override string Meaning => meaning;

    public override ImmutableArray<string> TableNames => [Name];

    public override ImmutableArray<RuleSubject> Subjects =>
        [
            new(SubjectType.Teacher, Least: 0, Most: null, "It holds for each of these."),
            new(SubjectType.Student, Least: 0, Most: null, "And for each of these."),
            new(
                SubjectType.Event,
                Least: 0,
                Most: null,
                "Only these of their events count; all do if there are none. If nobody is named, it is a rule on these events."
            ),
            .. CountsPeriods ? [RuleSubject.Some(SubjectType.ClosedPeriod, "The hours that count.")] : Array.Empty<RuleSubject>(),
        ];

    public override ImmutableArray<RuleParameter> Parameters => parameters;

    public override ProblemRule Make(RuleTerms terms) =>
        new WorkloadRule(this, terms.Teachers, terms.Students, terms.Events, terms.Parameters) { Periods = terms.Periods };

    public override string? FaultIn(RuleTerms terms)
    {
        if (terms is { Teachers.IsEmpty: true, Students.IsEmpty: true, Events.IsEmpty: true })
        {
            return "it names no teacher, student or event. Say whose days it is about.";
        }

        var hours = terms.Parameters.Where((_, index) => parameters[index].IsTimeOfDay).ToList();
        return hours is not [var start, var end] ? null
            : end <= start ? "its end is not after its start. Correct one of them."
            : this == WorkloadKinds.Break && end - start < terms.Parameters[0]
                ? "the break is longer than the hours in which it must fall. Shorten it, or widen them."
            : null;
    }

    /// <summary>
    /// One for each rule and each owner with an excess. A weight is paid for each unit of that, and for each person of a group.
    /// </summary>
    public override IEnumerable<Violation> Breaches(Problem problem, Timetable timetable)
    {
        var weeks = new WorkWeeks((CourseProblem)problem, timetable);
        foreach (var rule in RulesIn(problem).Where(rule => rule.Weight != 0))
        {
            foreach (var owner in rule.Owners)
            {
                var parts = weeks
                    .PartsOf(owner, rule)
                    .Select(part => (part.People, Worst: weeks.Worst(rule, owner, part.Events)));
                var broken = parts.Where(part => part.Worst.Excess > 0).ToList();
                var cost = rule.Weight * broken.Sum(part => (long)part.People * part.Worst.Excess);
                if (broken.Count > 0 && cost != 0)
                {
                    var breach = BreachOf(rule, [.. broken.SelectMany(part => part.Worst.Events).Distinct()]);
                    yield return breach with { Cost = cost, Teacher = owner.Teacher, Student = owner.Student };
                }
            }
        }
    }

    /// <summary>A rule that may stay broken keeps no event out.</summary>
    public override ObstacleFinder? ObstaclesIn(Problem problem, Timetable timetable) =>
        MayStayBroken
            ? null
            : new WorkloadObstacles((CourseProblem)problem, timetable, RulesIn(problem).Where(rule => rule.IsHard)).In;

    private IEnumerable<WorkloadRule> RulesIn(Problem problem) =>
        problem.Rules.OfType<WorkloadRule>().Where(rule => rule.Kind == this);
}
