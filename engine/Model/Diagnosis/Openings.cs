using System.Runtime.InteropServices;
using Timetabling.Model.Definitions;
using Timetabling.Model.Rules;

namespace Timetabling.Model.Diagnosis;

/// <summary>
/// The periods and rooms that each event could have if it were the only one. Events that are alike share lists.
/// </summary>
internal sealed class Openings
{
    private readonly Problem problem;
    private readonly Unavailability closures;
    private readonly Unavailability absences;

    // For each event, the hard rules on its start, and then those on its rooms.
    private readonly List<ProblemRule>[] rulesOn;

    private readonly Weeks[] sureWeeks;

    // Null unless it is an exam session with reserved rooms.
    private readonly RoomAccess? access;

    internal Openings(Problem problem)
    {
        this.problem = problem;
        var hard = problem.Rules.Where(rule => rule.IsHard).ToList();
        rulesOn = RulesByEvent(hard, problem.Events.Length);

        closures = new Unavailability(problem.Periods.Length);
        foreach (var rule in hard.OfType<UnavailableRoom>())
        {
            closures.Add(rule.Room, rule.Periods);
        }

        absences = new Unavailability(problem.Periods.Length);
        foreach (var rule in hard.OfType<UnavailableTeacher>())
        {
            absences.Add(rule.Teacher, rule.Periods);
        }

        if (problem is ExamProblem { NeedsRooms: true } session)
        {
            access = session.Rooms.Any(room => room.IsReserved) ? new RoomAccess(session) : null;
            Parties = new PartyOpenings(session, this);
        }

        EquippedRooms = FindEquippedRooms();
        Rooms = problem.MustSeatEveryone && !problem.SharesRooms ? FindLargeEnoughRooms() : EquippedRooms;
        Periods = FindOpenPeriods();
        sureWeeks = FindSureWeeks();
    }

    /// <summary>
    /// For each event, the rooms that it may use, smallest first. That includes rooms that are too small for it, if it may
    /// have several, or if missing seats are only a cost. An event that needs no room has none.
    /// </summary>
    public ImmutableArray<ImmutableArray<int>> Rooms { get; }

    /// <summary>For each event, the periods that it may start in, in ascending order.</summary>
    public ImmutableArray<ImmutableArray<int>> Periods { get; }

    /// <summary>For each event, the rooms that have its features and obey its list and its pins, whatever their size.</summary>
    internal ImmutableArray<ImmutableArray<int>> EquippedRooms { get; }

    /// <summary>
    /// Null unless it is an exam session with rooms. The other lists of rooms are those of exams' main parties.
    /// </summary>
    internal PartyOpenings? Parties { get; }

    public bool IsClosed(int period, int room) => closures.Covers(room, period, 1);

    /// <summary>Whether a teacher is unavailable in a period, or in any of a run that starts with it.</summary>
    public bool IsAway(int period, int teacher, int length = 1) => absences.Covers(teacher, period, length);

    /// <summary>How many of an event's <see cref="Rooms"/> have too few seats to hold it alone. They are the first.</summary>
    public int RoomsTooSmall(int e) => CountTooSmall(Rooms[e], problem.SeatsNeeded(e));

    /// <summary>The weeks in which an event is held whichever of its periods it has. A proof may count on no others.</summary>
    internal Weeks SureWeeksOf(int e) => sureWeeks[e];

    internal bool SurelyShareAWeek(int e, int other) => sureWeeks[e].Meets(sureWeeks[other]);

    /// <summary>Whether a hard rule forbids its two events' first meetings in the week to overlap, wherever they are.</summary>
    internal bool AreKeptApartBy(Pair rule) => rule.IsHard && rule.KeepsApart(SurelyShareAWeek(rule.First, rule.Second));

    /// <summary>The hard rules that limit an event's periods or rooms.</summary>
    internal IEnumerable<ProblemRule> RulesOn(int e) => rulesOn[e];

