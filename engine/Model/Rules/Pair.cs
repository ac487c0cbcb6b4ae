using Timetabling.Model.Definitions;

namespace Timetabling.Model.Rules;

/// <summary>
/// A rule of any <see cref="PairKind"/>, on two different events. Diagnosis and the boards see every such rule in this form,
/// through <see cref="Problem.Pairs"/>, whether or not it was stated as the public <see cref="PairRule"/>.
/// </summary>
internal sealed record Pair(PairKind PairKind, int First, int Second, ImmutableArray<int> Parameters) : ProblemRule
{
    internal override RuleKind Kind => PairKind;

    internal override RuleTerms Terms => new() { Events = [First, Second], Parameters = Parameters };

    /// <summary>Each of some rules, under both of its events.</summary>
    public static ILookup<int, Pair> ByEvent(IEnumerable<Pair> rules) =>
        rules
            .SelectMany(rule => new[] { rule.First, rule.Second }, (rule, e) => (rule, e))
            .ToLookup(named => named.e, named => named.rule);

    /// <summary>Given one of its events, the other.</summary>
    public int PartnerOf(int e) => e == First ? Second : First;

    /// <param name="travel">Needed only by a kind that <see cref="PairKind.DependsOnRooms"/>.</param>
    public bool Holds(Problem problem, Placement first, Placement second, TravelTimes? travel)
    {
        var firstTime = problem.TimeOf(First, first.Period);
        var secondTime = problem.TimeOf(Second, second.Period);
        var pair = new PairTimes(firstTime, secondTime, firstTime.Weeks.Meets(secondTime.Weeks), Parameters)
        {
            FirstRooms = first.RoomsOf(Party.Main),
            SecondRooms = second.RoomsOf(Party.Main),
            TravelMinutes = travel?.Minutes(first, second) ?? 0,
        };
        return PairKind.Holds(pair);
    }

    /// <summary>Whether the times alone let it hold. It may still depend on the rooms.</summary>
    public bool Holds(EventTime first, EventTime second) => Holds(first, second, first.Weeks.Meets(second.Weeks));

    /// <inheritdoc cref="Holds(EventTime, EventTime)"/>
    public bool Holds(EventTime first, EventTime second, bool shareAWeek) =>
        PairKind.Holds(new PairTimes(first, second, shareAWeek, Parameters));

    /// <summary>
    /// Whether it forbids its two events' first meetings in the week to overlap. One time stands for all, so no kind may forbid
    /// that at some times and allow it at others, unless it <see cref="PairKind.ComparesWeeks"/>.
    /// </summary>
    /// <param name="surelyShareAWeek">Whether they have a week in common wherever they are. If not, they still may.</param>
    public bool KeepsApart(bool surelyShareAWeek)
    {
        var anyTime = new EventTime(new Extent(0, 1), Day: 0, TimeOnly.MinValue);
        return !PairKind.ComparesWeeks
            && !Holds(anyTime, anyTime, shareAWeek: true)
            && !Holds(anyTime, anyTime, shareAWeek: surelyShareAWeek);
    }

    /// <summary>Such as "A before B (rules.csv, row 2)".</summary>
    public string Describe(Problem problem) =>
        PairKind.Sentence(problem.Events[First].Id, problem.Events[Second].Id, Parameters) + Phrases.Cite([this]);
}
