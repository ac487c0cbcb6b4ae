using Timetabling.Formats.Tables.Reading;
using Timetabling.Formats.Tables.Writing;
using Timetabling.Model;
using Timetabling.Model.Publishing;

namespace Timetabling.Formats.Courses;

/// <summary>The readers and writers for a week of courses, which needs a term to put it on a calendar.</summary>
internal sealed class CourseFiles(CourseProblem problem) : ProblemFiles
{
    public override bool HasTeachers => true;

    public override Timetable ReadTimetable(Book book, bool isOutOfDate) => new CourseResult(problem, isOutOfDate).Read(book);

    public override IEnumerable<OutputTable> ProblemSheets() => new CourseProblemSheets(problem).Tables();

    public override Sheets TimetableSheets(Instance instance, Timetable timetable, WriteOptions options) =>
        new CourseSheets(problem, instance, timetable, options);

    public override (DateOnly First, DateOnly Last) CalendarDates(WriteOptions options) =>
        (options.Term!.Start, options.Term.End ?? options.Term.Start.AddDays(Term.MostDays));

    public override string? CalendarFault(WriteOptions options) => CourseCalendar.Fault(problem, options.Term);

    public override string? CalendarWarning(WriteOptions options) => CourseCalendar.Warning(problem, options.Term!);
}
