using Timetabling.Model;

namespace Timetabling.Reports.Figures;

/// <summary>A week has few days and many periods in each. An event has one room and one code.</summary>
internal sealed class CoursePresentation(CourseProblem problem) : Presentation
{
    public override string KindName => "Course";

    public override bool HasDaysAcross => true;

    public override bool HasPeriodHeadings => false;

    public override bool ShowsEachRoomApart => false;

    /// <summary>An event may run over several periods.</summary>
    public override long MinutesOf(int e, int period) => problem.ExtentOf(e, period).To - problem.ExtentOf(period).From;

    /// <summary>A lab or the like says what it is.</summary>
    public override string About(int e)
    {
        var meeting = problem.CourseEvents[e];
        return Captions.Join(meeting.Title, meeting.IsLecture ? "" : meeting.Kind);
    }

    public override int? CourseOf(int e) => problem.CourseEvents[e].Course;

    public override IEnumerable<Enrolled> AsEnrolled(int e, ImmutableArray<int> students) =>
        [new Enrolled(problem.Events[e].Id, About(e), students)];
}
