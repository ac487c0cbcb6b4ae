using Timetabling.Model.Sections;

namespace Timetabling.Model.Rules.Workloads;

/// <summary>
/// The slots of the <see cref="DayGrid"/> in which someone is unavailable, and which are therefore not free periods. A hard
/// rule must close them to a teacher or to every event, or to all the events that a student could have.
/// </summary>
internal sealed class ClosedSlots(CourseProblem problem)
{
    private readonly Dictionary<int[], HashSet<int>> byRules = new(new SameNumbers());
    private readonly Dictionary<int[], HashSet<int>> byPeriods = new(new SameNumbers());
    private readonly Dictionary<int, HashSet<int>> eventsOfRule = [];
    private readonly bool weeksDiffer = problem.Periods.Any(period => period.Weeks != Weeks.Every);

    public static IReadOnlySet<int> None { get; } = new HashSet<int>();

    private PossibleEvents Possible => field ??= new PossibleEvents(problem);

    // Positions in the problem's rules, by event and by teacher.
    private ILookup<int, int> OnEvent => field ??= HardRules<UnavailablePeriods>(rule => rule.Events);

    private ILookup<int, int> OnTeacher => field ??= HardRules<UnavailableTeacher>(rule => [rule.Teacher]);

    // A teacher still waits while their students are away, so no rule on just some events excuses that.
    private int[] OnEveryEvent => field ??= OnAll([.. Enumerable.Range(0, problem.Events.Length)]);

    /// <summary>Owners with the same rules are given the same set.</summary>
    /// <param name="listed">The events of an owner who is no person.</param>
    public IReadOnlySet<int> For(Owner owner, ImmutableArray<int> listed, int week)
    {
        int[] rules =
            owner.Teacher is { } teacher ? [.. OnEveryEvent, .. OnTeacher[teacher]]
            : owner.Student is { } student ? OnAll([.. Possible.OfStudent(student)])
            : OnAll([.. listed]);
        int[] key = [weeksDiffer && rules.Length > 0 ? week : 0, .. rules];
        if (!byRules.TryGetValue(key, out var slots))
        {
            slots = SlotsOf([.. rules.SelectMany(rule => problem.Rules[rule].Terms.Periods)], week);
            byRules[key] = slots;
        }

        return slots;
    }

    /// <summary>The slots that a rule's own periods would close.</summary>
    public IReadOnlySet<int> CountedBy(WorkloadRule rule, int week)
    {
        int[] key = [weeksDiffer ? week : 0, .. rule.Periods];
        if (!byPeriods.TryGetValue(key, out var slots))
        {
            slots = SlotsOf([.. rule.Periods], week);
            byPeriods[key] = slots;
        }

        return slots;
    }

    /// <summary>A slot is closed if every period that takes it up that week is.</summary>
    private HashSet<int> SlotsOf(HashSet<int> closedPeriods, int week)
    {
        var grid = DayGrid.Of(problem.Periods);
        var slots = Enumerable.Range(0, closedPeriods.Count == 0 ? 0 : grid.Slots.Length).ToHashSet();
        for (var period = 0; period < problem.Periods.Length && slots.Count > 0; period++)
        {
            var when = problem.Periods[period];
            foreach (var day in closedPeriods.Contains(period) || !when.Weeks.Contains(week) ? [] : when.Days)
            {
                var (first, end) = grid.SlotsOf(new EventTime(problem.ExtentOf(period), when.Day, when.Start), day);
                slots.ExceptWith(Enumerable.Range(first, end - first));
            }
        }

        return slots;
    }

    private int[] OnAll(List<int> events) =>
        [.. events.Take(1).SelectMany(e => OnEvent[e]).Where(rule => events.TrueForAll(EventsOf(rule).Contains))];

    private HashSet<int> EventsOf(int rule)
    {
        if (!eventsOfRule.TryGetValue(rule, out var events))
        {
            events = [.. problem.Rules[rule].Terms.Events];
            eventsOfRule[rule] = events;
        }

        return events;
    }

    private ILookup<int, int> HardRules<TRule>(Func<TRule, ImmutableArray<int>> subjects)
        where TRule : ProblemRule =>
        (
            from position in Enumerable.Range(0, problem.Rules.Length)
            where problem.Rules[position] is TRule { IsHard: true }
            from subject in subjects((TRule)problem.Rules[position])
            select (subject, position)
        ).ToLookup(named => named.subject, named => named.position);
}
