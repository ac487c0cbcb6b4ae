using Timetabling.Model;
using Timetabling.Model.Rules.Workloads;
using Timetabling.Solver.General.Tables;

namespace Timetabling.Solver.General.Workloads;

/// <summary>The limits on the days of one owner, or of several students who are alike in their events and their limits.</summary>
/// <param name="FirstLimit">The number of its first limit, when those of all regimes are numbered in turn.</param>
/// <param name="Owner">The first of them.</param>
/// <param name="ClosedSlots">For each of the <see cref="WorkloadData.Weeks"/>, and each day.</param>
internal sealed record Regime(int FirstLimit, Owner Owner, Limit[] Limits, ulong[][] ClosedSlots)
{
    /// <summary>
    /// The events that it always has. A teacher's and a sectioned student's are not listed, since they are chosen.
    /// </summary>
    public int[] Events { get; init; } = [];

    /// <summary>One that depends on rooms, if there is any; one on the rooms themselves comes before one on buildings.</summary>
    public Limit? LimitOnRooms { get; } = Limits.Where(limit => limit.DependsOnRooms).MinBy(limit => limit.IsOnBuildings);

    /// <summary>How many owners it stands for.</summary>
    public int Owners { get; set; } = 1;

    public int People { get; set; } = 1;
}

/// <summary>Who has which rules on their days. It follows from the problem alone.</summary>
internal sealed class WorkloadData
{
    private readonly CourseProblem problem;
    private readonly ClosedSlots closed;
    private readonly DaySlots slots;
    private readonly Dictionary<IReadOnlySet<int>, ulong[]> masks = [];

    private WorkloadData(GeneralData data, List<Limit> limits)
    {
        problem = data.Problem;
        closed = new ClosedSlots(problem);
        slots = data.Catalogue.Slots;
        IsACycle = problem.IsACycle;
        Weeks = DifferentWeeks(problem, tellsAllApart: IsACycle || limits.Exists(limit => limit.OfAWeek.IsOnTheTerm));
        HoldsAllEveryWeek =
            problem.Periods.All(period => period.Weeks == Model.Weeks.Every)
            && problem.CourseEvents.All(held => held.Weeks == Model.Weeks.Every);
        OfTeacher = new Regime?[problem.Teachers.Length];
        OfSectioned = new Regime?[problem.Students.Length];
        foreach (var limit in limits.Where(limit => limit.Rule.WorkloadKind.CountsPeriods))
        {
            limit.CountedSlots = Array.ConvertAll(Weeks, week => AsBits(closed.CountedBy(limit.Rule, new Weeks(week).First)));
        }

        var owned =
            from index in Enumerable.Range(0, limits.Count)
            from owner in limits[index].Rule.Owners
            select (Owner: owner, Index: index);
        var shared = new Dictionary<int[], Limit[]>(new SameNumbers());
        var alike = new Dictionary<int[], Regime>(new SameNumbers());
        foreach (var own in owned.GroupBy(one => one.Owner, one => one.Index))
        {
            if (own.Key == Owner.TheEvents)
            {
                AddLists(own.Select(index => limits[index]));
                continue;
            }

            int[] numbers = [.. own];
            shared.TryAdd(numbers, Array.ConvertAll(numbers, index => limits[index]));
            if (own.Key.Teacher is { } teacher)
            {
                OfTeacher[teacher] = Add(own.Key, shared[numbers], events: []);
            }
            else if (own.Key.Student is { } student && data.Requests[student].Length > 0)
            {
                OfSectioned[student] = Add(own.Key, shared[numbers], events: []);
            }
            else
            {
                // No event has a negative number, so one keeps the two lists apart.
                var events = data.FixedEvents[own.Key.Student!.Value];
                AddStudent(own.Key, shared[numbers], events, alike, likeness: [.. numbers, -1, .. events]);
            }
        }
    }

    public List<Regime> All { get; } = [];

    /// <summary>Counting each once for each regime that has it.</summary>
    public int LimitsInAll { get; private set; }

    /// <summary>Null for one who has no rules.</summary>
    public Regime?[] OfTeacher { get; }

    /// <summary>For each student who has rules and is put in sections; otherwise null.</summary>
    public Regime?[] OfSectioned { get; }

    /// <summary>The bit of one week, for each set of the term's weeks that no time tells apart.</summary>
    public ulong[] Weeks { get; }

    /// <inheritdoc cref="CourseProblem.IsACycle"/>
    public bool IsACycle { get; }

    public bool HoldsAllEveryWeek { get; }

    /// <summary>Null if the problem has no such rules.</summary>
    public static WorkloadData? Of(GeneralData data)
    {
        var rules = data.Problem.Rules.OfType<WorkloadRule>().Where(rule => rule.Weight != 0);
        List<Limit> limits = [.. rules.Select(rule => new Limit(rule, data.Events))];
        return limits.Count == 0 ? null : new WorkloadData(data, limits);
    }

    private static ulong[] DifferentWeeks(CourseProblem problem, bool tellsAllApart)
    {
        var ofEvents = problem.CourseEvents.Select(held => held.Weeks);
        var inUse = problem.Periods.Select(period => period.Weeks).Union(ofEvents).ToList();
        int[] HeldIn(ulong week) => [.. Enumerable.Range(0, inUse.Count).Where(index => (inUse[index].Bits & week) != 0)];

        var weeks = Enumerable.Range(0, problem.WeeksInTerm()).Select(week => 1UL << week);
        return [.. tellsAllApart ? weeks : weeks.DistinctBy(HeldIn, new SameNumbers())];
    }

    private void AddLists(IEnumerable<Limit> limits)
    {
        foreach (var list in limits.GroupBy(limit => limit.Rule.Events.Distinct().Order().ToArray(), new SameNumbers()))
        {
            Add(Owner.TheEvents, [.. list], list.Key);
        }
    }

    private void AddStudent(Owner student, Limit[] limits, int[] events, Dictionary<int[], Regime> alike, int[] likeness)
    {
        if (!alike.TryGetValue(likeness, out var regime))
        {
            regime = Add(student, limits, events);
            regime.Owners = 0;
            regime.People = 0;
            alike[likeness] = regime;
        }

        regime.Owners++;
        regime.People += problem.HeadCount(student.Student!.Value);
    }

    private Regime Add(Owner owner, Limit[] limits, int[] events)
    {
        var needsClosed = Array.Exists(limits, limit => limit.Rule.WorkloadKind.PassesOverClosedSlots);
        ulong[] ClosedIn(ulong week) =>
            AsBits(needsClosed ? closed.For(owner, [.. events], new Weeks(week).First) : ClosedSlots.None);

        All.Add(new Regime(LimitsInAll, owner, limits, Array.ConvertAll(Weeks, ClosedIn)) { Events = events });
        LimitsInAll += limits.Length;
        return All[^1];
    }

    private ulong[] AsBits(IReadOnlySet<int> closedSlots)
    {
        if (!masks.TryGetValue(closedSlots, out var byDay))
        {
            byDay = slots.AsBits(closedSlots);
            masks[closedSlots] = byDay;
        }

        return byDay;
    }
}
