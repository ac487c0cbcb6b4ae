using System.Runtime.CompilerServices;
using Timetabling.Model;
using Timetabling.Model.Diagnosis;
using Timetabling.Model.Rules;
using Timetabling.Model.Sections;
using Timetabling.Solver.Boards;
using Timetabling.Solver.General.Sets;
using Timetabling.Solver.General.Students;
using Timetabling.Solver.General.Tables;
using Timetabling.Solver.General.Workloads;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.General;

/// <summary>
/// The unchanging tables of a week in which each event chooses from its own times and rooms, and students choose sections.
/// Nothing here has a cell for each two events, or for each two times.
/// </summary>
internal sealed class GeneralData : ProblemData
{
    /// <summary>
    /// What a trial counts for one person's clash where that is forbidden, so that it can pass through one and then mend it. It
    /// is more than any move may cost, and the people of the largest problem cannot overflow it.
    /// </summary>
    public const long ForbiddenClash = 1L << 38;

    private readonly Time[] hulls;

    public GeneralData(CourseProblem problem, Survey survey)
        : base(survey)
    {
        Problem = problem;
        var events = problem.CourseEvents;
        int[] all = [.. Enumerable.Range(0, Events)];

        Catalogue = new TimeCatalogue(problem);
        var timeLists = new TimeLists(problem, Catalogue);
        Times = Array.ConvertAll(all, e => timeLists.ListFor(e, Domains[e]));
        hulls = Array.ConvertAll(Times, list => list.Hull);
        Lengths = Array.ConvertAll(all, problem.LengthOf);

        Walks = new Walks(problem);
        VenueLists = new VenueLists(problem, survey.Openings, Walks);
        Venues = Array.ConvertAll(all, VenueLists.ListFor);
        RoomClosures = new Closures(problem.Rooms.Length, Periods);
        foreach (var rule in problem.Rules.OfType<UnavailableRoom>())
        {
            RoomClosures.Add(rule.Room, rule.Periods, rule.Weight);
        }

        Teachers = [.. events.Select(held => held.Teachers.ToArray())];
        var possible = new PossibleEvents(problem);
        AlwaysTaughtBy = [.. problem.Teachers.Select((_, teacher) => possible.SureOfTeacher(teacher).ToArray())];
        TeacherPrices = new TeacherPrices(problem, Catalogue);
        RoomPrices = new RoomPrices(problem, Catalogue, VenueLists);
        Links = new Links(problem, Times, Walks.Reach);
        SetRules = SetRule.ByEvent(problem);

        ClashCost = problem.Weights.StudentClash ?? ForbiddenClash;
        MissingSeatCost = problem.Weights.RoomCapacity ?? 0;
        var dayPrices = new DayPrices(problem.Weights, Catalogue.Slots);
        DayPrices = dayPrices.AreAllFree ? null : dayPrices;

        FixedEvents = problem.EventsByStudent();
        FixedPeople = [.. events.Select(held => held.Students.Sum(problem.HeadCount))];
        Requests = Request.ByStudent(problem, FixedEvents);
        CourseOf = [.. events.Select(held => held.Course ?? -1)];
        GrowsWithItsPeople = [.. events.Select(held => held is { IsSection: true, Seats: null, ListedRooms.IsEmpty: true })];
        MustSeatItsPeople = Array.ConvertAll(GrowsWithItsPeople, grows => grows && problem.MustSeatEveryone);
        Limits = Array.ConvertAll(all, LimitOf);
        PublishedSections = FindPublishedSections();
        IsAvoidable = FindAvoidable();
        ExpectSectionsToFill();
        Workloads = WorkloadData.Of(this);
        LooksInARepairStep = (int)Domains.Select(domain => domain.Length).DefaultIfEmpty().Average();
    }

    public new CourseProblem Problem { get; }

    public TimeCatalogue Catalogue { get; }

    public TimeList[] Times { get; }

    /// <summary>How many periods each event lasts.</summary>
    public int[] Lengths { get; }

    public Walks Walks { get; }

    public VenueLists VenueLists { get; }

    public VenueList[] Venues { get; }

    public Closures RoomClosures { get; }

    public RoomPrices RoomPrices { get; }

    /// <summary>Who could teach each event.</summary>
    public int[][] Teachers { get; }

    /// <summary>By teacher, the events that have them whatever the timetable.</summary>
    public int[][] AlwaysTaughtBy { get; }

    public TeacherPrices TeacherPrices { get; }

    public Links Links { get; }

    public SetRule[][] SetRules { get; }

    /// <summary>Null if there are no rules on anyone's days.</summary>
    public WorkloadData? Workloads { get; }

    /// <summary>For one person with two events at once.</summary>
    public long ClashCost { get; }

    public bool ForbidsClashes => ClashCost == ForbiddenClash;

    public long MissingSeatCost { get; }

    /// <summary>Null if students' days cost nothing.</summary>
    public DayPrices? DayPrices { get; }

    /// <summary>For each student, the events that they attend whatever the timetable.</summary>
    public int[][] FixedEvents { get; }

    /// <summary>For each event, the people who attend it whatever the timetable.</summary>
    public int[] FixedPeople { get; }

    /// <summary>For each student.</summary>
    public Request[][] Requests { get; }

    /// <summary>For each event; -1 if it has none.</summary>
    public int[] CourseOf { get; }

    /// <summary>Whether each event is a section that needs a seat for everyone who is put in it.</summary>
    public bool[] GrowsWithItsPeople { get; }

