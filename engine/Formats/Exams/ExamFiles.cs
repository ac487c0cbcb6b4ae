using Timetabling.Formats.Tables.Reading;
using Timetabling.Formats.Tables.Writing;
using Timetabling.Model;
using Timetabling.Model.Office;

namespace Timetabling.Formats.Exams;

/// <summary>The readers and writers for an exam session, whose periods have their dates already.</summary>
internal sealed class ExamFiles(ExamProblem problem) : ProblemFiles
{
    public override bool HasTeachers => false;

    public override Timetable ReadTimetable(Book book, bool isOutOfDate) =>
        DutyTable.IsIn(book)
            ? DutyTable.Read(problem, book, isOutOfDate, dutiesOnly: false)
            : new ExamResult(problem, isOutOfDate).Read(book);

    public override IEnumerable<OutputTable> ProblemSheets() => new ExamProblemSheets(problem).Tables();

    public override Sheets TimetableSheets(Instance instance, Timetable timetable, WriteOptions options) =>
        new ExamSheets(problem, instance, ExamOffice.Completed(problem, timetable), options);

    public override (DateOnly First, DateOnly Last) CalendarDates(WriteOptions options) =>
        (problem.DateOf(0), DateOnly.FromDayNumber(problem.Periods.Max(period => period.Day)));
}
