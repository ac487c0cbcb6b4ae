using Timetabling.Formats.Tables.Reading;
using Timetabling.Model;

namespace Timetabling.Formats.Tables;

/// <summary>The student column of an enrolments table. One that is headed just "id" may only number the rows.</summary>
internal static class StudentColumn
{
    /// <summary>Whether to read the column. A bare "id" gets a warning, and gives way to a column of groups.</summary>
    public static bool IsUsed(Table table, Column student, ReadOptions options, Column? group = null)
    {
        var header = table.HeaderOf(student);
        if (Schema.Key(header) != "id" || options.Map.ContainsKey("enrolments.student"))
        {
            return table.Has(student);
        }

        var hasGroups = group is not null && table.Has(group);
        var outcome = hasGroups
            ? "is not read, since it may only number the rows. If it holds students, head it student."
            : "is read as the student. If it only numbers the rows, name the right column with --map enrolments.student=HEADER.";
        table.Faults.Warn("columns", $"{table.Place}: {Phrases.Quote(header)} {outcome}");
        return !hasGroups;
    }
}
