using Timetabling.Formats.Courses;
using Timetabling.Formats.Exams;
using Timetabling.Formats.Tables.Reading;
using Timetabling.Model;

namespace Timetabling.Formats.Tables;

/// <summary>Tells an exam session from a week of courses, and reads it.</summary>
internal static class ProblemTables
{
    private static readonly Column Date = Columns.Optionally(Columns.Date);
    private static readonly Column Day = Columns.Optionally(CourseColumns.Day);
    private static readonly Schema AnyPeriods = new("periods", Columns.PeriodNames, Date, Day, Columns.Start);

    public static ImmutableArray<Schema> All { get; } =
    [.. ExamTables.Schemas, .. CourseTables.Schemas, ExamResult.Schema, CourseResult.Schema];

    /// <summary>Periods with a date mean exams, and with only a day courses. With neither, an events table decides.</summary>
    public static Problem Read(Book book)
    {
        var periods = book.Peek(AnyPeriods);
        var hasDates = periods.Exists(header => header.Has(Date));
        var hasDays = periods.Exists(header => header.Has(Day));
        var hasEvents = book.HasSheetFor(EventTable.Schema);
        if (hasDates)
        {
            if (hasEvents && book.Peek(ExamList.Enrolments).Exists(header => !header.Has(Columns.ExamId)))
            {
                book.Faults.Error(
                    $"{periods[0].Sheet.Place}: there is an events table, but the periods have dates, as an exam session's do. "
                        + "For a week of courses, give each period a day, and no date."
                );
            }

            return ExamTables.Read(book);
        }

        if (hasDays && !hasEvents)
        {
            var hasExams = book.HasSheetFor(ExamList.Details);
            book.Faults.Error(
                $"{periods[0].Sheet.Place}: there is {(hasExams ? "an exams table" : "no events table")}, "
                    + "but the periods have no date. "
                    + "For exams, give each period its date. For a week of courses, add an events table."
            );
            return hasExams ? ExamTables.Read(book) : CourseTables.Read(book);
        }

        return hasEvents ? CourseTables.Read(book) : ExamTables.Read(book);
    }
}
