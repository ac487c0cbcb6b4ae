using Timetabling.Model.Definitions;
using Timetabling.Model.Scoring;

namespace Timetabling.Model.Rules;

/// <summary>A kind of rule on the days of a list of events. The kinds are defined in <see cref="DaysKinds"/>.</summary>
internal sealed class DaysKind(string name, string fault, string meaning, params ImmutableArray<RuleParameter> parameters)
    : RuleKind(name, fault, Family.SomeonesDays, ProblemTypes.Courses)
{
    /// <summary>How far events at some times go past a rule's limit, from its parameters and the weeks in the term.</summary>
    public required Func<List<EventTime>, ImmutableArray<int>, int, long> Excess { get; init; }

    /// <summary>Whether its excess is summed over the term's dates, so that its cost is that of an average week.</summary>
    public bool IsAveraged { get; init; } = true;

    /// <summary>Whether taking an event out can make an excess, as one from the middle of a block makes a break.</summary>
    public bool CanBeBrokenByRemoval { get; init; }

    /// <summary>One rule in words, from a list of its events and its parameters.</summary>
    public required Func<string, ImmutableArray<int>, string> Sentence { get; init; }

    public override string Meaning => meaning;

    public override ImmutableArray<string> TableNames => [Name];

    public override ImmutableArray<RuleSubject> Subjects => [RuleSubject.Some(SubjectType.Event, "The events.")];

    public override ImmutableArray<RuleParameter> Parameters => parameters;

    public override ProblemRule Make(RuleTerms terms) => new DaysRule(this, terms.Events, terms.Parameters);

    /// <summary>One for each rule with an excess, unless that is too small to cost anything.</summary>
    public override IEnumerable<Violation> Breaches(Problem problem, Timetable timetable)
    {
        var week = (CourseProblem)problem;
        var weeksInTerm = week.WeeksInTerm();
        return from rule in RulesIn(problem)
               let placed = rule.Events.RemoveAll(e => timetable[e] is null)
               let excess = rule.Excess(placed.Select(e => problem.TimeOf(e, timetable[e]!.Period)), weeksInTerm)
               let cost = rule.CostOf(excess, weeksInTerm, week.AveragedCostStep)
               where excess > 0 && cost != 0 && (placed.Length == rule.Events.Length || !rule.WaitsForAllItsEvents)
               select BreachOf(rule, placed) with { Cost = cost };
    }

    public override ObstacleFinder ObstaclesIn(Problem problem, Timetable timetable)
    {
        var weeksInTerm = ((CourseProblem)problem).WeeksInTerm();
        var rulesOn = RulesIn(problem)
            .Where(rule => rule.IsHard)
            .SelectMany(rule => rule.Events, (rule, e) => (rule, e))
            .ToLookup(named => named.e, named => named.rule);

        // An edited timetable may have an excess already, which is not this period's doing.
        bool WouldExceed(DaysRule rule, int e, int period)
        {
            var others = rule.Events.Where(other => other != e && timetable[other] is not null);
            var times = others.Select(other => problem.TimeOf(other, timetable[other]!.Period)).ToList();
            var excess = rule.Excess([.. times, problem.TimeOf(e, period)], weeksInTerm);
            return rule.WaitsForAllItsEvents
                ? excess > 0 && times.Count == rule.Events.Length - 1
                : excess > rule.Excess(times, weeksInTerm);
        }

        return (e, period) =>
            rulesOn[e].FirstOrDefault(rule => WouldExceed(rule, e, period)) is { } broken
                ? new Obstacle("it would break ", broken.Describe(problem))
                : null;
    }

    private IEnumerable<DaysRule> RulesIn(Problem problem) => problem.Rules.OfType<DaysRule>().Where(rule => rule.Kind == this);
}
