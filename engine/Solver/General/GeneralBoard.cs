using Timetabling.Model;
using Timetabling.Solver.Boards;
using Timetabling.Solver.General.Moves;
using Timetabling.Solver.General.Students;
using Timetabling.Solver.General.Workloads;

namespace Timetabling.Solver.General;

/// <summary>
/// The board for courses whose events choose from their own times and rooms, and whose students choose sections.
/// </summary>
/// <remarks>Every change goes through its <see cref="Draft"/>, which can undo it.</remarks>
internal sealed class GeneralBoard : Board
{
    private readonly Place[] keptPlaces;
    private readonly int[] keptHeadCounts;

    // Null unless there are rules on someone's days.
    private readonly Breaches? breaches;

    /// <summary>It has no event placed, and only the given sectioning.</summary>
    public GeneralBoard(GeneralData data, ImmutableArray<Sectioning> sectioning)
        : base(data)
    {
        Data = data;
        Layout = new Layout(data);
        Roster = new Roster(data, sectioning);
        var diaries = data.DayPrices is { } prices ? new Diaries(data, prices, Layout, Roster) : null;
        var workloads = data.Workloads is null ? null : new WorkloadBook(data, Layout, Roster);
        if (workloads is not null)
        {
            breaches = new Breaches(data.Workloads!, workloads);
            WorkloadPricer = new WorkloadPricer(data, Layout, workloads, breaches);
            var anyHasRooms = data.Workloads!.All.Exists(regime => regime.LimitOnRooms is not null);
            Neighbours = anyHasRooms ? new Neighbours(data, Layout, workloads) : null;
        }

        Pricer = new PlacePricer(data, Layout, Roster, diaries, WorkloadPricer);
        Chooser = new PlaceChooser(data, Layout, Pricer, WorkloadPricer);
        WayPricer = new WayPricer(data, Layout, Roster, diaries, WorkloadPricer);
        Draft = new Draft(this, diaries, workloads, breaches);
        keptPlaces = [.. Layout.Places];
        keptHeadCounts = [.. Roster.HeadCounts];
        Cost = data.TeacherPrices.OfEmptyWeek
            + data.SetRules.SelectMany(rules => rules).Distinct().Sum(rule => rule.Cost(Layout.Times))
            + CostOfCoursesWithNoLectures()
            + CostOfSectionsLeft();
    }

    public new GeneralData Data { get; }

    public Layout Layout { get; }

    public Roster Roster { get; }

    public PlacePricer Pricer { get; }

    public PlaceChooser Chooser { get; }

    public WayPricer WayPricer { get; }

    /// <summary>Null unless there are rules on someone's days.</summary>
    public WorkloadPricer? WorkloadPricer { get; }

    /// <summary>Null unless some of those depend on rooms.</summary>
    public Neighbours? Neighbours { get; }

    public Draft Draft { get; }

    /// <summary>They can, but with so many times and rooms it would cost far more to follow than ordering gains by it.</summary>
    public override bool RoomsClosePeriods => false;

    /// <summary>By hard rules, by a teacher whom it may be given, and by the students who have been put in both.</summary>
    public override IEnumerable<int> OthersKeptApartFrom(int e)
    {
        var byRules = from link in Data.Links.Gaps[e] where link is { Weight: Blocked, Minutes: 0 } select link.Other;
        var byTeachers = Data.Teachers[e].SelectMany(teacher => Data.AlwaysTaughtBy[teacher]);
        return byRules.Concat(byTeachers).Concat(Data.ForbidsClashes ? Roster.Shared[e].Others.ToArray() : []);
    }

    public override bool IsOpen(int e, int period)
    {
        var option = Data.OptionOf(e, period);
        if (option < 0 || Pricer.OfTime(e, option, inTheWay: null) == Blocked)
        {
            return false;
        }

        ref readonly var time = ref Data.Times[e].Times[option];
        foreach (var teacher in Data.Problem.CourseEvents[e].FixedTeachers)
        {
            if (!Layout.OfTeacher[teacher].Admit(time, Layout.Times, inTheWay: null))
            {
                return false;
            }
        }

        return true;
    }

    public override long CostOfPlacing(int e, int period, long limit = Blocked) =>
        Data.OptionOf(e, period) is >= 0 and var option ? Chooser.Cheapest(e, option, limit, out _) : Blocked;

    public override bool TryPlace(int e, int period) =>
        Data.OptionOf(e, period) is >= 0 and var option && TryPut(e, Chooser.Cheapest(e, option, Blocked, out var place), place);

    public override Placement PlacementOf(int e) => PlacementOf(e, Layout.Places[e], Roster.HeadCounts[e]);

