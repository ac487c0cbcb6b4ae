using Timetabling.Model.Definitions;
using Timetabling.Model.Rules;
using Timetabling.Model.Scoring;

namespace Timetabling.Model;

/// <summary>
/// What exam sessions and weekly courses have in common. Events, periods, rooms and students refer to each other by
/// their position in these lists.
/// </summary>
public abstract record Problem
{
    private protected Problem() { }

    /// <summary>In order of day, start and length; but see <see cref="Period.Pattern"/>.</summary>
    public required ImmutableArray<Period> Periods { get; init; }

    /// <summary>The students' ids.</summary>
    public required ImmutableArray<string> Students { get; init; }

    /// <summary>Empty when rooms are not being timetabled.</summary>
    public ImmutableArray<Room> Rooms { get; init; } = [];

    public ImmutableArray<ProblemRule> Rules { get; init; } = [];

    /// <summary>The timetable being mended, if any.</summary>
    public Published? Published { get; init; }

    /// <summary>The exams or the course events.</summary>
    public abstract ImmutableArray<Event> Events { get; }

    /// <summary>How many people the students come to.</summary>
    internal long People => Enumerable.Range(0, Students.Length).Sum(student => (long)HeadCount(student));

    /// <summary>What users call one of <see cref="Events"/>.</summary>
    internal abstract string EventNoun { get; }

    internal abstract ProblemTypes Type { get; }

    /// <summary>Whether its periods are times of the week, held again and again, rather than dates.</summary>
    internal abstract bool RepeatsWeekly { get; }

    /// <summary>Whether its periods have days and times of day. Those of some benchmarks have only numbers.</summary>
    internal virtual bool HasRealTimes => true;

    /// <summary>Whether every event must be given a room. An exam session with no rooms is given periods alone.</summary>
    internal abstract bool NeedsRooms { get; }

    /// <summary>Whether several events may be in one room at once, each taking some of its seats.</summary>
    internal abstract bool SharesRooms { get; }

    /// <summary>Whether an event's rooms must seat all its students, rather than pay for those without a seat.</summary>
    internal abstract bool MustSeatEveryone { get; }

    /// <summary>
    /// Whether a student may have two events at once if a hard rule holds them together: see <see cref="Sittings"/>.
    /// </summary>
    internal abstract bool AllowsJointSittings { get; }

    /// <summary>Whether a student's two events at once break a hard rule, rather than being a cost.</summary>
    internal virtual bool ForbidsStudentClashes => true;

    internal virtual bool HasPeriodPenalties => Periods.Any(period => period.Penalty > 0);

    internal virtual bool HasRoomPenalties => Rooms.Any(room => room.Penalty > 0);

    /// <summary>The teachers, of whom an exam session has none.</summary>
    internal virtual ImmutableArray<Teacher> AllTeachers => [];

    /// <summary>The courses, of which an exam session has none.</summary>
    internal virtual ImmutableArray<Course> AllCourses => [];

    /// <summary>The groups that are divided into parts, of which an exam session has none.</summary>
    internal virtual ImmutableDictionary<string, ImmutableArray<int>> AllCohorts => [];

    /// <summary>The costs that this type of problem can have.</summary>
    internal abstract IEnumerable<CostKind> Costs { get; }

    /// <summary>A period's day as users know it.</summary>
    public abstract string DayName(int period);

    /// <summary>A period as users know it, such as "Mon 09:00". Periods that start together are told apart by length.</summary>
    public virtual string PeriodName(int period)
    {
        bool StartsWithIt(int other) => other >= 0 && other < Periods.Length && ExtentOf(other).From == ExtentOf(period).From;

        var length = StartsWithIt(period - 1) || StartsWithIt(period + 1) ? $" for {Periods[period].Minutes} min" : "";
        return $"{DayName(period)} {Periods[period].Start:HH:mm}{length}";
    }

    public virtual Extent ExtentOf(int period) => Extent.Of(Periods[period].Day, Periods[period].Start, Periods[period].Minutes);

    /// <summary>The time that an event takes up if it starts in a period.</summary>
    public Extent ExtentOf(int e, int period) =>
        new(ExtentOf(period).From, ExtentOf(Math.Min(period + LengthOf(e), Periods.Length) - 1).To);

    internal virtual EventTime TimeOf(int e, int period) => new(ExtentOf(e, period), Periods[period].Day, Periods[period].Start);

    /// <summary>The periods that an event takes up if it starts in one.</summary>
    internal IEnumerable<int> Covered(int e, int period) =>
        Enumerable.Range(period, Math.Min(LengthOf(e), Periods.Length - period));

    /// <summary>The periods that an event might start in, in ascending order. It <see cref="FitsAt"/> no others.</summary>
    internal virtual IEnumerable<int> PossibleStarts(int e) => Enumerable.Range(0, Periods.Length);

    /// <summary>Whether a period is on offer to an event, whether or not there is time for it there.</summary>
    internal bool IsOffered(int e, int period) => ListedTimePenalty(e, period) is not null;