    /// <summary>Likewise, where missing seats are not just a cost.</summary>
    public bool[] MustSeatItsPeople { get; }

    /// <summary>The most people that each event takes, by its limit and its largest rooms.</summary>
    public int[] Limits { get; }

    /// <summary>
    /// How many of each student's people were published in each section. Null unless sections are being mended.
    /// </summary>
    public Dictionary<(int Student, int Section), int>? PublishedSections { get; }

    /// <summary>Whether each event is a section that some of its students could exchange for another.</summary>
    public bool[] IsAvoidable { get; }

    public override bool CarriesBreaches => Workloads?.All.Exists(regime => regime.Limits.Any(limit => limit.IsPriced)) ?? false;

    public override int LooksInARepairStep { get; }

    /// <summary>Whether a price includes a <see cref="ForbiddenClash"/>, whatever else it saves.</summary>
    public static bool HoldsAForbiddenClash(long price) => price >= ForbiddenClash / 2;

    /// <summary>Whether two events have times at which one person could not go from one to the other at ease.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayComeNear(int e, int other) => hulls.At(e).IsWithin(hulls.At(other), Walks.Reach);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasOtherTimes(int e) => Domains.At(e).Length > 1;

    /// <summary>That of its cheapest time and its cheapest venue, wherever the others are. It has at least one of each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long LeastCost(int e) => Times.At(e).LeastCost + Venues.At(e).Costs[0];

    /// <summary>Whether some of those who attend two events could exchange one of them for another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool CanMendAClash(int e, int other) => IsAvoidable.At(e) | IsAvoidable.At(other);

    /// <summary>What one student pays for two events that do not overlap, with a walk and some minutes between them.</summary>
    public long CostOfHurrying(Walk walk, int gap, int sharedDays) =>
        (gap < walk.Minutes && !ForbidsClashes ? ClashCost : 0) + (walk.StudentCost(gap) * int.PopCount(sharedDays));

    /// <summary>A period's place in an event's <see cref="TimeList"/>; negative if it is not there.</summary>
    public int OptionOf(int e, int period) => Domains[e].AsSpan().BinarySearch(period);

    public override bool Allows(int e, int period) => OptionOf(e, period) >= 0;

    public override ReadOnlySpan<int> PeriodsOverlapping(int e, int other, int otherPeriod)
    {
        var otherTime = Times[other].Times[OptionOf(other, otherPeriod)];
        var times = Times[e].Times;
        var overlapping = new List<int>();
        for (var option = 0; option < times.Length; option++)
        {
            if (times[option].IsWithin(otherTime, 0))
            {
                overlapping.Add(Domains[e][option]);
            }
        }

        return overlapping.ToArray();
    }

    public override ReadOnlySpan<int> EventsTiedTo(int e) => Links.Tied[e];

    public override ImmutableArray<int> RoomChoices(int e) => [];

    public override Board NewBoard() => Load(Timetable.Empty(Problem));

    /// <summary>It also keeps what it can of the timetable's sectioning, and finds sections for everyone who has none.</summary>
    public override Board Load(Timetable timetable)
    {
        var board = new GeneralBoard(this, timetable.Sectioning);
        Restore(board, timetable);
        new FirstSectioning(board).Complete(mayUnplace: true);
        return board;
    }

    private int LimitOf(int e)
    {
        var limit = Problem.CourseEvents[e].Limit ?? int.MaxValue;
        var seats = Venues[e].Venues.Select(venue => venue.Seats).DefaultIfEmpty(int.MaxValue).Max();
        return MustSeatItsPeople[e] ? (int)Math.Min(limit, seats) : limit;
    }

    private Dictionary<(int Student, int Section), int>? FindPublishedSections()
    {
        var stillWanted =
            from part in Problem.Published?.Timetable.Sectioning ?? []
            from e in part.Sections
            where Problem.CourseEvents[e].IsSection && Requests[part.Student].Any(request => request.Course == CourseOf[e])
            select (Key: (part.Student, e), part.People);
        var published = stillWanted.AggregateBy(place => place.Key, 0, (people, place) => people + place.People).ToDictionary();
        return published.Count == 0 ? null : published;
    }

    private bool[] FindAvoidable()
    {
        var isAvoidable = new bool[Events];
        foreach (var request in Requests.SelectMany(requests => requests).Distinct())
        {
            foreach (var (e, ways) in request.Ways.SelectMany(way => way.Chosen).CountBy(e => e))
            {
                isAvoidable[e] |= ways < request.Ways.Length;
            }
        }

        return isAvoidable;
    }

    /// <summary>For ordering and prices, a section's size is what it would have if people took all ways alike.</summary>
    private void ExpectSectionsToFill()
    {
        var expected = new double[Events];
        var takers =
            from student in Enumerable.Range(0, Requests.Length)
            from request in Requests[student]
            select (Request: request, People: Problem.HeadCount(student));
        foreach (var (request, people) in takers.AggregateBy(taker => taker.Request, 0.0, (sum, taker) => sum + taker.People))
        {
            foreach (var e in request.Ways.SelectMany(way => way.Chosen))
            {
                expected[e] += people / request.Ways.Length;
            }
        }

        for (var e = 0; e < Events; e++)
        {
            Sizes[e] = Math.Max(Sizes[e], (int)Math.Min(FixedPeople[e] + expected[e], Limits[e]));
        }
    }
}
