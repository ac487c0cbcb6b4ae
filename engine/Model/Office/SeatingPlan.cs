namespace Timetabling.Model.Office;

/// <summary>One candidate's sitting of one exam: where they really are, and their own time.</summary>
/// <param name="Period">That of the sitting which they are part of. For a paper in turn, it is that of the first.</param>
/// <param name="Number">Of their seat; 0 if they have none.</param>
internal readonly record struct Paper(int Student, int Exam, int Period, int? Room, int Number, Extent Time)
{
    /// <summary>The room in whose head count they are. It differs only for a paper in turn.</summary>
    public int? BookedRoom { get; init; }

    /// <summary>Null unless they have other papers at the same time.</summary>
    public Turn? Turn { get; init; }
}

/// <summary>One room in one period; or, in a session without rooms, all of a period.</summary>
/// <param name="Time">Until its last candidate stops writing.</param>
/// <param name="Held">That, and the whole of its period.</param>
/// <param name="Needed">How many invigilators it should have.</param>
internal sealed record RoomSitting(
    int Period,
    int? Room,
    ImmutableArray<(int Exam, Seating Seating)> Parties,
    Extent Time,
    Extent Held,
    int Needed
)
{
    public long People => Parties.Sum(party => (long)party.Seating.Students);

    public IEnumerable<int> Exams => Parties.Select(party => party.Exam).Distinct();
}

/// <summary>An exam timetable as its candidates and invigilators meet it, with the seats that it has.</summary>
internal sealed class SeatingPlan
{
    /// <summary>Regulations commonly ask for one invigilator to about this many candidates.</summary>
    private const int UsualStudentsPerInvigilator = 30;

    private readonly ExamProblem problem;
    private readonly Timetable timetable;
    private readonly Dictionary<(int Exam, int Student), (Turn Turn, Extent Time)> inTurn;
    private readonly Dictionary<int, Dictionary<int, Seat>> seatsOfHomes;

    public SeatingPlan(ExamProblem problem, Timetable timetable)
    {
        this.problem = problem;
        this.timetable = timetable;
        Turns = Turn.AllIn(problem, timetable);
        inTurn = Turns
            .SelectMany(turn => turn.Papers, (turn, paper) => (turn, paper))
            .ToDictionary(one => (one.paper.Exam, one.turn.Student), one => (one.turn, one.paper.Time));
        seatsOfHomes = Turns.Select(turn => turn.Home).Distinct().ToDictionary(home => home, SeatsByStudent);
    }

    public List<Turn> Turns { get; }

    /// <summary>In order of period and room.</summary>
    public List<RoomSitting> Sittings => field ??= FindSittings();

    /// <summary>One for each of an exam's students; none if it is unplaced.</summary>
    public IEnumerable<Paper> PapersOf(int e)
    {
        var seats = SeatsByStudent(e);
        return timetable[e] is null ? [] : problem.Exams[e].Students.Select(student => PaperOf(e, student, seats));
    }

    public IEnumerable<Paper> AllPapers() => Enumerable.Range(0, problem.Exams.Length).SelectMany(PapersOf);

    /// <summary>The paper whose seat they keep.</summary>
    public Paper FirstPaperOf(Turn turn) => PaperOf(turn.Home, turn.Student, seatsOfHomes[turn.Home]);

    private Dictionary<int, Seat> SeatsByStudent(int e) =>
        (timetable[e]?.Seats ?? []).DistinctBy(seat => seat.Student).ToDictionary(seat => seat.Student);

    private Paper PaperOf(int e, int student, Dictionary<int, Seat> seats)
    {
        Seat? booked = seats.TryGetValue(student, out var own) ? own : null;
        if (inTurn.TryGetValue((e, student), out var found))
        {
            // A late entry to the first paper has no seat in it yet, and was told this one.
            var kept = seatsOfHomes[found.Turn.Home].TryGetValue(student, out var first) ? first : booked;
            return new Paper(student, e, timetable[found.Turn.Home]!.Period, kept?.Room, kept?.Number ?? 0, found.Time)
            {
                BookedRoom = booked?.Room,
                Turn = found.Turn,
            };
        }

        var period = timetable[e]!.Period;
        var start = problem.HoursOf(period).From;
        var time = new Extent(start, start + problem.MinutesOf(problem.EntryOf(e, period, student)));
        return new Paper(student, e, period, booked?.Room, booked?.Number ?? 0, time) { BookedRoom = booked?.Room };
    }

    private List<RoomSitting> FindSittings()
    {
        var withLateEnds = Enumerable
            .Range(0, problem.Exams.Length)
            .Where(e => !problem.Exams[e].Arrangements.IsEmpty)
            .Union(inTurn.Keys.Select(paper => paper.Exam));
        var lastEnds = withLateEnds
            .SelectMany(PapersOf)
            .Where(paper => !problem.Exams[paper.Turn?.Home ?? paper.Exam].NeedsNoRoom)
            .AggregateBy(paper => (paper.Period, paper.Room), 0L, (last, paper) => Math.Max(last, paper.Time.To))
            .ToDictionary();
        var ratio = problem.Weights.StudentsPerInvigilator is > 0 and var given ? given : UsualStudentsPerInvigilator;
        RoomSitting Of(int period, int? room, ImmutableArray<(int Exam, Seating Seating)> parties)
        {
            var hours = problem.HoursOf(period);
            var usualEnd = hours.From + parties.Max(party => problem.MinutesOf(new Entry(party.Exam, period)));
            var end = Math.Max(usualEnd, lastEnds.GetValueOrDefault((period, room)));
            var held = problem.Timing == Timing.Real ? hours with { To = Math.Max(hours.To, end) } : problem.ExtentOf(period);
            var needed = (parties.Sum(party => (long)party.Seating.Students) + ratio - 1) / ratio;
            return new RoomSitting(period, room, parties, hours with { To = end }, held, (int)needed);
        }

        return
        [
            .. from placed in timetable.Placed
               let exam = problem.Exams[placed.Event]
               from seating in problem.Rooms.IsEmpty && !exam.NeedsNoRoom ? [new Seating(0, exam.Size)] : placed.At.Rooms
               group (placed.Event, seating) by (placed.At.Period, seating.Room) into sitting
               orderby sitting.Key
               select Of(sitting.Key.Period, problem.Rooms.IsEmpty ? null : sitting.Key.Room, [.. sitting]),
        ];
    }
}
