using Timetabling.Formats.Courses;
using Timetabling.Formats.Exams;
using Timetabling.Formats.Tables.Reading;
using Timetabling.Formats.Tables.Writing;
using Timetabling.Model;

namespace Timetabling.Formats;

/// <summary>
/// All that differs between the files of an exam session and those of a week of courses, so that code which reads or writes
/// them need not ask which it has.
/// </summary>
internal abstract class ProblemFiles
{
    /// <summary>Whether a timetable can be written for one teacher, or by teacher.</summary>
    public abstract bool HasTeachers { get; }

    public static ProblemFiles Of(Problem problem) =>
        problem switch
        {
            ExamProblem exams => new ExamFiles(exams),
            CourseProblem courses => new CourseFiles(courses),
            _ => throw new ArgumentOutOfRangeException(nameof(problem)),
        };

    /// <param name="isOutOfDate">Whether the timetable may name periods and rooms that the problem has since lost.</param>
    public abstract Timetable ReadTimetable(Book book, bool isOutOfDate);

    /// <summary>The problem as the tables that an officer would bring.</summary>
    public abstract IEnumerable<OutputTable> ProblemSheets();

    /// <summary>The part of a timetable that the options ask for, ready to be written.</summary>
    public abstract Sheets TimetableSheets(Instance instance, Timetable timetable, WriteOptions options);

    /// <summary>The first and last dates that a calendar could have entries on.</summary>
    public abstract (DateOnly First, DateOnly Last) CalendarDates(WriteOptions options);

    /// <summary>What the user must still say before a calendar can be written; null if nothing.</summary>
    public virtual string? CalendarFault(WriteOptions options) => null;

    /// <summary>What the user should know of a calendar that can be written; null if nothing.</summary>
    public virtual string? CalendarWarning(WriteOptions options) => null;
}