    public override bool TryRestore(int e, Placement at)
    {
        var option = Data.OptionOf(e, at.Period);
        var held = Data.Problem.CourseEvents[e];
        var chosen = at.Teachers.Select(teacher => held.Teachers.IndexOf(teacher)).Where(index => index >= 0).Distinct().ToList();
        var isStaffed = chosen.Count == held.TeachersNeeded && at.Teachers.Length == chosen.Count;
        if (option < 0 || !isStaffed || Data.VenueLists.Of(e, at) is not { } venue)
        {
            return false;
        }

        var teachers = chosen.Aggregate(0UL, (set, index) => set | (1UL << index));
        var place = new Place(option, venue, Data.VenueLists.CostOf(e, venue), teachers);
        var hasSeats = !Data.Problem.MustSeatEveryone || venue.Seats >= Data.Problem.SeatsNeeded(e);
        return hasSeats && TryPut(e, Pricer.Of(e, place, isKnownToFit: false), place);
    }

    public override void Remove(int e)
    {
        Draft.Lift(e);
        Draft.Commit();
    }

    public override bool FindBlockers(int e, int period, Blockers blockers, long limit) =>
        Chooser.FindBlockers(e, Data.OptionOf(e, period), blockers, limit);

    public override T Search<T>(ISearch<T> search, UnplacedPrices prices) => search.Run(new GeneralMoves(this, prices));

    public override ImmutableArray<int> RepairBreaches(
        SearchSegment segment,
        double until,
        ImmutableArray<int> learned,
        ulong seed
    ) => Data.CarriesBreaches ? new BreachRepair(this, breaches!).Run(segment, until, learned, seed) : learned;

    public override string? BreachAround(int e) =>
        (
            from load in breaches?.Workloads ?? []
            where load.Has(e)
            from limit in load.Regime.Limits.Where((_, index) => load.Settled[index] > 0)
            select limit.Rule.Describe(Data.Problem, load.Regime.Owner)
        ).FirstOrDefault();

    public override void Keep()
    {
        base.Keep();
        Layout.Places.CopyTo(keptPlaces, 0);
        Roster.HeadCounts.CopyTo(keptHeadCounts, 0);
        Roster.Keep();
    }

    public override Timetable Kept() => base.Kept() with { Sectioning = Roster.Kept() };

    /// <summary>For the draft, when its changes are to stand.</summary>
    internal void Record(int e)
    {
        ref readonly var place = ref Layout.Places[e];
        var period = place.IsSomewhere ? Data.Times[e].Periods[place.Option] : Nowhere;
        if (period != PeriodOf[e])
        {
            RecordPeriod(e, period);
        }
    }

    /// <inheritdoc cref="Record"/>
    internal void Charge(long change)
    {
        Cost += change - (breaches?.Settle() ?? 0);
        BreachCount = breaches?.Count ?? 0;
    }

    protected override Placement KeptPlacement(int e, int period) => PlacementOf(e, keptPlaces[e], keptHeadCounts[e]);

    private bool TryPut(int e, long cost, in Place place)
    {
        if (cost != Blocked)
        {
            Draft.Put(e, place, cost);
            Draft.Commit();
        }

        return cost != Blocked;
    }

    /// <summary>Its rooms are filled in turn, and the last takes whoever is left.</summary>
    private Placement PlacementOf(int e, Place place, int headCount)
    {
        var held = Data.Problem.CourseEvents[e];
        var waiting = held.IsSection ? held.Seats ?? headCount : held.Size;
        var rooms = place.Venue.Rooms;
        var seatings = new Seating[rooms.Length];
        for (var i = 0; i < rooms.Length; i++)
        {
            var seated = i == rooms.Length - 1 ? waiting : Math.Min(waiting, Data.Problem.Rooms[rooms[i]].Seats);
            seatings[i] = new Seating(rooms[i], seated);
            waiting -= seated;
        }

        return new Placement(Data.Times[e].Periods[place.Option], [.. seatings])
        {
            Teachers = [.. held.Teachers.Where((_, index) => ((place.Teachers >> index) & 1) != 0).Order()],
        };
    }

    private long CostOfCoursesWithNoLectures()
    {
        var lectures = Data.Problem.Lectures();
        var empty = Data.Problem.Courses.Where((_, course) => !lectures.Contains(course));
        return empty.Sum(course => (long)course.MinDays) * (Data.Problem.Weights.WorkingDays ?? 0);
    }

    private long CostOfSectionsLeft()
    {
        if (Data.PublishedSections is not { } published)
        {
            return 0;
        }

        var away = new Dictionary<(int, int), int>(published);
        Roster.Keep();
        foreach (var part in Roster.Kept())
        {
            foreach (var e in part.Sections.Where(e => away.ContainsKey((part.Student, e))))
            {
                away[(part.Student, e)] -= part.People;
            }
        }

        return away.Values.Sum(people => (long)Math.Max(0, people)) * Data.Problem.Published!.PersonChangeCost;
    }
}
