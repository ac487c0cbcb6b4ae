using Timetabling.Formats.Calendars;
using Timetabling.Formats.Tables.Writing;
using Timetabling.Model;
using Timetabling.Model.Office;

namespace Timetabling.Formats.Exams;

/// <summary>An exam timetable as rows to write: one for each exam in each of its rooms, or for each of its students.</summary>
internal sealed class ExamSheets : Sheets
{
    // A little under what a workbook's cell holds. A room whose list of seats is longer has further rows.
    private const int LongestSeatList = 32_000;

    private readonly ExamProblem problem;
    private readonly Timetable timetable;
    private readonly WriteOptions options;
    private readonly ListFilter filter;
    private readonly SeatingPlan plan;

    /// <param name="timetable">With its seats and duties settled.</param>
    public ExamSheets(ExamProblem problem, Instance instance, Timetable timetable, WriteOptions options)
        : base(instance, timetable, options)
    {
        this.problem = problem;
        this.timetable = timetable;
        this.options = options;
        plan = new SeatingPlan(problem, timetable);
        filter = new ListFilter(
            Room,
            options.Department,
            Find(options.Student, "student", problem.Students),
            Find(options.Invigilator, "invigilator", problem.Invigilators.Select(one => one.Id))
        );
    }

    public override View[] Views =>
        options.Invigilator is not null ? [View.Invigilator]
        : problem.Invigilators.IsEmpty || options.Student is not null ? [View.Event, View.Room, View.Student]
        : [View.Event, View.Room, View.Student, View.Invigilator];

    private OfficeLists Lists => field ??= new OfficeLists(problem, timetable, filter);

    public override OutputTable Table(View view) =>
        view switch
        {
            _ when view == View.Invigilator || options.Invigilator is not null =>
                DutyTable.Written(problem, timetable, Lists, isWhole: options is { Invigilator: null, Student: null }),
            View.Student => ByStudent(),
            View.Room => ByExam("by room", Lines().OrderBy(line => line.Room ?? int.MaxValue), isMaster: false),
            _ => ByExam("result", Lines(), isMaster: !options.IsPartial),
        };

    public override OfficeList List(ListKind kind) => Lists.Of(kind);

    public override IEnumerable<Appointment> Appointments() =>
        options.Invigilator is null && options.View != View.Invigilator
            ? ExamCalendar.Of(problem, timetable, Lines())
            : ExamCalendar.OfDuties(problem, Lists.Duties());

    /// <summary>Those that were asked for. One student's are of their own papers.</summary>
    private IEnumerable<ExamLine> Lines() =>
        filter.Student is { } student
            ? Events.Where(e => problem.Exams[e].Students.Contains(student))
                .SelectMany(OfCandidates)
                .OrderBy(line => line.Paper?.Time.From ?? long.MaxValue)
            : Events.SelectMany(OfRooms).Where(line => (Room ?? line.Room) == line.Room);

    private IEnumerable<ExamLine> OfRooms(int e) =>
        timetable[e] is { Rooms.IsEmpty: false } at
            ? at.Rooms.Select(seating => new ExamLine(e, seating.Room, seating.Students) { Party = seating.Party })
            : [new ExamLine(e, null, problem.Exams[e].Size)];

    /// <summary>A line for each of an exam's students who was asked for, with the exam under their own code.</summary>
    private IEnumerable<ExamLine> OfCandidates(int e)
    {
        var exam = problem.Exams[e];
        var papers = plan.PapersOf(e).ToDictionary(paper => paper.Student, paper => (Paper?)paper);
        var headCounts = OfRooms(e).ToLookup(line => line.Room, line => line.HeadCount);
        var students = filter.Student is { } only ? exam.Students.RemoveAll(one => one != only) : exam.Students;
        return from listed in exam.AsEnrolled(students)
               from student in listed.Students
               let paper = papers.GetValueOrDefault(student)
               where (Room ?? paper?.Room) == paper?.Room
               select new ExamLine(e, paper?.Room, headCounts[paper?.BookedRoom].Sum())
               {
                   Enrolled = listed.Exam,
                   Student = student,
                   Paper = paper,
               };
    }

    /// <summary>A line for each room's places that no student has, and for an exam that has no students at all.</summary>
    private IEnumerable<ExamLine> OfSparePlaces(int e)
    {
        var seated = (timetable[e]?.Seats ?? []).ToLookup(seat => (int?)seat.Room);
        return from room in OfRooms(e).GroupBy(line => line.Room)
               let spare = room.Sum(line => line.HeadCount) - seated[room.Key].Count()
               where filter.Student is null && (Room ?? room.Key) == room.Key
               where room.Key is null ? problem.Exams[e].Students.IsEmpty : spare > 0 || !seated.Contains(room.Key)
               select new ExamLine(e, room.Key, spare);
    }

    /// <param name="isMaster">Whether it is the whole timetable, from which seats and duties are read back.</param>
    private OutputTable ByExam(string name, IEnumerable<ExamLine> lines, bool isMaster)
    {
        List<OutputColumn> more =
        [
            .. filter.Student is null ? [] : OwnColumns(),
            .. If(
                filter.Student is null && problem.HasCandidatesApart,
                ExamResult.PartyName.Name,
                line => problem.Exams[line.Exam].NameOf(line.Party)
            ),
            .. If(isMaster && !problem.Invigilators.IsEmpty, ExamResult.Staff.Name, StaffOf),
            .. If(isMaster && problem.NeedsRooms, ExamResult.SeatList.Name, line => PackedCells.Join(line.Seats)),
        ];
        return TableOf(name, isMaster ? lines.SelectMany(WithSeats) : lines, hasHeadCount: true, more);
    }

