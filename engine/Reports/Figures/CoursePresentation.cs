using Timetabling.Model;

namespace Timetabling.Reports.Figures;

/// <summary>A week has few days and many periods in each. An event's students all meet together.</summary>
internal sealed class CoursePresentation(CourseProblem problem) : Presentation
{
    public override string KindName => "Course";

    public override bool HasDaysAcross => true;

    public override bool HasPeriodHeadings => false;

    public override bool GoesByTheClock => !DayGrid.IsOwnGrid(problem.Periods);

    public override IEnumerable<(int Day, string Name)> DaysOf(int period) =>
        problem.Periods[period].Days.Select(day => (day, Period.WeekdayName(day)));

    /// <summary>An event may run over several periods.</summary>
    public override long MinutesOf(int e, int period) => problem.ExtentOf(e, period).To - problem.ExtentOf(period).From;

    /// <summary>A lab or the like says what it is, and any event gives its other codes.</summary>
    public override string About(int e)
    {
        var meeting = problem.CourseEvents[e];
        var otherCodes = meeting.AlsoListedAs.IsEmpty ? "" : $"also {Phrases.List(meeting.AlsoListedAs)}";
        return Captions.Join(TitleOf(meeting), meeting.IsLecture ? "" : meeting.Kind, otherCodes);
    }

    public override int? CourseOf(int e) => problem.CourseEvents[e].Course;

    public override IEnumerable<Enrolled> AsEnrolled(int e, ImmutableArray<int> students) =>
        [new Enrolled(problem.Events[e].Id, About(e), students)];

    /// <summary>A section known only by a number says whose it is, since students enrol in the course.</summary>
    private string TitleOf(CourseEvent meeting) =>
        meeting is { Title: "", IsSection: true, Course: { } course } && meeting.Id.All(char.IsAsciiDigit)
            ? $"course {problem.Courses[course].Id}"
            : meeting.Title;
}
