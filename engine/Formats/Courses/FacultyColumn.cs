using Timetabling.Formats.Tables;
using Timetabling.Formats.Tables.Reading;
using Timetabling.Formats.Tables.Reading.Shapes;
using Timetabling.Formats.Tables.Values;
using Timetabling.Model;

namespace Timetabling.Formats.Courses;

/// <summary>A faculty is a department in Britain, and the teachers in America and India.</summary>
internal static class FacultyColumn
{
    private static readonly string[] Headers = Names.Keys(
        "faculty faculty_id faculty_ids faculty_name faculty_member faculty_code"
    );

    private static readonly string[] DepartmentWords = Names.Keys(
        "faculty school college department science sciences arts engineering humanities law medicine business education health "
            + "economics management technology computing studies mathematics maths agriculture"
    );

    /// <summary>
    /// Reads an events table's Faculty column as whichever its other columns and the other tables show it to be.
    /// </summary>
    public static void Settle(Header header, Book book)
    {
        var teachers = EventTeachers.Candidates;
        var department = Columns.Department;
        var positions = header.Spare.Concat(header.Found(department) is { } found ? [found] : []);
        var at = positions.FirstOrDefault(position => Headers.Contains(header.Keys[position]), -1);
        if (at < 0 || header.Has(teachers) || header.Has(EventTeachers.CoTeachers))
        {
            return;
        }

        var values = header.Body.SelectMany(row => CellText.Items(row[at])).Select(CellText.LooseId).ToHashSet();
        bool AreNamed(Schema table, Column column) =>
            book.Peek(table)
                .Where(other => other.Has(column))
                .Any(other =>
                    other
                        .Body.SelectMany(row => CellText.Items(other.Sources[column].TextOf(row)))
                        .Any(id => values.Contains(CellText.LooseId(id)))
                );

        var hasDepartment = header.Has(department) && header.Found(department) != at;
        // Whether it is known to hold teachers; null while that is only a guess.
        bool? settled = null;
        if (AreNamed(EventTeachers.Schema, CourseColumns.TeacherId) || AreNamed(CourseRules.Schema, CourseColumns.TeacherList))
        {
            settled = true;
        }
        else if (AreNamed(CourseRules.Schema, department) && !hasDepartment)
        {
            settled = false;
        }

        var looksLikeDepartments =
            header.Sample.Any(row => Names.Words(row[at]).Exists(DepartmentWords.Contains))
            || (hasDepartment && HoldsDepartments(header, at));
        settled ??= hasDepartment && !looksLikeDepartments ? true : null;
        var isTeachers = settled ?? !looksLikeDepartments;
        if (isTeachers && !hasDepartment)
        {
            header.Sources.Remove(department);
        }

        var (column, other) = isTeachers ? (teachers, department) : (department, teachers);
        if (!header.Sources.TryAdd(column, Source.At(at)) && hasDepartment)
        {
            return;
        }

        var told = $"{Phrases.Quote(header.Row[at])} is read as the {column.Name}";
        if (settled is null)
        {
            string Option(Column meant) => Mapping.Option($"events.{meant.Name}", header.Row[at]);
            header.Warn($"{told}, but could be the {other.Name}. Say which, with {Option(column)} or {Option(other)}.");
        }
        else
        {
            header.Note($"{told}.");
        }
    }

    /// <summary>A faculty goes by its initials, such as FASS, or has several departments and is the only one of each.</summary>
    private static bool HoldsDepartments(Header header, int at)
    {
        var department = header.Sources[Columns.Department].Parts[0][0];
        return header.Sample.All(row => row[at].All(char.IsAsciiLetterUpper))
            || (
                SubjectAndNumber.HasSharedValue(header, at, department)
                && !SubjectAndNumber.HasSharedValue(header, department, at)
                && !header.Sample.Any(row => row[at].Contains(' '))
            );
    }
}
