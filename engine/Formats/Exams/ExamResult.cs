using Timetabling.Formats.Tables;
using Timetabling.Formats.Tables.Reading;
using Timetabling.Formats.Tables.Values;
using Timetabling.Model;
using Timetabling.Model.Office;
using static Timetabling.Formats.Tables.Columns;

namespace Timetabling.Formats.Exams;

/// <summary>Reads an exam timetable: a row for each room of each exam, or for each student of each exam.</summary>
/// <param name="isOutOfDate">
/// Whether the problem may have lost periods, rooms and people since, so that naming one is no fault.
/// </param>
internal sealed class ExamResult(ExamProblem problem, bool isOutOfDate)
{
    public static readonly Column PartyName = Column.Optional("arrangement");
    public static readonly Column SeatList = Column.Optional("seating");
    public static readonly Column Staff = Column.Optional("invigilators", "invigilator");
    public static readonly Column SeatNumber = Column.Optional("seat", "seat_no seat_number");
    public static readonly Column SparePlaces = Column.Optional("spare_places");
    public static readonly Column ExamStart = Column.Optional("exam_start");
    public static readonly Column ExamRoom = Column.Optional("exam_room");

    private static readonly Column HeadCount = Column.Optional("students", "head_count candidates count");
    private static readonly Column Student = Column.Optional("student", "student_id");

    private readonly IdIndex rooms = new("room", problem.Rooms.Select(room => room.Id));
    private readonly IdIndex invigilators = InvigilatorTable.Index(problem);
    private readonly ResultPlacements placements = new(problem);
    private readonly HashSet<Duty> duties = [];
    private readonly HashSet<int>?[] unseated = new HashSet<int>?[problem.Exams.Length];

    public static Schema Schema { get; } =
        new(
            "result",
            "results timetable byexam",
            [
                ExamId,
                .. ResultPeriods.Columns,
                ResultRoom,
                HeadCount,
                Student,
                PartyName,
                SeatList,
                Staff,
                SeatNumber,
                SparePlaces,
                ExamStart,
                ExamRoom,
            ]
        )
        {
            IsEssential = true,
            IsResult = true,
            Codes = [ExamId],
            Harmless = [.. Names.Keys("title minutes department also_listed_as note end day name email")],
        };

    private RoomAccess Access => field ??= new RoomAccess(problem);

    private IdIndex Students => field ??= new IdIndex("student", problem.Students);

    public Timetable Read(Book book)
    {
        var table = book.Only(Schema);
        var periods = new ResultPeriods(problem, table, book.Options.DateOrder, isOutOfDate);
        if (periods.HasTimes)
        {
            RoomTable.ExpectRoomsIn(table!, problem);
        }

        var exams = ExamList.IndexOf(problem.Exams);
        var isByStudent = table is not null && table.Has(Student) && !table.Has(HeadCount);
        foreach (var row in periods.Rows)
        {
            var named = row.Require(ExamId) ? exams.Named(row, ExamId, "so it is left out") : [];
            if (named.Count > 1 && !row.IsBlank(HeadCount))
            {
                row.Fault(HeadCount, "cannot be shared between several exams. Give each exam a row, or clear the cell.");
                continue;
            }

            foreach (var e in named)
            {
                var start = row.IsBlank(ExamStart) ? ResultPeriods.At : ExamStart;
                if (periods.Of(row, problem.Exams[e].Minutes, start) is not { } period)
                {
                    break;
                }

                if (placements.TryPut(e, period, row, ExamId))
                {
                    ReadPlace(row, e, period, isByStudent);
                }
            }
        }

        var timetable = placements.ToTimetable() with { Duties = DutyTable.InOrder(duties) };
        timetable = isByStudent || isOutOfDate || book.Faults.Any ? timetable : WithoutWhatCannotStand(timetable, table!);
        book.Close();
        return timetable;
    }

    /// <summary>
    /// Whoever moves an exam by hand leaves its seats and invigilators to us, so those are mended and not faulted.
    /// </summary>
    private Timetable WithoutWhatCannotStand(Timetable timetable, Table table)
    {
        static int Numbered(Timetable of) => of.Placed.Sum(placed => placed.At.Seats.Count(seat => seat.Number > 0));

        var sound = timetable.HasSeats || !timetable.Duties.IsEmpty ? ExamOffice.Sound(problem, timetable) : timetable;
        var seats = Numbered(timetable) - Numbered(sound);
        var lost = timetable.Duties.Length - sound.Duties.Length;
        if (seats + lost > 0)
        {
            table.Faults.Warn(
                $"{table.Place}: {seats:N0} of its seats and {lost:N0} of its duties cannot stand as it now is, "
                    + "and are given anew. To keep the new ones, write it again with timetable seat."
            );
        }

        return sound;
    }

