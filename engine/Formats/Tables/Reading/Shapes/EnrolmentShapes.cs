using Timetabling.Formats.Tables.Values;
using Timetabling.Model;

namespace Timetabling.Formats.Tables.Reading.Shapes;

/// <summary>Finds who takes what in an enrolments table that does not have one plain column for each.</summary>
/// <param name="Who">The columns of students, and of groups if there can be any.</param>
/// <param name="What">Those of exams, or of events and courses.</param>
internal sealed record EnrolmentShapes(Column[] Who, Column[] What)
{
    // Student numbers have five digits or more, and classes fewer.
    private const int LeastStudentNumber = 10_000;

    public void AddTo(Header header)
    {
        SettleBareId(header);
        RefuseHeadCounts(header);
        if (header.Row[0] == "" && header.Sources.Count == 0 && TickMatrix.TryAdd(header, What[0], header.Spare))
        {
            header.Sources[Who[0]] = Source.At(0);
            header.Warn(
                "its first column has no header, and is read as the students. Head it student, or else for what it holds."
            );
            return;
        }

        RefuseNumberedStatuses(header);
        var hasWho = Who.Any(header.Has);
        var hasWhat = What.Any(header.Has);
        if (hasWho && !hasWhat && header.Errors.Count == 0)
        {
            FindList(header, What[0]);
        }
        else if (hasWhat && !hasWho && header.Errors.Count == 0)
        {
            FindList(header, Who[0]);
        }
        else
        {
            Array.ForEach([.. What, .. Who], column => SettleNumberedTicks(header, column));
        }
    }

    private static void FindList(Header header, Column column)
    {
        if (!TickMatrix.TryAdd(header, column, header.Spare) && NumberedColumns.SetsIn(header) is [var only])
        {
            header.Sources[column] = Source.Listing(only);
            header.Note($"{header.NameOf(column)} are each read as the {column.Name}.");
        }
    }

    /// <summary>"Paper 1, Paper 2" hold codes, unless they are over ticks; then they are the codes.</summary>
    private static void SettleNumberedTicks(Header header, Column column)
    {
        if (
            header.Sources.GetValueOrDefault(column) is { IsSpread: true } source
            && header.Sample.All(row => source.Positions.All(at => row[at] == "" || CellText.Tick(row[at]) is not null))
        )
        {
            TickMatrix.TryAdd(
                header,
                column,
                [.. source.Positions.Concat(header.Mapped.Contains(column) ? [] : header.Spare).Order()]
            );
        }
    }

    /// <summary>Beside "Status 2", a status is that of one course in the row, and must not leave out the others.</summary>
    private static void RefuseNumberedStatuses(Header header)
    {
        if (
            header.Found(Statuses.Status) is { } at
            && header.Spare.Exists(other => header.Keys[other].TrimEnd("0123456789".ToCharArray()) == header.Keys[at])
        )
        {
            header.Sources.Remove(Statuses.Status);
        }
    }

    /// <summary>"Students" may head a count rather than a list, and a count says nothing of who clashes.</summary>
    private void RefuseHeadCounts(Header header)
    {
        if (
            header.Found(Who[0]) is { } at
            && header.Keys[at] == "students"
            && header.Sample.All(row => row[at] == "" || Numbers.Whole(row[at]) < LeastStudentNumber)
        )
        {
            header.Sources.Remove(Who[0]);
        }
    }

    /// <summary>A column that is headed just "id" may only number the rows, so it gives way to a column of groups.</summary>
    private void SettleBareId(Header header)
    {
        if (header.Found(Who[0]) is not { } at || header.Keys[at] != "id")
        {
            return;
        }

        var name = Phrases.Quote(header.Row[at]);
        if (Who[1..].Any(header.Has))
        {
            header.Sources.Remove(Who[0]);
            header.Ignored.Add(at);
            header.Warn($"{name} is not read, since it may only number the rows. If it holds students, head it student.");
        }
        else
        {
            header.Warn(
                $"{name} is read as the student. If it only numbers the rows, "
                    + "name the right column with --map enrolments.student=HEADER."
            );
        }
    }
}
