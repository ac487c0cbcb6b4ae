using Timetabling.Formats.Tables.Reading;
using Timetabling.Model;
using static Timetabling.Formats.Tables.Columns;

namespace Timetabling.Formats.Exams;

/// <summary>The columns in which a row of an exam timetable gives its period, read and written.</summary>
internal sealed class ResultPeriods
{
    public static readonly Column Day = Optionally(Date);
    public static readonly Column At = Optionally(Start);
    public static readonly Column Number = Column.Optional("period");
    public static readonly Column Length = Column.Optional("period_minutes");

    private readonly ExamProblem problem;
    private readonly bool isOutOfDate;
    private readonly ILookup<(DateOnly Date, TimeOnly Start), int> periods;
    private readonly Dates dates;

    /// <summary>Notes a fault, and has no rows, if the table cannot say when anything is.</summary>
    public ResultPeriods(ExamProblem problem, Table? table, DateOrder? order, bool isOutOfDate)
    {
        this.problem = problem;
        this.isOutOfDate = isOutOfDate;
        periods = Enumerable.Range(0, problem.Periods.Length).ToLookup(p => (problem.DateOf(p), problem.Periods[p].Start));
        var goesByNumber = problem.Timing == Timing.Numbered || (problem.Timing == Timing.AsListed && table?.Has(Number) == true);
        HasTimes = table is not null && (goesByNumber ? table.HasAny(Number) : table.HasAny(Day) & table.HasAny(At));
        Rows = HasTimes ? table!.Distinct(Limits.TableRows) : [];
        dates = new Dates(Rows, [Day], order, periods.Select(period => period.Key.Date).ToHashSet());
    }

    public static ImmutableArray<Column> Columns { get; } = [Day, At, Number, Length];

    public bool HasTimes { get; }

    public List<Row> Rows { get; }

    /// <summary>The headers that say when a row is, and that go near its start.</summary>
    public static string[] Header(ExamProblem problem) => problem.Timing == Timing.Numbered ? [Number.Name] : [Day.Name, At.Name];

    /// <summary>The one that tells apart periods that start together, which goes near its end.</summary>
    public static string[] LastHeader(ExamProblem problem) =>
        problem.Timing switch
        {
            Timing.Real => [Length.Name],
            Timing.AsListed => [Number.Name],
            _ => [],
        };

    /// <param name="start">If not the period's.</param>
    public static object?[] Cells(ExamProblem problem, int? period, string? start = null) =>
        problem.Timing == Timing.Numbered ? [period]
        : period is { } p ? [problem.DateOf(p), start ?? $"{problem.Periods[p].Start:HH:mm}"]
        : [null, ""];

    public static object?[] LastCells(ExamProblem problem, int? period) =>
        problem.Timing switch
        {
            Timing.Real => [period is { } p ? problem.Periods[p].Minutes : null],
            Timing.AsListed => [period],
            _ => [],
        };

    /// <summary>Null if the row has none, or a fault has been noted.</summary>
    /// <param name="examMinutes">
    /// Of periods that start together, the shortest that is this long is meant, unless the row says.
    /// </param>
    /// <param name="start">The column of its start.</param>
    public int? Of(Row row, int examMinutes, Column start)
    {
        var hasDate = problem.HasRealTimes && !row.IsBlank(Day) && !row.IsBlank(start);
        var isNumbered = problem.Timing != Timing.Real && !row.IsBlank(Number);
        if (isNumbered && !hasDate)
        {
            return row.Whole(Number, 0, problem.Periods.Length - 1);
        }

        if (row.IsBlank(Day) && row.IsBlank(start))
        {
            return null;
        }

        var day = row.Require(Day) ? dates.Of(row, Day) : null;
        var times = row.Require(start) ? row.Times(start) : null;
        if (day is not { } date || times is not { Start: var from, End: var end })
        {
            return null;
        }

        // Periods may have been added or removed since an old timetable was made, and its numbers have then shifted.
        var number = isNumbered && !isOutOfDate ? row.Whole(Number, 0, problem.Periods.Length - 1) : null;
        if (number is { } listed)
        {
            if (!periods[(date, from)].Contains(listed))
            {
                row.Warn(
                    Number,
                    "other times",
                    "the date and start are not this period's, and are not read. To use them, clear this cell."
                );
            }

            return listed;
        }

        var minutes = row.Minutes(Length) ?? (end - from)?.TotalMinutes;
        var matches = periods[(date, from)]
            .OrderBy(p => problem.Periods[p].Minutes != minutes)
            .ThenBy(p => problem.Periods[p].Minutes < examMinutes);
        return matches.Cast<int?>().FirstOrDefault()
            ?? row.Missing(start, $"on {date:yyyy-MM-dd} is not the start of a period", isOutOfDate);
    }
}
