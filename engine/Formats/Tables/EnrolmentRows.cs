using Timetabling.Formats.Tables.Reading;
using Timetabling.Model;

namespace Timetabling.Formats.Tables;

/// <summary>
/// What the enrolments of exams and of courses have in common: lists in cells, blanks, and rows that do not count.
/// </summary>
internal sealed class EnrolmentRows
{
    // No filler is longer than NONE, so most ids need not be compared with them.
    private const int LongestFiller = 4;

    private readonly Table table;
    private readonly List<Row> leftOut = [];
    private readonly List<(Row Row, Column Column)> blanks = [];
    private readonly HashSet<Column> withLists = [];
    private int ofWithdrawn;

    public EnrolmentRows(Table table)
    {
        this.table = table;
        table.OnLeftOut = row =>
        {
            if (row.Has(Statuses.Status) && row.Header.Filters.Count == 0)
            {
                leftOut.Add(row);
            }
        };
    }

    /// <summary>Details of the student or the course, which an export repeats on each row.</summary>
    public static ImmutableArray<string> Harmless { get; } =
    [
        .. Names.Keys(
            "programme program major degree level year class_year department dept faculty school college age enrolment_date "
                + "enrollment_date registration_date enrolment_id enrollment_id registration_id"
        ),
    ];

    public List<string> Ids(Row row, Column column, Func<string, bool> isKnown)
    {
        var ids = CodeLists.Ids(row, column, isKnown);
        var isSpread = row.Header.Sources[column].IsSpread;
        if (ids.RemoveAll(id => IsFiller(id, isSpread) && !isKnown(id)) > 0)
        {
            row.Note(column, "fillers", "a cell such as - or N/A is read as blank.", "");
        }

        if (ids.Count > 1)
        {
            withLists.Add(column);
        }

        return ids;
    }

    /// <summary>Whether a cell is filled. A blank one is a fault in the end, unless its column turns out to hold lists.</summary>
    public bool IsFilled(Row row, Column column)
    {
        if (!row.IsBlank(column))
        {
            return true;
        }

        if (row.Header.Sources[column].IsSpread)
        {
            NoteEmptyList(row, column);
        }
        else
        {
            blanks.Add((row, column));
        }

        return false;
    }

    /// <summary>Counts an enrolment in something whose own row was left out, as a cancelled exam's is.</summary>
    public void CountWithdrawn() => ofWithdrawn++;

    /// <param name="isEnrolled">Whether other rows have enrolled the student of a row that was left out.</param>
    public void Close(Column who, Func<Row, bool> isEnrolled)
    {
        foreach (var (row, column) in blanks)
        {
            if (withLists.Contains(column) && !(column != who && row.IsBlank(who)))
            {
                NoteEmptyList(row, column);
            }
            else
            {
                row.Require(column);
            }
        }

        foreach (var row in leftOut.Where(isEnrolled))
        {
            row.Warn(
                "left out and kept",
                "it is left out, but another row has the same enrolment, which is kept. If that one is out of date, remove it."
            );
        }

        if (ofWithdrawn > 0)
        {
            table.Faults.Note(
                $"{table.Place}: {Phrases.Count(ofWithdrawn, "enrolment")} left out, along with what they were in."
            );
        }
    }

    /// <summary>What people put in the cells of a wide row that they have nothing for.</summary>
    private static bool IsFiller(string id, bool isSpread) =>
        id.Length <= LongestFiller
        && (
            id.ToUpperInvariant() is "-" or "--" or "–" or "—" or "N/A" or "NONE" or "NIL" or "NULL"
            || (isSpread && id is "0" or "NA" or "NaN")
        );

    private static void NoteEmptyList(Row row, Column column) =>
        row.Note($"no {column.Name}", $"it has no {column.Name}, so it enrols nobody.");
}