    /// <summary>What an event's own list of times asks for a period; null if the period is not on offer to it.</summary>
    internal virtual int? ListedTimePenalty(int e, int period) => 0;

    /// <summary>What an event's own list of rooms asks for a room; null if it has such a list, and that lacks the room.</summary>
    internal virtual int? ListedRoomPenalty(int e, int room) => 0;

    /// <summary>The seats that an event's rooms must have between them. A section needs more for each person put in it.</summary>
    internal virtual int SeatsNeeded(int e) => Events[e].Size;

    /// <summary>Whether a period is on offer to an event, and there is time for it if it starts there.</summary>
    internal abstract bool FitsAt(int e, int period);

    /// <summary>How many periods an event lasts.</summary>
    internal virtual int LengthOf(int e) => 1;

    internal virtual Weeks WeeksOf(int e) => Weeks.Every;

    /// <summary>
    /// Whether the events themselves have a week in common. Their periods may narrow that: see <see cref="TimeOf"/>.
    /// </summary>
    internal bool ShareAWeek(int e, int other) => WeeksOf(e).Meets(WeeksOf(other));

    /// <summary>
    /// The problem as a timetable's students know it, with each in the sections that the timetable gives them as if they had
    /// enrolled there. Events, periods, rooms and students keep their positions, so the timetable fits it too. The further parts
    /// of a divided group follow the other students. A problem with no sections is returned as it is.
    /// </summary>
    internal virtual Problem AsSectioned(Timetable timetable) => this;

    /// <summary>How many people one of <see cref="Students"/> stands for.</summary>
    internal virtual int HeadCount(int student) => 1;

    /// <summary>How many people an event's <see cref="Event.Students"/> come to.</summary>
    internal int PeopleIn(int e) => Events[e].Students.Sum(HeadCount);

    /// <summary>Each room in each period that a timetable uses it, with the events in it and their head counts.</summary>
    internal IEnumerable<IGrouping<(int Period, int Room), (int Event, int Students)>> Bookings(Timetable timetable) =>
        from placed in timetable.Placed
        from period in Covered(placed.Event, placed.At.Period)
        from seating in placed.At.Rooms
        group (placed.Event, seating.Students) by (period, seating.Room);

    internal bool Overlap(int period, int other) => ExtentOf(period).Overlaps(ExtentOf(other));

    /// <summary>As many of some periods as one person could attend, in order.</summary>
    internal List<int> InSuccession(IEnumerable<int> periods)
    {
        var chosen = new List<int>();
        foreach (var period in periods.OrderBy(p => ExtentOf(p).To))
        {
            if (chosen is not [.., var last] || ExtentOf(last).EndsBefore(ExtentOf(period)))
            {
                chosen.Add(period);
            }
        }

        return chosen;
    }

    /// <summary>The hard rules that this type of problem always has, and then its costs, applied to a timetable.</summary>
    internal abstract IEnumerable<Check> BuiltInChecks(Timetable timetable);

    /// <summary>The kinds of its rules and the costs that it pays: what a board must handle to be given it.</summary>
    internal IEnumerable<Definition> DefinitionsInUse() =>
        [.. Rules.Select(rule => rule.Kind).Distinct(), .. Costs.Where(cost => cost.IsPaidIn(this))];

    /// <summary>Its rules on two events, of one kind or of all.</summary>
    internal IEnumerable<Pair> Pairs(PairKind? kind = null) =>
        from rule in Rules
        where kind is null ? rule.Kind is PairKind : rule.Kind == kind
        select rule as Pair ?? ((PairRule)rule).AsPair();

    /// <summary>The events that a hard rule pins to their periods.</summary>
    internal HashSet<int> PinnedEvents() => [.. Rules.OfType<PinnedPeriod>().Where(pin => pin.IsHard).Select(pin => pin.Event)];

    /// <summary>For each student, the events they attend, in ascending order.</summary>
    internal int[][] EventsByStudent()
    {
        var events = Events;
        var counts = new int[Students.Length];
        foreach (var held in events)
        {
            foreach (var student in held.Students)
            {
                counts[student]++;
            }
        }

        var attended = Array.ConvertAll(counts, count => new int[count]);
        for (var e = events.Length - 1; e >= 0; e--)
        {
            foreach (var student in events[e].Students)
            {
                attended[student][--counts[student]] = e;
            }
        }

        return attended;
    }

    /// <summary>The students, gathered by the events that they attend, in order of the first of each.</summary>
    internal List<Classmates> StudentsAlike()
    {
        var groups = new List<Classmates>();
        var byEvents = new Dictionary<int[], Classmates>(new SameNumbers());
        foreach (var (student, events) in EventsByStudent().Index())
        {
            if (!byEvents.TryGetValue(events, out var group))
            {
                group = new Classmates(events, []);
                byEvents[events] = group;
                groups.Add(group);
            }

            group.Students.Add(student);
        }

        return groups;
    }
}
