using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Timetabling.Model;
using Timetabling.Model.Diagnosis;
using Timetabling.Model.Rules;
using Timetabling.Model.Scoring.Exams;
using Timetabling.Solver.Grids;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Exams;

/// <summary>The unchanging facts about an exam problem's rooms.</summary>
internal sealed class ExamRooms
{
    // An exam that may have any number of rooms gets a slot for each student, and these for rooms that it keeps though empty.
    private const int MostEmptyRooms = 8;

    private readonly ExamProblem problem;
    private readonly int[] partyOfSlot;

    // For each exam, its places in `Needs`; null for one that is simple.
    private readonly int[]?[] partiesOf;

    // Many parties have the same lengths, or the same rooms.
    private readonly Dictionary<string, int[][]?> overruns = [];
    private readonly Dictionary<int[], int[][]> byBuilding = [];

    public ExamRooms(ExamProblem problem, Survey survey)
    {
        this.problem = problem;
        var weights = problem.Weights;
        Costs = new RoomCosts(survey);
        Seats = [.. problem.Rooms.Select(room => room.Seats)];
        OpeningPrices =
        [
            .. problem.Rooms.Select(room => (weights.OpenRoom ?? 0) + ((weights.RoomSize ?? 0L) * RoomsInUse.UnitsOf(room))),
        ];
        MixedWeight = problem.Exams.DistinctBy(exam => exam.Minutes).Count() > 1 ? weights.MixedLengths ?? 0 : 0;
        Needs = ListNeeds(survey);
        partyOfSlot = [.. Needs.SelectMany((needs, index) => Enumerable.Repeat(index, needs.MaxRooms))];
        MinutesOfSlot = Array.ConvertAll(partyOfSlot, index => Needs[index].Minutes);
        ExamOfSlot = Array.ConvertAll(partyOfSlot, index => Needs[index].Exam);
        Plans = new PlanCosts(problem, Needs, Costs);
        SameRooms = new SameRooms(problem, survey, this);

        var places = Enumerable.Range(0, Needs.Length)
            .Where(index => Needs[index].MaxRooms > 0)
            .ToLookup(index => Needs[index].Exam);
        bool HasOneRoomList(Exam exam, int e) => exam is { Parties.IsEmpty: true, NeedsNoRoom: false } && !SameRooms.Ties(e);

        partiesOf = [.. problem.Exams.Select((exam, e) => HasOneRoomList(exam, e) ? null : places[e].ToArray())];
        IsWorthVacating = partiesOf.Any(parties => parties is not null) || OpeningPrices.Any(price => price > 0);

        var runningInto = overruns
            .Values.OfType<int[][]>()
            .SelectMany(table => table.SelectMany((laters, period) => laters.Select(later => (later, period))))
            .Distinct()
            .ToLookup(run => run.later, run => run.period);
        MayRunInto = [.. problem.Periods.Select((_, period) => runningInto[period].ToArray())];
        Closed = new Grid<int>(problem.Periods.Length, Seats.Length);
        for (var period = 0; period < problem.Periods.Length; period++)
        {
            for (var room = 0; room < Seats.Length; room++)
            {
                Closed[period, room] = survey.Openings.IsClosed(period, room) ? 1 : 0;
            }
        }

        foreach (var rooms in Plans.BuildingWeight > 0 ? Needs.Select(needs => needs.Rooms).Distinct() : [])
        {
            byBuilding[rooms] = [.. rooms.GroupBy(room => problem.Rooms[room].Building).Select(building => building.ToArray())];
        }
    }

    public int[] Seats { get; }

    /// <summary>The exams' main parties, in the order of the exams, and then all the other parties.</summary>
    public RoomNeeds[] Needs { get; }

    public RoomCosts Costs { get; }

    public PlanCosts Plans { get; }

    public SameRooms SameRooms { get; }

