using Timetabling.Formats.Tables;
using Timetabling.Formats.Tables.Reading;
using Timetabling.Formats.Tables.Writing;
using Timetabling.Model;
using Timetabling.Model.Office;
using static Timetabling.Formats.Tables.Columns;

namespace Timetabling.Formats.Exams;

/// <summary>
/// An exam timetable with a row for each duty. A duty that nobody has, and an exam that needs none, has a row with no
/// invigilator, and each row says what its room holds. So it reads back as a whole timetable, though one without seats.
/// </summary>
internal static class DutyTable
{
    private static readonly Column Who = Column.Optional("invigilator", "invigilator_id proctor");
    private static readonly Column Holds = Column.Optional("exams");

    private static readonly Schema Schema = new(
        "result",
        "duties byinvigilator",
        [Who, .. ResultPeriods.Columns, ResultRoom, Holds]
    )
    {
        IsEssential = true,
        IsResult = true,
        Needs = "invigilator, date, start and room",
        Harmless = [.. Names.Keys("name end note candidates with")],
    };

    public static bool IsIn(Book book) =>
        book.PeekOnly(Schema) is { } header && header.Found(Who) == 0 && !header.Keys.Contains("exam");

    public static ImmutableArray<Duty> InOrder(IEnumerable<Duty> duties) =>
        [.. duties.OrderBy(duty => (duty.Period, duty.Room, duty.Invigilator))];

    /// <summary>Null, with a warning, if there is no such person.</summary>
    public static int? InvigilatorOf(Row row, Column column, string id, IdIndex invigilators, bool isOutOfDate)
    {
        var found = invigilators.Find(id, row, column);
        if (found is null)
        {
            Action<Column, string, string, string?> tell = isOutOfDate ? row.Note : row.Warn;
            tell(column, "missing", $"there is no invigilator {Phrases.Quote(id)}, so their duty is left out.", id);
        }

        return found;
    }

    /// <param name="dutiesOnly">Whether the exams are known from elsewhere, so that the table need not give them.</param>
    public static Timetable Read(ExamProblem problem, Book book, bool isOutOfDate, bool dutiesOnly)
    {
        var table = book.Only(Schema);
        if (table is not null && table.HasAny(Who) && !dutiesOnly && !table.Has(Holds))
        {
            book.Faults.Error($"{table.Place}: it has duties but no exams. Give the timetable, and this file with --duties.");
        }

        var periods = new ResultPeriods(problem, table, book.Options.DateOrder, isOutOfDate);
        var rooms = new IdIndex("room", problem.Rooms.Select(room => room.Id));
        var invigilators = InvigilatorTable.Index(problem);
        var exams = ExamList.IndexOf(problem.Exams);
        var placements = new ResultPlacements(problem);
        var duties = new HashSet<Duty>();
        var seen = new HashSet<(int Period, int? Room, string Holds)>();
        foreach (var row in periods.Rows)
        {
            if (periods.Of(row, examMinutes: 0, ResultPeriods.At) is not { } period)
            {
                continue;
            }

            var room = problem.Rooms.IsEmpty ? null : RoomTable.RoomOf(row, rooms, isOutOfDate, ResultRoom);
            if (!row.IsBlank(Who) && InvigilatorOf(row, Who, row.Text(Who), invigilators, isOutOfDate) is { } invigilator)
            {
                duties.Add(new Duty(invigilator, period, room));
            }

            if (!dutiesOnly && seen.Add((period, room, row.Text(Holds))))
            {
                ReadExams(problem, row, period, room, exams, placements);
            }
        }

        book.Close();
        return placements.ToTimetable() with { Duties = InOrder(duties) };
    }

    /// <param name="isWhole">Whether all of the timetable is wanted.</param>
    public static OutputTable Written(ExamProblem problem, Timetable timetable, OfficeLists lists, bool isWhole)
    {
        var hasNames = problem.Invigilators.Any(invigilator => invigilator.Name != "");
        object?[] RowOf(Invigilator? who, RoomSitting sitting, string? note = null) =>
            [
                who?.Id,
                .. ResultPeriods.Cells(problem, sitting.Period),
                sitting.Room is { } room ? problem.Rooms[room].Id : null,
                problem.HasRealTimes ? OfficeWording.Clock(sitting.Time.To) : null,
                PackedCells.Join(
                    from party in sitting.Parties
                    let exam = problem.Exams[party.Exam]
                    select PackedCells.Party(exam.Id, party.Seating.Students, exam.NameOf(party.Seating.Party))
                ),
                .. ResultPeriods.LastCells(problem, sitting.Period),
                note,
                .. hasNames ? new object?[] { who?.Name } : [],
            ];

        var unfilled =
            from sitting in isWhole ? lists.Sittings : []
            let staff = lists.StaffOf(sitting).Count()
            from post in Enumerable.Range(staff + 1, Math.Max(0, Math.Max(1, sitting.Needed) - staff))
            select RowOf(null, sitting, sitting.Needed == 0 ? "Needs nobody." : $"Needs invigilator {post} of {sitting.Needed}.");
        var roomless =
            from placed in isWhole ? timetable.Placed : []
            where placed.At.Rooms.IsEmpty && (problem.NeedsRooms || problem.Exams[placed.Event].NeedsNoRoom)
            let hours = problem.HoursOf(placed.At.Period)
            let party = (placed.Event, new Seating(0, problem.Exams[placed.Event].Size))
            select RowOf(null, new RoomSitting(placed.At.Period, null, [party], hours, hours, Needed: 0), "Has no room.");
        return new OutputTable(
            "by invigilator",
            [
                Who.Name,
                .. ResultPeriods.Header(problem),
                "room",
                "end",
                Holds.Name,
                .. ResultPeriods.LastHeader(problem),
                "note",
                .. hasNames ? ["name"] : Array.Empty<string>(),
            ],
            lists.Duties()
                .Select(duty => RowOf(problem.Invigilators[duty.Invigilator], duty.Sitting))
                .Concat(unfilled)
                .Concat(roomless)
        );
    }

    private static void ReadExams(ExamProblem problem, Row row, int period, int? room, IdIndex exams, ResultPlacements placements)
    {
        var parties = PackedCells.Parties(row.Text(Holds));
        if (parties is null)
        {
            row.Fault(Holds, "cannot be read. Write each exam with its head count, as in \"MA101 (40); PH101 (12)\".");
        }

        foreach (var (id, students, name) in parties ?? [])
        {
            if (exams.Find(id, row, Holds) is not { } e)
            {
                row.Warn(Holds, "missing", $"there is no exam {Phrases.Quote(id)}, so it is left out.", id);
            }
            else if (placements.TryPut(e, period, row, Holds) && room is { } known
                && problem.Exams[e].PartyNamed(name) is { } party)
            {
                placements.Count(e, known, party, students);
            }
        }
    }
}