    private OutputTable ByStudent()
    {
        var ranks = IdOrder.Ranks(problem.Students);
        var lines = Events
            .SelectMany(e => OfSparePlaces(e).Concat(OfCandidates(e)))
            .OrderBy(line => (line.Student is { } student ? ranks[student] : -1, line.Paper?.Time.From ?? long.MaxValue));
        Contact ContactOf(ExamLine line) => line.Student is { } student ? problem.ContactOf(student) : default;

        List<OutputColumn> more =
        [
            .. OwnColumns(),
            .. If(problem.Contacts.Any(contact => contact.Name != ""), "name", line => ContactOf(line).Name),
            .. If(problem.Contacts.Any(contact => contact.Email != ""), "email", line => ContactOf(line).Email),
            .. If(
                filter.Student is null && Events.SelectMany(OfSparePlaces).Any(line => line.HeadCount > 0),
                ExamResult.SparePlaces.Name,
                line => line.Student is null ? line.HeadCount : null
            ),
        ];
        return TableOf("by student", lines, hasHeadCount: false, more);
    }

    /// <summary>
    /// What differs between the candidates of one room. A paper in turn also has its exam's own start and room.
    /// </summary>
    private IEnumerable<OutputColumn> OwnColumns()
    {
        var hasTurns = plan.Turns.Exists(turn => (filter.Student ?? turn.Student) == turn.Student);
        return
        [
            .. If(problem.HasRealTimes, "end", line => line.Paper is { } paper ? OfficeWording.Clock(paper.Time.To) : null),
            new(ExamResult.SeatNumber.Name, line => line.Paper?.Number is > 0 and var number ? number : null),
            .. If(
                hasTurns,
                ExamResult.ExamStart.Name,
                line => line.Paper?.Turn is null ? null : $"{problem.Periods[timetable[line.Exam]!.Period].Start:HH:mm}"
            ),
            .. If(
                hasTurns,
                ExamResult.ExamRoom.Name,
                line => line.Paper is { Turn: not null, BookedRoom: { } room } ? problem.Rooms[room].Id : null
            ),
        ];
    }

    private static OutputColumn[] If(bool isWanted, string header, Func<ExamLine, object?> cell) =>
        isWanted ? [new(header, cell)] : [];

    private string StaffOf(ExamLine line)
    {
        var staff = timetable[line.Exam] is { } at && !problem.Exams[line.Exam].NeedsNoRoom
            ? Lists.StaffOf(at.Period, line.Room)
            : [];
        return PackedCells.Join(staff.Select(invigilator => PackedCells.Id(problem.Invigilators[invigilator].Id)));
    }

    private IEnumerable<ExamLine> WithSeats(ExamLine line)
    {
        var seats = (timetable[line.Exam]?.Seats ?? [])
            .Where(seat => seat.Room == line.Room && problem.Exams[line.Exam].PartyOf(seat.Student) == line.Party)
            .Select(seat => PackedCells.Seat(seat.Number, problem.Students[seat.Student]))
            .ToList();
        var inACell = Math.Max(1, LongestSeatList / (seats.Select(seat => seat.Length).DefaultIfEmpty().Max() + "; ".Length));
        return seats
            .Chunk(inACell)
            .Select(
                (some, i) => line with { Seats = some, HeadCount = some.Length + (i == 0 ? line.HeadCount - seats.Count : 0) }
            )
            .DefaultIfEmpty(line);
    }

    /// <param name="hasHeadCount">If not, it starts with the student.</param>
    /// <param name="more">They come last, so that the others keep their places whatever a session has.</param>
    private OutputTable TableOf(string name, IEnumerable<ExamLine> lines, bool hasHeadCount, List<OutputColumn> more)
    {
        T[] Either<T>(bool isWanted, T cell) => isWanted ? [cell] : [];

        object?[] Cells(ExamLine line)
        {
            var exam = line.Enrolled ?? problem.Exams[line.Exam];
            var period = timetable[line.Exam]?.Period;
            return
            [
                .. Either(!hasHeadCount, line.Student is { } student ? problem.Students[student] : ""),
                exam.Id,
                .. ResultPeriods.Cells(
                    problem,
                    period,
                    line.Paper is { Turn: not null } own ? OfficeWording.Clock(own.Time.From) : null
                ),
                line.Room is { } room ? problem.Rooms[room].Id : null,
                .. Either<object?>(hasHeadCount, line.HeadCount),
                exam.Title,
                exam.Minutes == 0 ? null : exam.Minutes,
                string.Join("; ", exam.Departments),
                string.Join("; ", exam.AlsoListedAs),
                .. ResultPeriods.LastCells(problem, period),
                line.Paper is { } paper ? problem.NoteOn(paper) : Note(line.Exam),
                .. more.Select(column => column.Cell(line)),
            ];
        }

        string[] header =
        [
            .. Either(!hasHeadCount, "student"),
            "exam",
            .. ResultPeriods.Header(problem),
            "room",
            .. Either(hasHeadCount, "students"),
            "title",
            "minutes",
            "department",
            "also_listed_as",
            .. ResultPeriods.LastHeader(problem),
            "note",
            .. more.Select(column => column.Header),
        ];
        return new OutputTable(name, header, lines.Select(Cells));
    }

    private sealed record OutputColumn(string Header, Func<ExamLine, object?> Cell);
}