    private void ReadPlace(Row row, int e, int period, bool isByStudent)
    {
        // A paper that is sat in turn is counted in its exam's room, wherever its candidate stays.
        var column = row.IsBlank(ExamStart) ? ResultRoom : ExamRoom;
        var room = problem.Rooms.IsEmpty ? null : RoomTable.RoomOf(row, rooms, isOutOfDate, column);
        if (room is not null || problem.Rooms.IsEmpty)
        {
            ReadDuties(row, period, room);
        }

        if (room is { } known && isByStudent)
        {
            ReadCandidate(row, e, known, isInTheRoom: column == ResultRoom || row.Text(ExamRoom) == row.Text(ResultRoom));
        }
        else if (room is { } inRoom)
        {
            if (PartyIn(row, e, ReadSeats(row, e, inRoom)) is { } party)
            {
                placements.Count(e, inRoom, party, row.Whole(HeadCount, 0, Limits.Students));
            }
        }
    }

    /// <summary>
    /// Where nobody in the exam has the row's arrangement any more, it is that which the row's candidates have now; or null.
    /// </summary>
    private int? PartyIn(Row row, int e, List<int> seated)
    {
        var party = problem.Exams[e].PartyNamed(row.Text(PartyName));
        if (party is null && !isOutOfDate)
        {
            row.Warn(PartyName, "unknown", "nobody in the exam has this arrangement, so the row is read as an ordinary room.");
            return Party.Main;
        }

        return party ?? seated.Select(problem.Exams[e].PartyOf).Cast<int?>().FirstOrDefault(now => now != Party.Main);
    }

    private void ReadCandidate(Row row, int e, int room, bool isInTheRoom)
    {
        if (row.IsBlank(Student))
        {
            placements.Count(e, room, Party.Main, row.Whole(SparePlaces, 0, Limits.Students) ?? 0);
            return;
        }

        var student = CandidateOf(row, Student, row.Text(Student), e);
        var party = student is { } known ? problem.Exams[e].PartyOf(known) : Party.Main;

        // Someone who has withdrawn from a room for arrangements, or no longer has one, leaves no claim on it.
        if (!isOutOfDate || party != Party.Main || Access.Admits(e, party, room))
        {
            placements.Count(e, room, party, 1);
        }

        static int? NumberOf(string text) =>
            Numbers.Whole(text) is >= 1 and <= Limits.Students and var number ? (int)number : null;

        if (student is { } seated)
        {
            var number = isInTheRoom ? row.ReadOrWarn(SeatNumber, NumberOf, "Seats are numbered from 1.") : null;
            placements.Seat(e, new Seat(seated, room, number ?? 0));
        }
    }

    /// <summary>Gives those whom it seats.</summary>
    private List<int> ReadSeats(Row row, int e, int room)
    {
        var seated = new List<int>();
        var seats = PackedCells.Seats(row.Text(SeatList));
        if (seats is null)
        {
            row.Warn(SeatList, "unread", "this is no list of seats and students, such as \"1 s7; 2 s9\", and is not read.", "");
        }

        foreach (var (number, id) in seats ?? [])
        {
            if (CandidateOf(row, SeatList, id, e) is { } student)
            {
                placements.Seat(e, new Seat(student, room, number));
                seated.Add(student);
            }
        }

        return seated;
    }

    /// <summary>
    /// Null unless they sit the exam, and have no seat in it yet. The message names nobody, since the room may tell.
    /// </summary>
    private int? CandidateOf(Row row, Column column, string id, int e)
    {
        var waiting = unseated[e] ??= [.. problem.Exams[e].Students];
        var student = Students.Find(id);
        if (student is { } known && waiting.Remove(known))
        {
            return known;
        }

        row.Note(column, "strangers", "someone here does not sit the exam, or has another seat in it.", "");
        return null;
    }

    private void ReadDuties(Row row, int period, int? room)
    {
        foreach (var id in PackedCells.Ids(row.Text(Staff)))
        {
            if (DutyTable.InvigilatorOf(row, Staff, id, invigilators, isOutOfDate) is { } invigilator)
            {
                duties.Add(new Duty(invigilator, period, room));
            }
        }
    }
}