    /// <summary>Whether enough of an event's teachers are available for it to start in a period.</summary>
    internal bool IsStaffed(int e, int period)
    {
        if (absences.IsEmpty)
        {
            return true;
        }

        var available = 0;
        foreach (var teacher in problem.Events[e].PossibleTeachers)
        {
            available += IsAway(period, teacher, problem.LengthOf(e)) ? 0 : 1;
        }

        return available >= problem.Events[e].TeacherCount;
    }

    /// <summary>
    /// The periods that an event's length and the rules on its start leave it, whatever its rooms and teachers.
    /// </summary>
    internal List<int> AllowedStarts(int e)
    {
        var starts = new List<int>();
        foreach (var period in problem.PossibleStarts(e))
        {
            if (problem.FitsAt(e, period))
            {
                starts.Add(period);
            }
        }

        var length = problem.LengthOf(e);
        foreach (var rule in rulesOn[e])
        {
            if (rule.Kind is StartKind kind)
            {
                starts.RemoveAll(start => !kind.Allows(rule, start, length));
            }
        }

        return starts;
    }

    /// <summary>The most students that an event's largest rooms could seat, or -1 if it has too few rooms.</summary>
    /// <param name="start">If given, only the rooms that are open for it to start in this period count.</param>
    internal long MostSeats(int e, int? start = null)
    {
        var rooms = EquippedRooms[e];
        var most = problem.Events[e].MostRooms;
        var seats = 0L;
        var taken = 0;
        for (var i = rooms.Length - 1; i >= 0 && taken < most; i--)
        {
            if (start is not { } period || !closures.Covers(rooms[i], period, problem.LengthOf(e)))
            {
                seats += problem.Rooms[rooms[i]].Seats;
                taken++;
            }
        }

        return taken < problem.Events[e].LeastRooms ? -1 : seats;
    }

    private static List<ProblemRule>[] RulesByEvent(List<ProblemRule> hard, int events)
    {
        var byEvent = new List<ProblemRule>[events];
        for (var e = 0; e < events; e++)
        {
            byEvent[e] = [];
        }

        var ofKind = hard.ToLookup(rule => rule.Kind);
        var onOneEvent = RuleKinds.All.Where(kind => kind.Family == Family.OneEvent);
        var startRulesFirst = onOneEvent.OrderByDescending(kind => kind is StartKind);
        foreach (var kind in startRulesFirst)
        {
            foreach (var rule in ofKind[kind])
            {
                foreach (var e in rule.Terms.Events)
                {
                    byEvent[e].Add(rule);
                }
            }
        }

        return byEvent;
    }

    /// <summary>The copy of a list that is already known, or else the list itself, which is known from then on.</summary>
    private static ImmutableArray<int> Shared(HashSet<int[]> known, int[] list)
    {
        if (!known.TryGetValue(list, out var shared))
        {
            known.Add(list);
            shared = list;
        }

        return ImmutableCollectionsMarshal.AsImmutableArray(shared);
    }

    private ImmutableArray<ImmutableArray<int>> FindEquippedRooms()
    {
        var smallestFirst = Enumerable.Range(0, problem.Rooms.Length).OrderBy(room => problem.Rooms[room].Seats).ToArray();
        var byFeatures = new Dictionary<string, int[]>();
        var narrowedLists = new HashSet<int[]>(new SameNumbers());
        var equipped = new ImmutableArray<int>[problem.Events.Length];
        for (var e = 0; e < equipped.Length; e++)
        {
            var held = problem.Events[e];
            var features = string.Join('\0', held.Features.AsSpan());
            if (!byFeatures.TryGetValue(features, out var rooms))
            {
                rooms = Array.FindAll(smallestFirst, room => problem.Rooms[room].HasFeaturesFor(held));
                byFeatures[features] = rooms;
            }

            var allowed = Narrowed(e, rooms);
            equipped[e] = allowed == rooms ? ImmutableCollectionsMarshal.AsImmutableArray(rooms) : Shared(narrowedLists, allowed);
        }

        return ImmutableCollectionsMarshal.AsImmutableArray(equipped);
    }

