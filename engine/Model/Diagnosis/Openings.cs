using Timetabling.Model.Rules;

namespace Timetabling.Model.Diagnosis;

/// <summary>The periods and rooms that each event could have if it were the only one. Events that are alike share lists.</summary>
public sealed class Openings
{
    private readonly Problem problem;
    private readonly ILookup<int, PinnedPeriod> periodPins;
    private readonly ILookup<int, PinnedRoom> roomPins;
    private readonly ILookup<int, UnavailablePeriods> bars;
    private readonly HashSet<(int Period, int Room)> closures;
    private readonly HashSet<int> periodsWithClosures;

    internal Openings(Problem problem)
    {
        this.problem = problem;
        var hard = problem.Rules.Where(rule => rule.IsHard).ToList();
        periodPins = hard.OfType<PinnedPeriod>().ToLookup(pin => pin.Event);
        roomPins = hard.OfType<PinnedRoom>().ToLookup(pin => pin.Event);
        bars = hard.OfType<UnavailablePeriods>().SelectMany(rule => rule.Events, (rule, e) => (rule, e)).ToLookup(x => x.e, x => x.rule);
        closures = [.. hard.OfType<UnavailableRoom>().SelectMany(rule => rule.Periods, (rule, period) => (period, rule.Room))];
        periodsWithClosures = [.. closures.Select(closure => closure.Period)];

        var events = Enumerable.Range(0, problem.Events.Length);
        var byNeeds = new Dictionary<string, ImmutableArray<int>>();
        Rooms = [.. events.Select(e => roomPins.Contains(e) ? UsableRooms(e) : Shared(byNeeds, problem.Events[e].Features, () => UsableRooms(e)))];

        var byContent = new Dictionary<string, ImmutableArray<int>>();
        Periods = [.. events.Select(OpenPeriods).Select(open => Shared(byContent, open, () => open))];
    }

    /// <summary>For each event, the rooms that have its features and obey its pins, smallest first. Some may be too small.</summary>
    public ImmutableArray<ImmutableArray<int>> Rooms { get; }

    /// <summary>For each event, its periods in ascending order.</summary>
    public ImmutableArray<ImmutableArray<int>> Periods { get; }

    public bool IsClosed(int period, int room) => closures.Contains((period, room));

    /// <summary>The hard rules that limit an event's periods or rooms.</summary>
    internal IEnumerable<ProblemRule> RulesOn(int e) => [.. periodPins[e], .. bars[e], .. roomPins[e]];

    internal int MaxRooms(int e) => problem.Events[e] is Exam exam ? exam.MaxRooms : 1;

    internal bool IsLongEnough(int e, int period) => problem.Events[e] is not Exam exam || exam.Minutes <= problem.Periods[period].Minutes;

    /// <summary>The periods that an event's length and its rules on periods leave it.</summary>
    internal IEnumerable<int> PeriodsBarRooms(int e)
    {
        var periods = Enumerable.Range(0, problem.Periods.Length).Where(period => IsLongEnough(e, period));
        periods = periodPins[e].Aggregate(periods, (left, pin) => left.Intersect(pin.Periods));
        return bars.Contains(e) ? periods.Except(bars[e].SelectMany(rule => rule.Periods)) : periods;
    }

    /// <summary>The most students that an event's largest rooms could seat, or -1 if it has no room at all.</summary>
    internal long MostSeats(int e, Func<int, bool> isOpen)
    {
        var (seats, taken) = (0L, 0);
        for (var i = Rooms[e].Length - 1; i >= 0 && taken < MaxRooms(e); i--)
        {
            if (isOpen(Rooms[e][i]))
            {
                (seats, taken) = (seats + problem.Rooms[Rooms[e][i]].Seats, taken + 1);
            }
        }

        return taken == 0 ? -1 : seats;
    }

    private static ImmutableArray<int> Shared<T>(Dictionary<string, ImmutableArray<int>> known, ImmutableArray<T> key, Func<ImmutableArray<int>> make)
    {
        var text = string.Join('\0', key);
        return known.TryGetValue(text, out var list) ? list : known[text] = make();
    }

    private ImmutableArray<int> UsableRooms(int e) =>
    [
        .. Enumerable.Range(0, problem.Rooms.Length)
            .Where(room => problem.Rooms[room].HasFeaturesFor(problem.Events[e]) && roomPins[e].All(pin => pin.Rooms.Contains(room)))
            .OrderBy(room => problem.Rooms[room].Seats),
    ];

    private ImmutableArray<int> OpenPeriods(int e)
    {
        var size = problem.Events[e].Size;
        return problem.Rooms.IsEmpty ? [.. PeriodsBarRooms(e)]
            : MostSeats(e, _ => true) < size ? []
            : [.. PeriodsBarRooms(e).Where(p => !periodsWithClosures.Contains(p) || MostSeats(e, room => !IsClosed(p, room)) >= size)];
    }
}
