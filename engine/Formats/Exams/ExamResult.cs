using Timetabling.Formats.Tables;
using Timetabling.Formats.Tables.Reading;
using Timetabling.Model;
using static Timetabling.Formats.Tables.Columns;

namespace Timetabling.Formats.Exams;

/// <summary>Reads an exam timetable: a row for each room of each exam, or for each student of each exam.</summary>
internal sealed class ExamResult
{
    private static readonly Column Day = Optionally(Date);
    private static readonly Column At = Optionally(Start);
    private static readonly Column PeriodNumber = Column.Optional("period");
    private static readonly Column PeriodMinutes = Column.Optional("period_minutes");
    private static readonly Column Room = ResultRoom;
    private static readonly Column HeadCount = Column.Optional("students", "head_count candidates count");
    private static readonly Column Student = Column.Optional("student", "student_id");

    private readonly ExamProblem problem;
    private readonly bool isOutOfDate;
    private readonly IdIndex rooms;
    private readonly ILookup<(DateOnly Date, TimeOnly Start), int> periods;

    /// <param name="isOutOfDate">
    /// Whether the problem may have lost periods and rooms since, so that naming one is no fault.
    /// </param>
    public ExamResult(ExamProblem problem, bool isOutOfDate)
    {
        this.problem = problem;
        this.isOutOfDate = isOutOfDate;
        rooms = new IdIndex("room", problem.Rooms.Select(room => room.Id));
        periods = Enumerable.Range(0, problem.Periods.Length).ToLookup(p => (problem.DateOf(p), problem.Periods[p].Start));
    }

    public static Schema Schema { get; } =
        new("result", "results timetable byexam", ExamId, Day, At, PeriodNumber, PeriodMinutes, Room, HeadCount, Student)
        {
            IsEssential = true,
            IsResult = true,
            Codes = [ExamId],
            Harmless = [.. Names.Keys("title minutes department also_listed_as note end day")],
        };

    public Timetable Read(Book book)
    {
        var table = book.Only(Schema);
        var goesByNumber =
            problem.Timing == Timing.Numbered || (problem.Timing == Timing.AsListed && table?.Has(PeriodNumber) == true);
        var hasTimes = table is not null && (goesByNumber ? table.HasAny(PeriodNumber) : table.HasAny(Day) & table.HasAny(At));
        if (hasTimes)
        {
            RoomTable.ExpectRoomsIn(table!, problem);
        }

        var rows = hasTimes ? table!.Distinct(Limits.TableRows) : [];
        var dates = new Dates(rows, [Day], book.Options.DateOrder, periods.Select(period => period.Key.Date).ToHashSet());
        var exams = ExamList.Index(problem);
        var found = new (int Period, OrderedDictionary<int, int?> Rooms)?[problem.Exams.Length];
        foreach (var row in rows)
        {
            var named = row.Require(ExamId) ? exams.Named(row, ExamId, "so it is left out") : [];
            if (named.Count > 1 && !row.IsBlank(HeadCount))
            {
                row.Fault(HeadCount, "cannot be shared between several exams. Give each exam a row, or clear the cell.");
                continue;
            }

            foreach (var e in named)
            {
                if (PeriodOf(row, e, dates) is not { } period)
                {
                    break;
                }

                found[e] ??= (period, []);
                var (earlier, seatings) = found[e]!.Value;
                if (earlier != period)
                {
                    row.Fault(
                        ExamId,
                        $"is also in {problem.PeriodName(earlier)}. An exam has one period: remove or correct a row."
                    );
                }
                else if (!problem.Rooms.IsEmpty && RoomTable.RoomOf(row, rooms, isOutOfDate) is { } room)
                {
                    seatings[room] = seatings.GetValueOrDefault(room, 0) + HeadCountOf(row, table!);
                }
            }
        }

        book.Close();
        return new Timetable([
            .. found.Select((at, e) => at is var (period, seatings) ? new Placement(period, HeadCounts(e, seatings)) : null),
        ]);
    }

    private static int? HeadCountOf(Row row, Table table)
    {
        if (table.Has(Student) && !table.Has(HeadCount))
        {
            return row.IsBlank(Student) ? 0 : 1;
        }

        return row.Whole(HeadCount, 0, Limits.Students);
    }

    private int? PeriodOf(Row row, int e, Dates dates)
    {
        // Periods may have been added or removed since an old timetable was made, and its numbers have then shifted.
        var goesByDate = isOutOfDate && problem.HasRealTimes && !row.IsBlank(Day) && !row.IsBlank(At);
        if (problem.Timing != Timing.Real && !row.IsBlank(PeriodNumber) && !goesByDate)
        {
            return row.Whole(PeriodNumber, 0, problem.Periods.Length - 1);
        }

        if (row.IsBlank(Day) && row.IsBlank(At))
        {
            return null;
        }

        var day = row.Require(Day) ? dates.Of(row, Day) : null;
        var times = row.Require(At) ? row.Times(At) : null;
        if (day is not { } date || times is not { Start: var start, End: var end })
        {
            return null;
        }

        // Of periods that start together: the one of the stated length, or else the shortest that the exam fits.
        var minutes = row.Minutes(PeriodMinutes) ?? (end - start)?.TotalMinutes;
        var matches = periods[(date, start)]
            .OrderBy(p => problem.Periods[p].Minutes != minutes)
            .ThenBy(p => problem.Periods[p].Minutes < problem.Exams[e].Minutes);
        return matches.Cast<int?>().FirstOrDefault()
            ?? row.Missing(At, $"on {date:yyyy-MM-dd} is not the start of a period", isOutOfDate);
    }

    /// <summary>Rooms without a head count share the students who are left, each filled in turn.</summary>
    private ImmutableArray<Seating> HeadCounts(int e, OrderedDictionary<int, int?> seatings)
    {
        var left = (int)Math.Max(0, problem.Exams[e].Size - seatings.Values.Sum(count => (long?)count ?? 0));
        var open = seatings.Values.Count(count => count is null);
        var counted = new List<Seating>();
        foreach (var (room, given) in seatings)
        {
            if (given is { } headCount)
            {
                counted.Add(new Seating(room, headCount));
                continue;
            }

            open--;
            var share = open == 0 ? left : Math.Min(left, problem.Rooms[room].Seats);
            left -= share;
            counted.Add(new Seating(room, share));
        }

        return [.. counted];
    }
}
