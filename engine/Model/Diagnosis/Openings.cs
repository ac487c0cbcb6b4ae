using Timetabling.Model.Rules;

namespace Timetabling.Model.Diagnosis;

/// <summary>
/// The periods and rooms that each event could have if it were the only one. Events that are alike share lists.
/// </summary>
internal sealed class Openings
{
    private readonly Problem problem;
    private readonly ILookup<int, PinnedPeriod> periodPins;
    private readonly ILookup<int, PinnedRoom> roomPins;
    private readonly ILookup<int, UnavailablePeriods> bars;
    private readonly HashSet<(int Period, int Room)> closures;
    private readonly HashSet<int> periodsWithClosures;
    private readonly HashSet<(int Period, int Teacher)> absences;

    internal Openings(Problem problem)
    {
        this.problem = problem;
        var hard = problem.Rules.Where(rule => rule.IsHard).ToList();
        periodPins = hard.OfType<PinnedPeriod>().ToLookup(pin => pin.Event);
        roomPins = hard.OfType<PinnedRoom>().ToLookup(pin => pin.Event);
        bars = hard.OfType<UnavailablePeriods>()
            .SelectMany(rule => rule.Events, (rule, e) => (rule, e))
            .ToLookup(x => x.e, x => x.rule);
        closures = [.. hard.OfType<UnavailableRoom>().SelectMany(rule => rule.Periods, (rule, period) => (period, rule.Room))];
        periodsWithClosures = [.. closures.Select(closure => closure.Period)];
        absences =
        [
            .. hard.OfType<UnavailableTeacher>().SelectMany(rule => rule.Periods, (rule, period) => (period, rule.Teacher)),
        ];

        var events = Enumerable.Range(0, problem.Events.Length);
        var byNeeds = new Dictionary<string, ImmutableArray<int>>();
        var (byPins, bySize) = (
            new Dictionary<string, ImmutableArray<int>>(),
            new Dictionary<(ImmutableArray<int>, int), ImmutableArray<int>>()
        );
        EquippedRooms =
        [
            .. events.Select(e =>
                roomPins.Contains(e) && UsableRooms(e) is var own
                    ? Shared(byPins, own, () => own)
                    : Shared(byNeeds, problem.Events[e].Features, () => UsableRooms(e))
            ),
        ];
        Rooms = problem is not CourseProblem { Weights.RoomCapacity: null }
            ? EquippedRooms
            :
            [
                .. EquippedRooms
                    .Select((rooms, e) => (rooms, Small: rooms.Count(room => problem.Rooms[room].Seats < problem.Events[e].Size)))
                    .Select(key => bySize.TryGetValue(key, out var known) ? known : bySize[key] = key.rooms[key.Small..]),
            ];

        var byContent = new Dictionary<string, ImmutableArray<int>>();
        Periods = [.. events.Select(OpenPeriods).Select(open => Shared(byContent, open, () => open))];
    }

    /// <summary>
    /// For each event, the rooms that it may use, smallest first. For an exam that includes those it would only partly fit.
    /// </summary>
    public ImmutableArray<ImmutableArray<int>> Rooms { get; }

    /// <summary>For each event, the periods that it may start in, in ascending order.</summary>
    public ImmutableArray<ImmutableArray<int>> Periods { get; }

    /// <summary>For each event, the rooms that have its features and obey its pins, whatever their size.</summary>
    internal ImmutableArray<ImmutableArray<int>> EquippedRooms { get; }

    public bool IsClosed(int period, int room) => closures.Contains((period, room));

    public bool IsAway(int period, int teacher) => absences.Contains((period, teacher));

    /// <summary>The hard rules that limit an event's periods or rooms.</summary>
    internal IEnumerable<ProblemRule> RulesOn(int e) => [.. periodPins[e], .. bars[e], .. roomPins[e]];

    internal int MaxRooms(int e) => problem.Events[e] is Exam exam ? exam.MaxRooms : 1;

    /// <summary>Whether enough of an event's teachers are available for it to start in a period.</summary>
    internal bool IsStaffed(int e, int period) =>
        absences.Count == 0
        || problem.Events[e] is not CourseEvent own
        || own.Teachers.Count(teacher => !problem.Covered(e, period).Any(covered => IsAway(covered, teacher)))
            >= own.TeachersNeeded;

    /// <summary>The periods that an event's length and its rules on periods leave it.</summary>
    internal IEnumerable<int> PeriodsBarRooms(int e)
    {
        var periods = Enumerable.Range(0, problem.Periods.Length).Where(period => problem.FitsAt(e, period));
        periods = periodPins[e].Aggregate(periods, (left, pin) => left.Intersect(pin.Periods));
        var barred = bars[e].SelectMany(rule => rule.Periods).ToHashSet();
        return barred.Count == 0 ? periods : periods.Where(period => !problem.Covered(e, period).Any(barred.Contains));
    }

    /// <summary>The most students that an event's largest rooms could seat, or -1 if it has no room at all.</summary>
    internal long MostSeats(int e, Func<int, bool> isOpen)
    {
        var (seats, taken) = (0L, 0);
        var rooms = EquippedRooms[e];
        for (var i = rooms.Length - 1; i >= 0 && taken < MaxRooms(e); i--)
        {
            if (isOpen(rooms[i]))
            {
                (seats, taken) = (seats + problem.Rooms[rooms[i]].Seats, taken + 1);
            }
        }

        return taken == 0 ? -1 : seats;
    }

    private static ImmutableArray<int> Shared<T>(
        Dictionary<string, ImmutableArray<int>> known,
        ImmutableArray<T> key,
        Func<ImmutableArray<int>> make
    )
    {
        var text = string.Join('\0', key);
        return known.TryGetValue(text, out var list) ? list : known[text] = make();
    }

    private ImmutableArray<int> UsableRooms(int e) =>
        [
            .. Enumerable
                .Range(0, problem.Rooms.Length)
                .Where(room =>
                    problem.Rooms[room].HasFeaturesFor(problem.Events[e]) && roomPins[e].All(pin => pin.Rooms.Contains(room))
                )
                .OrderBy(room => problem.Rooms[room].Seats),
        ];

    private ImmutableArray<int> OpenPeriods(int e)
    {
        var size = problem is CourseProblem { Weights.RoomCapacity: not null } ? 0 : problem.Events[e].Size;
        bool HasRoom(int start) =>
            periodsWithClosures.Count == 0
            || !problem.Covered(e, start).Any(periodsWithClosures.Contains)
            || MostSeats(e, room => !problem.Covered(e, start).Any(period => IsClosed(period, room))) >= size;

        return problem is ExamProblem { Rooms.IsEmpty: true } ? [.. PeriodsBarRooms(e)]
            : MostSeats(e, _ => true) < size ? []
            : [.. PeriodsBarRooms(e).Where(period => HasRoom(period) && IsStaffed(e, period))];
    }
}