    /// <summary>What each room costs in a period in which anyone is in it.</summary>
    public long[] OpeningPrices { get; }

    public long MixedWeight { get; }

    /// <summary>Whether emptying a room can do what moving one exam's main party cannot.</summary>
    public bool IsWorthVacating { get; }

    /// <summary>A slot holds one seating, and each party has as many as it may have rooms. This is their total.</summary>
    public int Slots => partyOfSlot.Length;

    public int[] ExamOfSlot { get; }

    /// <summary>The length of each slot's exam, at hand for the test of mixed lengths.</summary>
    public int[] MinutesOfSlot { get; }

    /// <summary>For each period, the earlier ones from which some party would run into it.</summary>
    public int[][] MayRunInto { get; }

    /// <summary>For each period and room, 1 where a hard rule closes the room.</summary>
    public Grid<int> Closed { get; }

    /// <summary>Whether an exam is just a main party, which needs a room and is not tied to another exam's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsSimple(int e) => partiesOf.At(e) is null;

    /// <summary>For an exam that is not simple, the places in <see cref="Needs"/> of its parties that need rooms.</summary>
    public int[] PartiesOf(int e) => partiesOf[e]!;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref RoomNeeds NeedsOfSlot(int slot) => ref Needs.At(partyOfSlot.At(slot));

    /// <summary>Some party's rooms, building by building; none if it costs nothing to be in two.</summary>
    public int[][] ByBuilding(int[] rooms) => byBuilding.GetValueOrDefault(rooms, []);

    private RoomNeeds[] ListNeeds(Survey survey)
    {
        var sharing = new RoomSharing(problem);
        var groups = new Dictionary<(int OfExam, Separation Separation, int Alone), int>();
        var parties = problem.Exams.SelectMany((exam, e) => exam.PartyNumbers.Select(party => (Exam: e, Party: party)));
        var needs = new List<RoomNeeds>();
        var slots = 0;
        foreach (var (e, party) in parties.OrderBy(one => one.Party != Party.Main))
        {
            var exam = problem.Exams[e];
            var size = exam.SizeOf(party);
            var isAlone = exam.SeparationOf(party) == Separation.Alone;
            var rooms = ImmutableCollectionsMarshal.AsArray(survey.Openings.Parties!.RoomsOf(e, party))!;
            var most = Math.Min(party == Party.Main ? Math.Min(exam.MostRooms, size + MostEmptyRooms) : size, rooms.Length);
            var company = (sharing.GroupOf(e), exam.SeparationOf(party), isAlone ? needs.Count : 0);
            groups.TryAdd(company, groups.Count);
            var tooSmall = rooms.TakeWhile(room => Seats[room] < (isAlone ? 1 : size)).Count();
            needs.Add(
                new RoomNeeds(rooms, tooSmall, size, exam.Minutes, most, groups[company], slots)
                {
                    Exam = e,
                    Party = party,
                    HasCompanions = !exam.Parties.IsEmpty,
                    IsOneToARoom = isAlone,
                    RunsInto = OverrunsOf(e, party),
                }
            );
            slots += most;
        }

        return [.. needs];
    }

    private int[][]? OverrunsOf(int e, int party)
    {
        if (problem.Exams[e].Arrangements.IsEmpty && problem.Weights.Turnaround == 0)
        {
            return null;
        }

        var extras = problem.ExtraTimesOf(e, party).Select(extra => $"{extra}").Order();
        var lengths = $"{problem.Exams[e].Minutes} {string.Join(',', extras)}";
        if (!overruns.TryGetValue(lengths, out var table))
        {
            table =
            [
                .. problem.Periods.Select(
                    (_, period) => problem.FitsAt(e, period) ? problem.PeriodsRunInto(e, party, period).ToArray() : []
                ),
            ];
            table = Array.TrueForAll(table, laters => laters.Length == 0) ? null : table;
            overruns[lengths] = table;
        }

        return table;
    }
}
