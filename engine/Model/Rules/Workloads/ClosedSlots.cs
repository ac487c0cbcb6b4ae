using Timetabling.Model.Sections;

namespace Timetabling.Model.Rules.Workloads;

/// <summary>
/// The slots of the <see cref="DayGrid"/> in which someone is unavailable, and which are therefore not free periods. A hard
/// rule must close them to the teacher, or to all the events that the person could have.
/// </summary>
internal sealed class ClosedSlots(CourseProblem problem)
{
    private readonly Dictionary<int[], HashSet<int>> byRules = new(new SameNumbers());
    private readonly Dictionary<int, HashSet<int>> eventsOfRule = [];
    private readonly bool weeksDiffer = problem.Periods.Any(period => period.Weeks != Weeks.Every);

    public static IReadOnlySet<int> None { get; } = new HashSet<int>();

    private PossibleEvents Possible => field ??= new PossibleEvents(problem);

    // Positions in the problem's rules, by event and by teacher.
    private ILookup<int, int> OnEvent => field ??= HardRules<UnavailablePeriods>(rule => rule.Events);

    private ILookup<int, int> OnTeacher => field ??= HardRules<UnavailableTeacher>(rule => [rule.Teacher]);

    /// <summary>Owners with the same rules are given the same set.</summary>
    /// <param name="listed">The events of an owner who is no person.</param>
    public IReadOnlySet<int> For(Owner owner, ImmutableArray<int> listed, int week)
    {
        List<int> events =
            owner.Teacher is { } teacher ? [.. Possible.OfTeacher(teacher)]
            : owner.Student is { } student ? [.. Possible.OfStudent(student)]
            : [.. listed];
        var onAll = events.Take(1).SelectMany(e => OnEvent[e]).Where(rule => events.TrueForAll(EventsOf(rule).Contains));
        int[] rules = [.. onAll, .. OnTeacher[owner.Teacher ?? -1]];
        int[] key = [weeksDiffer && rules.Length > 0 ? week : 0, .. rules];
        if (!byRules.TryGetValue(key, out var slots))
        {
            slots = SlotsOf([.. rules.SelectMany(rule => problem.Rules[rule].Terms.Periods)], week);
            byRules[key] = slots;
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
