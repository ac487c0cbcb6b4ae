using Timetabling.Model;

namespace Timetabling.Reports.Figures;

/// <summary>An event under one of its codes, and the students who know it by that code.</summary>
internal sealed record Enrolled(string Id, string About, ImmutableArray<int> Students);

/// <summary>All that a report words or lays out differently for exams and for courses.</summary>
internal abstract class Presentation
{
    /// <summary>What comes before "timetable" at the head of the page.</summary>
    public abstract string KindName { get; }

    /// <summary>Whether the grid has days across and starts down, like a diary's week, rather than a row for each day.</summary>
    public abstract bool HasDaysAcross { get; }

    /// <summary>Whether each period of the grid is headed by its hours and its load.</summary>
    public abstract bool HasPeriodHeadings { get; }

    public static Presentation Of(Problem problem) =>
        problem switch
        {
            ExamProblem exams => new ExamPresentation(exams),
            CourseProblem courses => new CoursePresentation(courses),
            _ => throw new ArgumentException("Unknown kind of problem.", nameof(problem)),
        };

    /// <summary>Whether periods overlap or have several days, so that events are laid out by the clock instead.</summary>
    public abstract bool GoesByTheClock { get; }

    /// <summary>Each day on which a period meets: its number, and its name.</summary>
    public abstract IEnumerable<(int Day, string Name)> DaysOf(int period);

    /// <summary>How long an event lasts if it starts in a period.</summary>
    public abstract long MinutesOf(int e, int period);

    /// <summary>An event's title, and whatever else tells it apart.</summary>
    public abstract string About(int e);

    /// <summary>The course that an event can be looked up under, if any.</summary>
    public abstract int? CourseOf(int e);

    /// <summary>Some of an event's students, grouped by the code that they enrolled in.</summary>
    public abstract IEnumerable<Enrolled> AsEnrolled(int e, ImmutableArray<int> students);
}
