using Timetabling.Formats.Tables;
using Timetabling.Formats.Tables.Reading;
using Timetabling.Formats.Tables.Values;
using Timetabling.Formats.Tables.Writing;
using Timetabling.Model;
using static Timetabling.Formats.Tables.Columns;

namespace Timetabling.Formats.Exams;

/// <summary>
/// Candidates' arrangements, from their own table or from the same columns in another. No message names a candidate, since
/// messages reach logs and reports.
/// </summary>
internal static class ArrangementRows
{
    private static readonly Column Extra = Column.Optional(
        "extra_time",
        "extra_minutes additional_time extended_time time_extension"
    );
    private static readonly Column Room = Column.Optional("room", "room_arrangement room_need");
    private static readonly Column Needs = Column.Optional("features", "room_features");
    private static readonly Column Exam = Optionally(ExamId);

    public static ImmutableArray<Column> Columns { get; } = [Extra, Room, Needs];

    public static Schema Schema { get; } =
        new(
            "arrangements",
            "arrangement accommodations adjustments examarrangements specialarrangements accessarrangements",
            [StudentId, Exam, .. Columns]
        )
        {
            IsAside = true,
            Lists = [Exam, Needs],
            Codes = [Exam],
            Harmless = EnrolmentRows.Harmless,
        };

    /// <summary>What a row grants; null if nothing.</summary>
    /// <param name="isOwnTable">
    /// In any other, a column may be there for another end, so a strange cell gets only a warning.
    /// </param>
    public static Arrangement? Of(Row row, int student, bool isOwnTable)
    {
        if (row.IsBlank(Extra) && row.IsBlank(Room) && row.IsBlank(Needs))
        {
            return null;
        }

        T? Read<T>(Column column, Func<string, T?> parse, string remedy)
            where T : struct => isOwnTable ? row.Read(column, parse, remedy) : row.ReadOrWarn(column, parse, remedy);

        var granted = new Arrangement(student)
        {
            Extra = Read(Extra, ExtraTimeText.Parse, "Write a share such as 25%, or minutes such as 30.") ?? default,
            Separation =
                Read(Room, text => SeparationOf(text, isOwnTable), "Write separate or alone, or leave it blank.") ?? default,
            Features = row.Words(Needs),
        };
        return granted.Extra.IsNone && granted.RoomNeed == "" ? null : granted;
    }

    public static IEnumerable<StatedArrangement> Read(
        Table? table,
        IdIndex students,
        IdIndex exams,
        ImmutableArray<Exam> sittings
    )
    {
        // "Accommodations" may as well say where students live.
        var isOwnTable =
            table is not null
            && (table.Has(Extra) || !table.Headers.Any(header => Names.Key(header.Sheet.Name).Contains("accommodation")));
        var stated = new List<StatedArrangement>();
        foreach (var row in table?.Distinct(Limits.Enrolments) ?? [])
        {
            var student = row.Id(StudentId) is { } id ? students.Find(id) : null;
            var granted = Of(row, student ?? 0, isOwnTable);
            if (student is null)
            {
                row.Warn("strangers", "its student has no enrolment, so it is not applied. Check the id.");
                continue;
            }

            if (granted is null)
            {
                row.Note("nothing granted", "it has no extra_time, room or features, so it changes nothing.");
                continue;
            }

            var named = exams.Named(row, Exam, "so the row is not applied to it");
            if (named.Exists(e => !sittings[e].Students.Contains(student.Value)))
            {
                row.Warn("not entered", "its student is not enrolled in its exam, so it is not applied there.");
            }

            stated.AddRange(row.IsBlank(Exam) ? [new(null, granted)] : named.Select(e => new StatedArrangement(e, granted)));
        }

        return stated;
    }

    public static OutputTable Written(ExamProblem problem) =>
        OutputTable.Of(
            Schema.Name,
            StatedArrangement.In(problem).ToList(),
            [
                ("student", one => problem.Students[one.Arrangement.Student]),
                ("exam", one => one.Exam is { } e ? problem.Exams[e].Id : null),
                (Extra.Name, one => $"{one.Arrangement.Extra}"),
                (
                    Room.Name,
                    one => one.Arrangement.Separation is not Separation.None and var how ? $"{how}".ToLowerInvariant() : null
                ),
                (Needs.Name, one => string.Join("; ", one.Arrangement.Features)),
            ]
        );

    /// <summary>In another table, a word such as "Small" may be a room's name.</summary>
    private static Separation? SeparationOf(string text, bool isOwnTable) =>
        Names.Key(text) switch
        {
            "separate" or "separateroom" => Separation.Separate,
            "alone" or "ownroom" or "individualroom" => Separation.Alone,
            "small" or "smallroom" or "smallgroup" when isOwnTable => Separation.Separate,
            "own" or "individual" or "private" or "sole" when isOwnTable => Separation.Alone,
            "" or "no" or "none" or "na" or "main" => Separation.None,
            _ => null,
        };
}