    /// <summary>
    /// Those of some rooms that an event's list and its rules allow. If nothing narrows them, it is the array itself.
    /// </summary>
    private int[] Narrowed(int e, int[] rooms)
    {
        if (problem.Events[e].LeastRooms == 0)
        {
            return [];
        }

        if (problem.Events[e] is CourseEvent { ListedRooms.IsEmpty: false })
        {
            rooms = Array.FindAll(rooms, room => problem.ListedRoomPenalty(e, room) is not null);
        }

        foreach (var pin in rulesOn[e].OfType<PinnedRoom>())
        {
            rooms = Array.FindAll(rooms, room => pin.Rooms.AsSpan().Contains(room));
        }

        foreach (var bar in rulesOn[e].OfType<BarredRooms>())
        {
            rooms = Array.FindAll(rooms, room => !bar.Rooms.AsSpan().Contains(room));
        }

        return access is null ? rooms : Array.FindAll(rooms, room => access.Admits(e, Party.Main, room));
    }

    private ImmutableArray<ImmutableArray<int>> FindLargeEnoughRooms()
    {
        var known = new Dictionary<(ImmutableArray<int> Equipped, int TooSmall), ImmutableArray<int>>();
        var largeEnough = new ImmutableArray<int>[problem.Events.Length];
        for (var e = 0; e < largeEnough.Length; e++)
        {
            var equipped = EquippedRooms[e];
            var tooSmall = problem.Events[e].MostRooms > 1 ? 0 : CountTooSmall(equipped, problem.SeatsNeeded(e));
            if (!known.TryGetValue((equipped, tooSmall), out largeEnough[e]))
            {
                largeEnough[e] = equipped[tooSmall..];
                known[(equipped, tooSmall)] = largeEnough[e];
            }
        }

        return ImmutableCollectionsMarshal.AsImmutableArray(largeEnough);
    }

    private int CountTooSmall(ImmutableArray<int> smallestFirst, int size)
    {
        var count = 0;
        while (count < smallestFirst.Length && problem.Rooms[smallestFirst[count]].Seats < size)
        {
            count++;
        }

        return count;
    }

    private ImmutableArray<ImmutableArray<int>> FindOpenPeriods()
    {
        var known = new HashSet<int[]>(new SameNumbers());
        var open = new ImmutableArray<int>[problem.Events.Length];
        for (var e = 0; e < open.Length; e++)
        {
            open[e] = Shared(known, OpenPeriods(e));
        }

        return ImmutableCollectionsMarshal.AsImmutableArray(open);
    }

    private Weeks[] FindSureWeeks()
    {
        var weeks = new Weeks[problem.Events.Length];
        foreach (var alike in Alike.Among(Enumerable.Range(0, weeks.Length), Periods))
        {
            var ofPeriods = ulong.MaxValue;
            foreach (var period in alike.Choices)
            {
                ofPeriods &= problem.Periods[period].Weeks.Bits;
            }

            foreach (var e in alike.Events)
            {
                weeks[e] = new Weeks(problem.WeeksOf(e).Bits & ofPeriods);
            }
        }

        return weeks;
    }

    private int[] OpenPeriods(int e)
    {
        var starts = AllowedStarts(e);
        if (!problem.NeedsRooms)
        {
            return [.. starts];
        }

        // An event with too few rooms has -1 seats, so it fails even where it needs no seat.
        var size = problem.MustSeatEveryone ? problem.SeatsNeeded(e) : 0;
        if (MostSeats(e) < size)
        {
            return [];
        }

        starts.RemoveAll(start => !IsStaffed(e, start) || (!closures.IsEmpty && MostSeats(e, start) < size));
        starts.RemoveAll(start => Parties?.WithoutRooms(e, start) is not null);
        return [.. starts];
    }
}
